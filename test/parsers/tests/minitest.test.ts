import { expect, test } from 'vitest';
import { log, runsOf } from '../../support/runner-logs.js';

test('minitest names the failures of a log that starts among them', async () => {
  const text = log('minitest', 'mixed');
  const [run] = await runsOf(text.slice(text.indexOf('  2) Error:')));
  expect(run.cases.map(({ name }) => name)).toEqual(['test_overflows']);
  expect(run.counts.failed).toBe(2);
});
