import { expect, test } from 'vitest';
import { log, outcomes } from '../../support/runner-logs.js';

test('tests that are still pending leave the run incomplete', async () => {
  expect(await outcomes(log('pest', 'green').replace('1 passed', '1 passed, 3 pending'))).toEqual(['pest incomplete']);
});

test('too little coverage fails green tests', async () => {
  expect(
    await outcomes(log('pest', 'green'), '   FAIL  Code coverage below expected: 50.0 %. Minimum: 90.0 %.\n'),
  ).toEqual(['pest fail']);
});
