import { expect, test } from 'vitest';
import { log, outcomes, runsOf } from '../../support/runner-logs.js';

test('asking for the version is no run', async () => {
  expect(await outcomes(log('lit', 'green'), '[doctest] doctest version is "2.4.9"\n')).toEqual(['lit pass']);
});

test('a case that exceeds its time limit fails at its own place', async () => {
  const limit = 'Test case exceeded time limit of 0.100000!';
  const [run] = await runsOf(log('doctest', 'no-intro').replace(/^.*ERROR: .*$/m, limit));
  expect(run.cases).toMatchObject([{ status: 'failed', message: limit, location: { line: 14 } }]);
});
