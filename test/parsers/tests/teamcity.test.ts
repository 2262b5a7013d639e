import { expect, test } from 'vitest';
import { fixture } from '../../support/fixtures.js';
import { casesOf, lines, outlineOf, resultsOf } from '../../support/outcomes.js';

const log = (name) => fixture(`teamcity/${name}.log`).text;

const said = (...messages) => lines(...messages.map((message) => `##teamcity[${message}]`));

test('escapes are undone', async () => {
  expect(await resultsOf(log('green'))).toContain("passed stops at 'B' [1|2]");
  expect(await resultsOf(said("testIgnored name='caf|0x00e9'"))).toEqual(['skipped café']);
});

test('tests of one name are paired by their flow', async () => {
  const text = said(
    "testStarted name='a' flowId='1'",
    "testStarted name='a' flowId='2'",
    "testFailed name='a' flowId='2'",
    "testFinished name='a' flowId='1'",
    "testFinished name='a' flowId='2'",
  );
  expect(await resultsOf(text)).toEqual(['passed a', 'failed a']);
});

test('a failure counts though its test never finishes', async () => {
  expect(await resultsOf(said("testStarted name='a'", "testFailed name='a'"))).toEqual(['failed a']);
});

test('fewer tests than were counted beforehand make the run incomplete', async () => {
  const text = said("testCount count='2'", "testStarted name='a'", "testFinished name='a'");
  expect(await outlineOf(text)).toEqual(['teamcity incomplete']);
});

test.each([
  ['\tat org.junit.Assert.fail(Assert.java:89)|n\tat lift.DoorTest.closes(DoorTest.java:12)', 'DoorTest.java'],
  ['   at Lift.DoorTest.Closes() in /src/DoorTest.cs:line 12', '/src/DoorTest.cs'],
  ['  File "door_test.py", line 12, in test_closes', 'door_test.py'],
  [' /app/vendor/Assert.php:3|n /app/DoorTest.php:12', '/app/DoorTest.php'],
])('the place is found in %j', async (trace, file) => {
  expect(await casesOf(said(`testFailed name='a' details='${trace}'`))).toMatchObject([
    { location: { file, line: 12 } },
  ]);
});
