import { expect, test } from 'vitest';
import { log, outcomes, runsOf } from '../../support/runner-logs.js';

test('a failure may give its message before its name', async () => {
  const [run] = await runsOf(
    log('test-unit', 'look-alikes').replace(
      'Failure: test_counts(NoisyTest): no crates.',
      'Failure: no crates.\ntest_counts(NoisyTest)',
    ),
  );
  expect(run.cases).toMatchObject([{ name: 'test_counts', suite: 'NoisyTest', message: 'no crates.' }]);
});

test('green totals before a signal are no pass', async () => {
  expect(await outcomes(log('test-unit', 'green'), 'rake aborted!\nInterrupt: \n')).toContain('test-unit incomplete');
});
