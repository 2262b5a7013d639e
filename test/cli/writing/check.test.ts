import { expect, test } from 'vitest';
import { trpi } from '../../support/cli.js';
import { log } from '../../support/jobs.js';

const input = log('a.c:1:5: warning: unused [-Wunused]', '1..3', 'ok 1', 'ok 2', 'ok 3 # SKIP no disk');

test.each([
  [['--min-tests', '2', '--max-warnings', '1'], 0, ''],
  [['--min-tests', '3'], 1, 'trpi: 2 tests ran, and --min-tests asks for 3\n'],
  [['--max-warnings', '0'], 1, 'trpi: 1 warning, and --max-warnings allows 0\n'],
])('--check %j exits with %i', (flags, status, stderr) => {
  expect(trpi(['--check', ...flags], { input })).toMatchObject({ status, stderr });
});

test('a bound has to be a whole number', () => {
  expect(trpi(['--check', '--min-tests', '1.5'], { input }).status).toBe(2);
});
