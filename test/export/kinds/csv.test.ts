import { expect, test } from 'vitest';
import { render } from '../../../src/index.js';
import { QUIET_FAILURES, reportWith } from '../../support/reports.js';

const recordsOf = (...runs) =>
  render(reportWith(...runs), 'csv')
    .split('\r\n')
    .slice(0, -1);

const table = (name, columns, ...rows) => ({ name, columns: columns.map((column) => ({ name: column })), rows });

test('lists cases and diagnostics, and quotes what needs it', () => {
  const location = { file: 'a.c', line: 3, column: 9 };
  const run = {
    cases: [{ name: 'says "a, b"', suite: 'sum', status: 'failed', durationMs: 0, details: 'one\ntwo', logLine: 4 }],
    diagnostics: [{ severity: 'warning', message: 'unused', code: 'W1', location }],
    tables: [table('coverage', ['lines'], [80])],
  };
  expect(recordsOf(run)).toEqual([
    'log,format,verdict,suite,name,status,raw_status,duration_ms,retries,code,message,details,file,line,column,log_line',
    'ci/unit.log,tap,fail,sum,"says ""a, b""",failed,,0,,,,"one\ntwo",,,,4',
    'ci/unit.log,tap,fail,,,warning,,,,W1,unused,,a.c,3,9,',
  ]);
});

test('lists the rows of tables when there are no tests, under one header', () => {
  const tables = [table('cpu', ['time', 'idle'], ['10:00', -1.5]), table('disk', ['time', 'io', 'io'], [null, 0, 2])];
  expect(recordsOf({ kind: 'monitor', format: 'sar', tables })).toEqual([
    'log,format,verdict,table,time,idle,io,io 2',
    'ci/unit.log,sar,pass,cpu,10:00,-1.5,,',
    'ci/unit.log,sar,pass,disk,,,0,2',
  ]);
});

test('a heading has its units unless its name says them', () => {
  const columns = Object.entries({ '%idle': '%', 'r/s': '1/s', elapsed: 's' }).map(([name, units]) => ({
    name,
    units,
  }));
  expect(recordsOf({ tables: [{ name: 'disk', columns, rows: [[1, 2, 3]] }] })[0]).toMatch(
    /,%idle,r\/s,elapsed \(s\)$/,
  );
});

test('among tables, a run that failed before its first row has a record', () => {
  const failed = { kind: 'benchmark', diagnostics: [{ severity: 'error', message: 'no disk' }] };
  expect(recordsOf({ tables: [table('speed', ['read'], [1])] }, failed).at(-1)).toBe('ci/unit.log,tap,fail,,');
});

test.each(QUIET_FAILURES)('has a record for %s', (_, report, words) => {
  const found = render(report, 'csv')
    .split('\r\n')
    .find((record) => record.includes(words));
  expect(found).toMatch(/,(?:fail|incomplete),,,(?:failed|error|incomplete),/);
});

test.each(['=1+1', '+1', '-1+1', '@SUM(A1)', ' =1', '＝1'])('%j is no formula', (text) => {
  expect(recordsOf({ cases: [{ name: text, status: 'passed' }] })[1]).toContain(`,'${text},`);
  expect(recordsOf({ tables: [table(text, [text], [text])] })).toEqual([
    `log,format,verdict,table,'${text}`,
    `ci/unit.log,tap,pass,'${text},'${text}`,
  ]);
});
