import { expect, test } from 'vitest';
import { log, outcomes, runsOf } from '../../support/runner-logs.js';

test('a program that starts after one was killed is another run', async () => {
  expect(await outcomes(log('catch2', 'killed'), log('catch2', 'green'))).toEqual(['catch2 incomplete', 'catch2 pass']);
});

test('places may be written as Visual C++ writes them', async () => {
  const [run] = await runsOf(log('catch2', 'crashed').replaceAll('kiln_test.cpp:28', 'C:\\kiln\\test.cpp(28)'));
  expect(run.cases[0].location).toEqual({ file: 'C:\\kiln\\test.cpp', line: 28 });
});

test("it is not counted beside CTest's tests", async () => {
  const ctest = [
    'Test project /kiln/build\n    Start 1: kiln\n1/1 Test #1: kiln .............***Failed    0.01 sec\n',
    log('catch2', 'mixed'),
    '\n0% tests passed, 1 tests failed out of 1\n',
  ];
  expect(await runsOf(...ctest)).toMatchObject([{ format: 'ctest', counts: { executed: 1 } }]);
});
