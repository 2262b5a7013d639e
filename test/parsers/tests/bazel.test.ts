import { expect, test } from 'vitest';
import { log, outcomes, runsOf } from '../../support/runner-logs.js';

test('results are read where INFO lines are filtered out', async () => {
  const [run] = await runsOf(log('bazel', 'output-errors').replace(/^INFO: .*\n/gm, ''));
  expect(run).toMatchObject({ complete: true, counts: { passed: 1, failed: 1 } });
});

test('a build and a test in one step are two runs', async () => {
  expect(await outcomes(log('bazel', 'build'), log('bazel', 'mixed'))).toEqual(['bazel pass', 'bazel fail']);
});

test('asking for tests where there are none fails', async () => {
  const error = 'ERROR: No test targets were found, yet testing was requested\n';
  expect(await outcomes(log('bazel', 'build'), error)).toEqual(['bazel fail']);
});

test('a query is no run', async () => {
  expect(await outcomes(log('lit', 'green'), 'Loading: 0 packages loaded\n//pump:runs_test\n')).toEqual(['lit pass']);
});

test('the repeated result ends a summary that has no totals', async () => {
  const runs = await runsOf(log('bazel', 'green').replace(/^Executed .*\n/m, ''));
  expect(runs).toMatchObject([{ verdict: 'pass', counts: { passed: 2 } }]);
});
