import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';

const eclipse = (started, body) =>
  parseText(
    `<testrun name="All" tests="2" started="${started}" failures="0"><testsuite name="s">${body}</testsuite></testrun>`,
  );

test('a failure without a text has both of its outputs as details', async () => {
  const { runs } = await parseText(
    '<testsuite><testcase name="a"><failure/><system-out>out</system-out><system-err>err</system-err></testcase></testsuite>',
  );
  expect(runs[0].cases[0].details).toBe('out\nerr');
});

test("Eclipse's ignored test is skipped", async () => {
  const report = await eclipse(2, '<testcase name="a"/><testcase name="b" ignored="true"/>');
  expect(report).toMatchObject({ verdict: 'pass', counts: { passed: 1, skipped: 1 } });
});

test.each([
  ['in a test', 2, '<testcase name="a"/><testcase name="b" incomplete="true"/>'],
  ['between tests', 1, '<testcase name="a"/>'],
])('a run that was stopped in Eclipse %s is incomplete', async (_, started, body) => {
  expect(await eclipse(started, body)).toMatchObject({ verdict: 'incomplete', counts: { passed: 1 } });
});

test("counts a test without a name, unless it is pytest's", async () => {
  expect(await parseText('<testsuite name="till"><testcase name="adds"/><testcase/></testsuite>')).toMatchObject({
    verdict: 'pass',
    counts: { passed: 2 },
  });
});
