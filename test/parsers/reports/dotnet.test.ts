import { describe, expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';

const PASSED = '<UnitTestResult testId="a" testName="Opens" outcome="Passed"/>';
const summary = (outcome, body = '') => `<ResultSummary outcome="${outcome}">${body}</ResultSummary>`;
const info = (outcome, text) => `<RunInfos><RunInfo outcome="${outcome}"><Text>${text}</Text></RunInfo></RunInfos>`;
const trx = (results, rest) => parseText(`<TestRun id="1"><Results>${results}</Results>${rest}</TestRun>`);

describe('trx', () => {
  test.each([
    ['it has no summary', '', 'incomplete'],
    ['it was aborted', summary('Aborted'), 'incomplete'],
    ['only its outcome says that it failed', summary('Failed'), 'fail'],
    ['only its counters do', summary('Completed', '<Counters total="2" failed="1"/>'), 'fail'],
    ['its host crashed, in any language', summary('Failed', info('Error', 'Der Testlauf wurde abgebrochen.')), 'fail'],
    [
      'its host crashed, whatever the outcome',
      summary('Completed', info('Error', 'The active test run was aborted.')),
      'fail',
    ],
    ['an adapter only logged an error', summary('Completed', info('Error', 'no symbols')), 'pass'],
  ])('a run of passed tests where %s', async (_, rest, verdict) => {
    expect(await trx(PASSED, rest)).toMatchObject({ verdict, counts: { passed: 1 } });
  });

  test.each(['InProgress', 'Pending', 'Disconnected', 'PassedButRunAborted', 'Novel'])(
    'a test that is %s is no pass',
    async (outcome) => {
      expect((await trx(PASSED.replace('Passed', outcome), summary('Completed'))).verdict).toBe('incomplete');
    },
  );

  test('a data-driven test that fails though its rows pass is a failure of its own', async () => {
    const parent = `<UnitTestResult testName="Fires" outcome="Failed"><InnerResults>${PASSED}</InnerResults></UnitTestResult>`;
    expect((await trx(parent, summary('Failed'))).counts).toMatchObject({ passed: 1, failed: 1 });
  });

  test("the Testing Platform's exit code is an error only where no failed test explains it", async () => {
    const exit = (code) => summary('Failed', info('Error', `Exit code indicates failure: '${code}'.`));
    expect((await trx(PASSED.replace('Passed', 'Failed'), exit(2))).counts).toMatchObject({ failed: 1, errors: 0 });
    expect((await trx(PASSED, exit(7))).counts).toMatchObject({ failed: 0, errors: 1 });
  });

  test('the results before a cut are kept', async () => {
    const report = await parseText(`<TestRun id="1"><Results>${PASSED}${PASSED}<UnitTe`);
    expect(report).toMatchObject({ verdict: 'incomplete', counts: { passed: 2 } });
  });

  test('each of many results gets the class that is defined after them all', async () => {
    const ids = Array.from({ length: 12_000 }, (_, id) => id);
    const results = ids.map((id) => PASSED.replace('"a"', `"${id}"`)).join('');
    const classes = ids.map((id) => `<UnitTest id="${id}"><TestMethod className="C${id}"/></UnitTest>`).join('');
    const { runs } = await trx(results, `<TestDefinitions>${classes}</TestDefinitions>${summary('Completed')}`);
    expect(runs[0].cases.map((one) => one.suite)).toEqual(ids.map((id) => `C${id}`));
  });
});

describe('nunit', () => {
  test.each([
    ['at Kiln.Door.Shuts () [0x00001] in /ci/Door.cs:14', { file: '/ci/Door.cs', line: 14 }],
    ['at Kiln.Door.Shuts () [0x00001] in <1433596456b946e4>:0', undefined],
    ['at <ScriptBlock>, C:\\ci\\Door.Tests.ps1: line 14', { file: 'C:\\ci\\Door.Tests.ps1', line: 14 }],
  ])('the place of a failure %s', async (frame, location) => {
    const failure = `<failure><stack-trace><![CDATA[${frame}]]></stack-trace></failure>`;
    const { runs } = await parseText(
      `<test-run id="0"><test-case name="a" result="Failed">${failure}</test-case></test-run>`,
    );
    expect(runs[0].cases[0].location).toEqual(location);
  });

  test('an assembly that cannot be loaded is one error', async () => {
    const { runs } = await parseText(
      '<test-run result="Failed" total="0"><test-suite name="a.dll" result="Failed" label="Invalid"><reason><message>not found</message></reason></test-suite></test-run>',
    );
    expect(runs[0].diagnostics).toEqual([{ severity: 'error', message: 'a.dll: not found' }]);
  });

  test('a cancelled run is not complete', async () => {
    const { runs } = await parseText(
      '<test-run result="Failed" label="Cancelled"><test-case name="a" result="Passed"/></test-run>',
    );
    expect(runs[0]).toMatchObject({ verdict: 'fail', complete: false });
  });

  test('a version without results is read by success and executed', async () => {
    const cases = ['executed="True" success="True"', 'executed="True" success="False"', 'executed="False"'];
    const text = `<test-results total="2">${cases.map((one) => `<test-case name="a" ${one}/>`).join('')}</test-results>`;
    expect((await parseText(text)).counts).toMatchObject({ passed: 1, failed: 1, skipped: 1 });
  });
});

describe('xunit', () => {
  test.each([
    [
      'only its header has a failure',
      '<assembly total="2" failed="1"><test name="a" result="Pass"/></assembly>',
      'fail',
    ],
    [
      'an assembly died',
      '<assemblies><assembly total="1"><test name="a" result="Pass"/></assembly><assembly/></assemblies>',
      'incomplete',
    ],
    ['a result is unknown', '<assembly total="1"><test name="a" result="Odd"/></assembly>', 'incomplete'],
  ])('is no pass where %s', async (_, text, verdict) => expect((await parseText(text)).verdict).toBe(verdict));
});

test.each([
  ["CppUnit's XML", '<TestRun name="kiln"><FailedTests/></TestRun>'],
  ["Maven's assembly descriptor", '<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.1.0"><id>bin</id></assembly>'],
])('%s is not taken for one of these', (_, text) => expect(parseText(text)).rejects.toThrow(/no known format/));
