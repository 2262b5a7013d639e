import { expect, test } from 'vitest';
import { log, outcomes, runsOf } from '../../support/runner-logs.js';

test('tests that a filter excludes are not counted', async () => {
  const text = log('lit', 'green')
    .replace('4 tests', '4 of 9 tests')
    .replace('Tests: 4\n', 'Tests: 9\n  Excluded: 5 (55.56%)\n');
  expect(await runsOf(text)).toMatchObject([{ verdict: 'pass', counts: { executed: 4 }, properties: { excluded: 5 } }]);
});

test('each invocation is a run', async () => {
  expect(await outcomes(log('lit', 'killed'), log('lit', 'green'))).toEqual(['lit incomplete', 'lit pass']);
});
