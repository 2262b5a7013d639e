import { expect, test } from 'vitest';
import { render } from '../../../src/index.js';
import { QUIET_FAILURES, reportWith } from '../../support/reports.js';

const TEXT = { text: expect.stringMatching(/\w/) };
const runOf = (report) => JSON.parse(render(report, 'sarif')).runs[0];
const resultFor = (fields) => runOf(reportWith({ diagnostics: [{ severity: 'error', ...fields }] })).results[0];

test('every problem of every run is a result with a rule and a location', () => {
  const location = { file: 'src/a.c', line: 3, column: 9 };
  const { results, tool, invocations } = runOf(
    reportWith(
      { format: 'gcc', diagnostics: [{ severity: 'warning', message: 'unused', code: '-Wunused', location }] },
      { cases: [{ name: 'carries', suite: 'sum', status: 'failed', message: 'got 3', logLine: 12 }] },
    ),
  );
  expect(results).toMatchObject([
    {
      ruleId: 'failed-test',
      level: 'error',
      message: { text: 'sum › carries failed\ngot 3' },
      locations: [{ physicalLocation: { artifactLocation: { uri: 'ci/unit.log' }, region: { startLine: 12 } } }],
    },
    {
      ruleId: '-Wunused',
      level: 'warning',
      message: { text: 'unused' },
      locations: [
        { physicalLocation: { artifactLocation: { uri: 'src/a.c' }, region: { startLine: 3, startColumn: 9 } } },
      ],
    },
  ]);
  const described = { shortDescription: TEXT, fullDescription: TEXT, help: TEXT };
  expect(tool.driver).toEqual({
    name: 'trpi',
    version: expect.stringMatching(/^\d+\.\d+\.\d+/),
    rules: ['failed-test', '-Wunused'].map((id) => ({ id, ...described })),
  });
  expect(invocations).toEqual([{ executionSuccessful: true }]);
});

test('a pass has no results', () => {
  const document = JSON.parse(render(reportWith({ counts: { passed: 2 } }), 'sarif'));
  expect(document).toMatchObject({ version: '2.1.0', runs: [{ results: [], properties: { verdict: 'pass' } }] });
});

test.each(QUIET_FAILURES)('has an error for %s', (_, report, words) => {
  expect(runOf(report).results).toMatchObject([{ level: 'error', message: { text: expect.stringContaining(words) } }]);
});

test('an incomplete run is no successful execution', () => {
  expect(runOf(reportWith({}, { complete: false })).invocations).toEqual([{ executionSuccessful: false }]);
});

test.each([
  ['./src/a b#1.c', 'src/a%20b%231.c'],
  ['/home/ci/é.c', 'file:///home/ci/%C3%A9.c'],
  ['src\\a.cs', 'src/a.cs'],
  ['C:\\ci\\a.cs', 'file:///C:/ci/a.cs'],
  ['\\\\host\\share\\a.cs', 'file://host/share/a.cs'],
  ['file:///C:/ci/a%20b.js', 'file:///C:/ci/a%20b.js'],
  ['100%20.c', '100%2520.c'],
  ['node:internal/x', 'node%3Ainternal/x'],
])('the path %s is the URI %s', (file, uri) => {
  expect(resultFor({ message: 'm', location: { file } }).locations).toEqual([
    { physicalLocation: { artifactLocation: { uri } } },
  ]);
});

test('text from the log makes no placeholder and no link', () => {
  expect(resultFor({ message: '{0} [a](b)' }).message.text).toBe('{{0}} [a] (b)');
});

test('the incomplete run of a command is an error of the execution, and no alert on a file of its name', () => {
  const run = runOf(reportWith({ source: { name: 'make', path: '' }, complete: false, notes: ['interrupted'] }));
  expect(run.results).toEqual([]);
  expect(run.invocations).toEqual([
    {
      executionSuccessful: false,
      toolExecutionNotifications: [
        { level: 'error', message: { text: 'tap in make: the run did not reach its end\ninterrupted' } },
      ],
    },
  ]);
});

test('past what GitHub takes, the last warnings are left out and counted', () => {
  const warnings = Array(25_010).fill({ severity: 'warning', message: 'unused' });
  const { results, invocations } = runOf(
    reportWith({ diagnostics: [...warnings, { severity: 'error', message: 'e' }] }),
  );
  expect(results).toHaveLength(25_000);
  expect(results[0].level).toBe('error');
  expect(invocations[0].toolExecutionNotifications[0].message.text).toMatch(/^11 further results left out/);
});
