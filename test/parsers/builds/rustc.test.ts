import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { failsOnOneLine } from '../../support/behaviours.js';

const ARTIFACT = '{"reason":"compiler-artifact","fresh":true}\n';
const finished = (success) => `{"reason":"build-finished","success":${success}}\n`;

test.each([
  ['that finished', ARTIFACT + finished(true), 'pass'],
  ['that failed without a message', ARTIFACT + finished(false), 'fail'],
  ['that did not finish', ARTIFACT, 'incomplete'],
  ['that did not finish, after one that did', finished(true) + ARTIFACT, 'incomplete'],
  ['with a damaged message', `{"reason":"compiler-message","mess\n${finished(true)}`, 'incomplete'],
])("cargo's JSON of a build %s", async (_, text, verdict) => expect((await parseText(text)).verdict).toBe(verdict));

test("an error in the standard library's macro is placed at its call", async () => {
  const span = (file_name, line_start, caller) => ({
    file_name,
    line_start,
    is_primary: true,
    expansion: { span: caller },
  });
  const spans = [span('/rustc/5f1c/library/core/src/macros/mod.rs', 46, span('src/lib.rs', 2))];
  const line = JSON.stringify({ reason: 'compiler-message', message: { level: 'error', message: 'm', spans } });
  expect((await parseText(`${line}\n`)).runs[0].diagnostics[0].location).toEqual({ file: 'src/lib.rs', line: 2 });
});

failsOnOneLine('rustc', 'error: could not compile `tides` (lib) due to 1 previous error');
