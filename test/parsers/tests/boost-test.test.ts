import { expect, test } from 'vitest';
import { log, outcomes, runsOf } from '../../support/runner-logs.js';

test('failures that name no case leave the passes uncounted', async () => {
  const [run] = await runsOf('Running 5 test cases...\n\n*** 2 failures are detected in the test module "mill"\n');
  expect(run).toMatchObject({ verdict: 'fail', counts: { passed: 0 } });
});

test('the wording of versions before 1.59 is read', async () => {
  const text =
    'Running 2 test cases...\nmill.cpp(4): error in "grinds": check a failed\n\n*** 1 failure detected in test suite "mill"\n';
  expect(await runsOf(text)).toMatchObject([{ counts: { passed: 1, failed: 1 }, cases: [{ name: 'grinds' }] }]);
});

test("the next program's success does not complete one that was killed", async () => {
  const killed = 'Running 2 test cases...\nci.sh: line 4:  3616 Killed                  ./mill\n';
  expect(await outcomes(killed, log('boost-test', 'green'))).toEqual(['boost-test incomplete', 'boost-test pass']);
});

test('failures that the result has overtaken are counted', async () => {
  const [header, failure, ...rest] = log('boost-test', 'mixed').trimEnd().split('\n');
  const result = rest.pop();
  expect(await runsOf([header, failure, result, ...rest].join('\n'))).toMatchObject([{ counts: { failed: 3 } }]);
});
