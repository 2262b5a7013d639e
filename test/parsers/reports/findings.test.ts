import { describe, expect, test } from 'vitest';
import { parseText, render } from '../../../src/index.js';
import { QUIET_FAILURES, reportWith } from '../../support/reports.js';

const $schema = 'https://json.schemastore.org/sarif-2.1.0.json';
const TOOL = { driver: { name: 'probe' } };
const sarif = async (run) => (await parseText(JSON.stringify({ runs: [run], $schema }))).runs[0];
const result = (fields) => ({ message: { text: 'm' }, ...fields });
const placed = (artifactLocation) => [{ physicalLocation: { artifactLocation, region: { startLine: 3 } } }];

describe('sarif', () => {
  const rules = [
    { id: 'R1', defaultConfiguration: { level: 'error' }, messageStrings: { odd: { text: '{0} is {{odd}}' } } },
  ];
  const parts = {
    tool: { driver: { name: 'probe', rules } },
    artifacts: [{ location: { uri: 'src/a%20b.c' } }],
    results: [{ ruleIndex: 0, message: { id: 'odd', arguments: ['7'] }, locations: placed({ index: 0 }) }, result()],
  };

  test.each([
    ['before', parts],
    ['after', Object.fromEntries(Object.entries(parts).reverse())],
  ])('a result takes level, words and file from what stands %s it', async (_, run) => {
    expect((await sarif(run)).diagnostics).toEqual([
      { severity: 'error', message: '7 is {odd}', code: 'R1', location: { file: 'src/a b.c', line: 3 } },
      { severity: 'warning', message: 'm' },
    ]);
  });

  test("a rule's level is found in an extension", async () => {
    const run = await sarif({
      tool: { ...TOOL, extensions: [{ name: 'pack', rules }] },
      results: [result({ ruleId: 'R1' })],
    });
    expect(run).toMatchObject({ verdict: 'fail', properties: { tool: 'probe' } });
  });

  test('passes, fixed results and accepted suppressions are no findings', async () => {
    const fields = [
      { kind: 'pass' },
      { baselineState: 'absent' },
      { suppressions: [{ kind: 'inSource' }] },
      { suppressions: [] },
      { suppressions: [{ status: 'rejected' }] },
    ];
    const run = await sarif({ tool: TOOL, results: fields.map((one) => result({ level: 'error', ...one })) });
    expect(run).toMatchObject({ counts: { errors: 2 }, properties: { suppressed: 1 } });
  });

  test.each([
    ['no list of results', { tool: TOOL, results: null }],
    ['an execution that failed', { tool: TOOL, results: [], invocations: [{ executionSuccessful: false }] }],
  ])('a run with %s is incomplete', async (_, run) => expect((await sarif(run)).verdict).toBe('incomplete'));

  test('version 1 is read', async () => {
    const locations = [{ resultFile: { uri: 'file:///ci/A.cs', region: { startLine: 3 } } }];
    const run = await sarif({
      tool: { name: 'csc' },
      results: [{ ruleId: 'CS1002', level: 'error', message: '; expected', locations }],
    });
    expect(run.diagnostics).toMatchObject([{ message: '; expected', location: { file: 'file:///ci/A.cs', line: 3 } }]);
  });
});

test('an empty list is a clean codeclimate report only on request', async () => {
  await expect(parseText('[]\n')).rejects.toThrow(/no known format/);
  expect((await parseText('[]\n', { format: 'codeclimate' })).verdict).toBe('pass');
});

test("checkstyle's exception is an error, and what it ignores is nothing", async () => {
  const { counts } = await parseText(
    '<checkstyle><file name="A.java"><error severity="ignore" message="m"/><exception>boom</exception></file></checkstyle>',
  );
  expect(counts).toMatchObject({ errors: 1, warnings: 0 });
});

describe.each(['sarif', 'codeclimate'])("trpi's own %s", (kind) => {
  test.each(QUIET_FAILURES)('reads back as no pass for %s', async (_, report) => {
    expect((await parseText(render(report, kind))).verdict).toBe('fail');
  });

  test('reads back as a pass with its warning', async () => {
    const warning = { severity: 'warning', message: 'unused', code: 'W1', location: { file: 'a b.c', line: 3 } };
    const report = await parseText(render(reportWith({ diagnostics: [warning] }), kind));
    expect(report).toMatchObject({ verdict: 'pass', runs: [{ diagnostics: [warning] }] });
  });
});
