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

const exit = (frame) => `  ●  process.exit called with "0"\n\n      at ${frame}\n`;
const green = (...files) => `${files.map((file) => `PASS ${file}.test.js\n`).join('')}${totals(files.length)}`;
const IN_LIBRARY = exit('Timeout.exit [as _onTimeout] (cli.js:2:11)');

test.each([
  ['in a test of a file that has passed before', [green('a'), exit('Object.exit (a.test.js:2:11)'), green('a')]],
  ['in a file that never finished', [green('a'), exit('Timeout.exit (b.test.js:2:11)'), green('c')]],
  ['after a new command', [green('a'), '$ jest b\n', IN_LIBRARY, '$ jest c d\n', green('c', 'd')]],
  ['after a file that the next totals lack', [green('a'), 'PASS b.test.js\n', IN_LIBRARY, green('c', 'd')]],
  ['before a run of one file, which has no workers', [IN_LIBRARY, green('a')]],
])('process.exit(0) %s is incomplete', async (_, parts) => {
  expect(await outcomes(...parts)).toContain('jest incomplete');
});

test.each(['exit-after-totals.parts', 'exit-in-worker'])(
  'what a finished test leaves behind passes: %s',
  async (name) => {
    expect(await outcomes(log('jest', 'green'), log('jest', name), log('jest', 'green'))).toEqual(
      Array(3).fill('jest pass'),
    );
  },
);
