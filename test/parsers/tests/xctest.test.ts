import { expect, test } from 'vitest';
import { log, runsOf } from '../../support/runner-logs.js';

test('Swift Testing can fail after a green XCTest', async () => {
  const text = log('xctest', 'mixed');
  const green = log('xctest', 'green').replace('** TEST SUCCEEDED **', '');
  const [run] = await runsOf(green, text.slice(text.indexOf('◇ Test run')));
  expect(run).toMatchObject({ verdict: 'fail', counts: { passed: 3, failed: 1, skipped: 2 } });
});

test('a case that runs when xcodebuild restarts the tests is broken', async () => {
  const restart = 'Restarting after unexpected exit, crash, or test timeout; summary will include totals.\n';
  const again = log('xctest', 'green').replace('SUCCEEDED', 'FAILED');
  const [run] = await runsOf(log('xctest', 'killed'), restart, again);
  expect(run).toMatchObject({ complete: true, counts: { passed: 2, failed: 1, skipped: 1 } });
});

test('totals count where a quiet formatter names no case', async () => {
  const [run] = await runsOf('Executed 12 tests, with 0 failures (0 unexpected) in 0.1 (0.2) seconds\n');
  expect(run).toMatchObject({ verdict: 'pass', counts: { passed: 12 } });
});

test('names may hold quotes, and arguments colons', async () => {
  const text = log('xctest', 'mixed')
    .replaceAll('Knots hold', 'A "reef" knot holds')
    .replaceAll('"jib" at', 'Sail(name: "jib") at')
    .replaceAll('testFurls', "it's furled");
  const [run] = await runsOf(text);
  expect(run.cases.map(({ name }) => name)).toEqual(expect.arrayContaining(["it's furled", 'A "reef" knot holds']));
  expect(run.cases.at(-1).location).toEqual({ file: 'Rigging.swift', line: 17, column: 9 });
});
