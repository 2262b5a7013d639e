import { expect, test } from 'vitest';
import { log, outcomes, runsOf } from '../../support/runner-logs.js';

const BLOCK = log('testng', 'green');

test('each suite has its own totals', async () => {
  expect(await outcomes(BLOCK, log('testng', 'mixed'))).toEqual(['testng pass', 'testng fail']);
});

test("it is not counted beside Surefire's totals", async () => {
  const maven = [
    '[INFO] Scanning for projects...\n[INFO] --- surefire:3.2.5:test (default-test) @ dock ---\n',
    `[INFO] Running TestSuite\n${BLOCK}`,
    '[INFO] Tests run: 2, Failures: 0, Errors: 0, Skipped: 0, Time elapsed: 0.4 s -- in TestSuite\n[INFO] \n',
    '[INFO] Results:\n[INFO] \n[INFO] Tests run: 2, Failures: 0, Errors: 0, Skipped: 0\n[INFO] BUILD SUCCESS\n',
  ];
  expect(await runsOf(...maven)).toMatchObject([{ format: 'maven', counts: { executed: 2 } }]);
});

test("it is not counted beside Gradle's test task", async () => {
  const gradle = [
    '> Task :compileTestJava\n> Task :testClasses\n> Task :test\n',
    log('testng', 'mixed'),
    '5 tests completed, 2 failed, 1 skipped\n\nBUILD FAILED in 2s\n',
  ];
  expect(await runsOf(...gradle)).toMatchObject([{ format: 'gradle', counts: { executed: 5 } }]);
});
