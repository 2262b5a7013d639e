/** Histories made by hand, for the tests of trends. */
import { History } from '../../src/trend/history.js';
import { reportWith } from './reports.js';

const CASES = {
  '.': { status: 'passed' },
  F: { status: 'failed' },
  B: { status: 'broken' },
  s: { status: 'skipped' },
  r: { status: 'passed', retries: 1 },
};

export const steady = (count, row, prefix = 'steady') =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`${prefix} ${at}`, row]));

/**
 * A report for each column of the rows. `.` passed, `F` failed, `B` broken, `s` skipped, `r` passed on a retry, and a
 * space is not named. `runOf` gives what else a build's run has.
 */
export function buildsOf(rows, runOf = (_build) => ({})) {
  return Array.from(Object.values(rows)[0], (_, build) => {
    const cases = Object.entries(rows).flatMap(([name, row]) =>
      row[build] in CASES ? [{ name, ...CASES[row[build]] }] : [],
    );
    return reportWith({ cases, ...runOf(build) });
  });
}

/** A benchmark run with one cell. */
export const benchmark = (value, column = { name: 'mean', units: 'ms' }, name = 'parse') => ({
  format: 'bench',
  kind: 'benchmark',
  tables: [{ name: 'results', columns: [{ name: 'benchmark' }, column], rows: [[name, value]] }],
});

/** `levels([5, 1], [3, 2])` is five ones and three twos. */
export const levels = (...pairs) => pairs.flatMap(([length, value]) => Array(length).fill(value));

export function analysisOf(reports, nameOf = (build) => `${build}.log`) {
  const history = new History();
  for (const [build, report] of reports.entries()) history.add(nameOf(build), report);
  return history.analyse();
}
