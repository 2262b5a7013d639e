import { expect, test } from 'vitest';
import { TREND_WRITERS } from '../../../src/export/answers/trend/index.js';
import { analysisOf, buildsOf } from '../../support/histories.js';

const write = (kind, analysis) => [...TREND_WRITERS[kind](analysis, {})].join('');

test('text has a section for each list', () => {
  const rows = { reads: '....FF', writes: '.F.F.F', seeks: 'F.....' };
  const analysis = analysisOf(buildsOf(rows, (build) => ({ durationMs: build < 3 ? 200 : 150 })));
  expect(write('text', analysis)).toBe(`6 builds. The last, 5.log: fail; 3 tests: 1 passed, 2 failed

Broken (1)
  - reads: since build 4 (4.log)

Known flaky, and failing in the last build (1)
  - writes

Flaky (1)
  - writes: failed 3 of 6 runs, 5 flips, score 0.847

Fixed (1)
  - seeks: since build 1 (1.log)

Figures that moved (1)
  - tap / duration (ms): 200 → 150 (-25%, better) at build 3 (3.log)
`);
});

test('a cut build is listed though it failed', () => {
  const analysis = analysisOf(buildsOf({ reads: '.F.' }, (build) => ({ complete: build !== 1 })));
  expect(write('text', analysis)).toContain('Incomplete builds (1)\n  - build 1 (1.log)\n');
});

test('a steady history says so', () => {
  expect(write('markdown', analysisOf(buildsOf({ reads: '..' })))).toContain('No test is flaky, broken or fixed');
});

test('log text gives no command to a CI system, and no markup to Markdown', () => {
  const name = 'a\n::error::b ##[error]c <img> [d](e)';
  const analysis = analysisOf(buildsOf({ [name]: '.F' }), () => name);
  for (const kind of ['text', 'markdown', 'json']) expect(write(kind, analysis)).not.toMatch(/^\s*::|##\[/m);
  expect(write('markdown', analysis)).not.toMatch(/<img|[^\\]\]\(/);
  expect(JSON.parse(write('json', analysis)).broken[0].name).toBe(name);
});
