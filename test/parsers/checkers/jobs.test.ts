import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CHECKERS } from '../../../parsers/lists/checkers.js';
import { parseText } from '../../../src/index.js';
import { FIXTURES, fixture } from '../../support/fixtures.js';

const GREEN = `============================= test session starts ==============================
collected 1 item

test_shelf.py .                                                          [100%]

============================== 1 passed in 0.01s ===============================
`;
// Watchers and the fallback share their lines with other runs, and have tests of their own.
const IDS = CHECKERS.filter(({ aside }) => !aside)
  .map(({ format }) => format)
  .concat('tsc', 'esbuild', 'webpack');
const LOGS = FIXTURES.filter(({ format }) => IDS.includes(format));

const stamped = (text) => text.replace(/^(?=.|\n)/gm, '2026-01-02T03:04:05.0000000Z ');
const brief = ({ runs }) =>
  runs.map(({ format, verdict, diagnostics }) => `${format} ${verdict} ${diagnostics.length}`);
const goldenOf = ({ golden }) => brief(JSON.parse(readFileSync(golden, 'utf8')));
const read = async (text) => brief(await parseText(text));

describe.each(LOGS)('$id', (log) => {
  test('reads the same after a green test run', async () => {
    expect(await read(GREEN + log.text)).toEqual(['pytest pass 0', ...goldenOf(log)]);
  });

  test("reads the same behind GitHub's stamps", async () => {
    expect(await read(stamped(GREEN + log.text))).toEqual(['pytest pass 0', ...goldenOf(log)]);
  });
});

test('a checker that passes leaves the next one all of its findings', async () => {
  const passing = LOGS.filter((log) => goldenOf(log).every((run) => run.includes(' pass ')));
  const wrong = [];
  for (const first of passing) {
    for (const second of LOGS.filter(({ format }) => format !== first.format)) {
      const runs = await read(first.text + second.text);
      if (`${runs}` !== `${[...goldenOf(first), ...goldenOf(second)]}`) wrong.push(`${first.id} ${second.id}: ${runs}`);
    }
  }
  expect(wrong).toEqual([]);
}, 120_000);

test.each([
  ['flake8/plain.log', 'ruff/concise.log'],
  ['flake8/plain.log', 'mypy/plain.log'],
  ['yamllint/standard.log', 'eslint/mixed.log'],
  ['eslint/mixed.log', 'stylelint/string.log'],
  ['stylelint/string.log', 'yamllint/standard.log'],
  ['go-build/build.log', 'golangci-lint/text.log'],
  ['golangci-lint/written-v1.log', 'go-build/vet.log'],
  ['go-build/vet.log', 'go-test/build-failed.log'],
  ['black/check.log', 'ruff/format.log'],
  ['cppcheck/errors.log', 'clang-tidy/warnings.log'],
  ['clang-tidy/warnings.log', 'shellcheck/gcc.log'],
])('%s and %s, which look alike, are told apart', async (...ids) => {
  const logs = ids.map(fixture);
  expect(await read(logs.map(({ text }) => text).join(''))).toEqual(logs.flatMap(goldenOf));
});

test.each([
  ['a line of a Go test', '    shelf_test.go:12: total is 4, want 5\nshelf_test.go:12: total is 4'],
  ["Go's log package", 'main.go:45: connected (retry)'],
  ["golint's advice", 'shelf/shelf.go:8:1: exported function Load should have comment or be unexported'],
  ["a script's usage", 'setup.py: error: no such option'],
  ["xgettext's warning", 'app/shelf.py:12: warning: Empty msgid.'],
  ["Python's logging", 'app/shelf.py:12: WARNING: the shelf is full\nWARNING: retrying'],
  ["a note of mypy's without its total", 'app/shelf.py:9: note: Revealed type is "str"'],
  ["sbt's levels", '[warn] build.sbt\n[error] see above'],
  ["clojure.test's heading", 'WARNING in (loads-a-crate) (shelf.clj:12)'],
  ["pip's progress", 'Downloading crate.whl\n   ━━━━━━━━━━━━━━━━━━━━ 1.2/1.2 MB'],
  ["SWC's warning", '  ⚠ The import is unused\n   ╭─[src/shelf.js:1:1]'],
  ['a watcher', 'Found 0 errors.\n3 warnings\n2 issues:'],
])('%s starts no checker', async (_, text) => {
  const { runs } = await parseText(`${GREEN}${text}\n`);
  expect(runs.map(({ format }) => format).filter((format) => IDS.includes(format))).toEqual([]);
});
