import { expect, test } from 'vitest';
import { log, outcomes, runsOf } from '../../support/runner-logs.js';

test('a test that fails again on its retry is one failed case', async () => {
  const failure = '00:00 +0 -1: settles [E]\n  not yet\n';
  const [run] = await runsOf(
    '00:00 +0: settles\n',
    failure,
    'Retry: settles\n',
    failure,
    '00:00 +0 -1: Some tests failed.\n',
  );
  expect(run.cases).toMatchObject([{ name: 'settles', status: 'failed', retries: 1 }]);
});

test('a log that leaves lines out is followed again', async () => {
  const [run] = await runsOf('00:00 +0: a\n00:09 +500: b\n00:09 +501: c\n00:09 +502: All tests passed!\n');
  expect(run).toMatchObject({ verdict: 'pass', counts: { passed: 502 } });
});

test('a last line out of step can fail a run, but not pass it', async () => {
  expect(await outcomes('00:00 +0: a\n00:09 +500 -1: Some tests failed.\n')).toEqual(['dart-test fail']);
  expect(await outcomes('00:00 +0: a\n00:09 +500: All tests passed!\n')).toEqual(['dart-test incomplete']);
});

test("GitHub's own log, which folds the failures away, still has the totals", async () => {
  const [run] = await runsOf(
    '✅ test/a_test.dart: holds\n##[group]❌ test/a_test.dart: counts (failed)\n2\n##[endgroup]\n##[error]1 test passed, 1 failed.\n',
  );
  expect(run).toMatchObject({ format: 'dart-test', complete: true, counts: { passed: 1, failed: 1 } });
});

test('a second run that starts loading does not finish the first', async () => {
  expect(await outcomes(log('dart-test', 'killed'), log('dart-test', 'green'))).toEqual([
    'dart-test incomplete',
    'dart-test pass',
  ]);
});
