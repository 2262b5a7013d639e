import { expect, test } from 'vitest';
import { log, outcomes, runsOf } from '../../support/runner-logs.js';

const LATE =
  'ReferenceError: You are trying to access a property or method of the Jest environment after it has been torn down.\n';
const totals = (count) =>
  `Test Suites: ${count} passed, ${count} total\nTests:       ${count} passed, ${count} total\n`;

test('a test that goes on after the totals fails the run', async () => {
  expect(await outcomes(log('jest', 'green'), LATE)).toEqual(['jest fail']);
});

test('a test that goes on in a worker is a warning', async () => {
  const [run] = await runsOf('PASS a.test.js\n', LATE, 'PASS b.test.js\n', totals(2));
  expect(run).toMatchObject({ verdict: 'pass', counts: { passed: 2, warnings: 1 } });
});

test('a test that goes on in the only file fails the run', async () => {
  expect(await outcomes('PASS a.test.js\n', LATE, totals(1))).toEqual(['jest fail']);
});

test('process.exit with a code is an error at the call', async () => {
  const [run] = await runsOf('PASS a.test.js\n', log('jest', 'process-exit').replace('"0"', '"3"'));
  expect(run.diagnostics).toMatchObject([
    { severity: 'error', message: 'process.exit called with "3"', location: { file: 'exit.test.js', line: 2 } },
  ]);
});
