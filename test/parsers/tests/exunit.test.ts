import { expect, test } from 'vitest';
import { log, outcomes, runsOf } from '../../support/runner-logs.js';

test.each([
  ['2 properties, 3 features, 4 tests, 1 failure', { passed: 8, failed: 1, skipped: 0 }],
  ['2 tests, 0 failures, 2 invalid', { passed: 0, failed: 2, skipped: 0 }],
  ['Result: 6 passed (2 doctests, 4 tests), 1 skipped, 3 excluded', { passed: 6, failed: 0, skipped: 1 }],
])('counts %j', async (totals, counts) => {
  expect(await runsOf(`Finished in 2.0 seconds\n${totals}\n`)).toMatchObject([{ format: 'exunit', counts }]);
});

test('each application of an umbrella is a run', async () => {
  const text = ['==> shelf\n', log('exunit', 'mixed'), '==> stock\n', log('exunit', 'green')];
  expect(await outcomes(...text)).toEqual(['exunit fail', 'exunit pass']);
});

test('dots are its own after Mix has built the application', async () => {
  expect(await outcomes('Generated shelf app\n....')).toEqual(['exunit incomplete']);
});

test('a test file that does not compile is an error', async () => {
  const [run] = await runsOf(
    'Running ExUnit with seed: 1, max_cases: 4\n\n== Compilation error in file test/a_test.exs ==\n** (CompileError) undefined function tilt/0\n',
  );
  expect(run.diagnostics).toMatchObject([{ severity: 'error', location: { file: 'test/a_test.exs' } }]);
});
