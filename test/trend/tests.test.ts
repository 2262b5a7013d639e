import { describe, expect, test } from 'vitest';
import { parseFile, trend } from '../../src/index.js';
import { fixture } from '../support/fixtures.js';
import { buildsOf, steady } from '../support/histories.js';
import { reportWith } from '../support/reports.js';

/** The lists that hold anything: `broken 3`, `flaky`. */
function standing(reports) {
  const { flaky, broken, fixed } = trend(reports);
  const since = (list, tests) => tests.map((one) => `${list} ${one.since}`);
  return [...flaky.map(() => 'flaky'), ...since('broken', broken), ...since('fixed', fixed)].join();
}

const history = (row, runOf) => buildsOf({ one: row, other: '.'.repeat(row.length) }, runOf);

test.each([
  ['.....', ''],
  ['...FB', 'broken 3'],
  ['FFFFF', 'broken 0'],
  ['F..FF', 'broken 3'],
  ['   F', 'broken 3'],
  ['.FF..', 'fixed 3'],
  ['.Fss.', 'fixed 4'],
  ['.FsFsF', 'broken 1'],
  ['.FFs', ''],
  ['.FF ', ''],
  ['F.F.', 'flaky'],
  ['.F.F', 'flaky'],
  ['..r..', 'flaky'],
  ['..r.F', 'flaky'],
  ['.F..F...F...FFF', 'flaky'],
  ['.F..F...F...FFFFFF', 'broken 12'],
  ['.F.F.F.F.FFFFF', 'flaky'],
  ['.F.F.F.F.FFFFFFFF', 'broken 9'],
  ['..r......FFFF', 'broken 9'],
  [`${'.'.repeat(200)}F.F.FF`, 'flaky'],
  [`${'.'.repeat(60)}FFFF...FFFF...FFFF`, 'flaky'],
])('a test with the record "%s" is: %s', (row, expected) => {
  expect(standing(history(row))).toBe(expected);
});

test('flaky tests have their figures, and recent flips weigh more', () => {
  const { flaky } = trend(buildsOf({ old: '.F.F......s.', recent: '.......F.F..', always: 'rrrrrrrrrrrr' }));
  expect(flaky).toEqual([
    { name: 'always', score: 1, failures: 0, runs: 12, flips: 0 },
    { name: 'recent', score: expect.closeTo(0.37, 2), failures: 2, runs: 12, flips: 4 },
    { name: 'old', score: expect.closeTo(0.3, 2), failures: 2, runs: 11, flips: 4 },
  ]);
});

test('suites tell tests apart, and namesakes are one test that fails if any does', () => {
  const run = (suite, status) => ({ cases: [{ suite, name: 'adds', status }] });
  const { broken, fixed } = trend([
    reportWith(run('a', 'passed'), run('a', 'passed'), run('b', 'failed')),
    reportWith(run('b', 'passed'), run('a', 'failed'), run('a', 'passed')),
  ]);
  expect([broken, fixed]).toEqual([[{ suite: 'a', name: 'adds', since: 1 }], [{ suite: 'b', name: 'adds', since: 1 }]]);
});

test('a test is known again in a log that is cut before it tells the suite', () => {
  const run = (suite, status) =>
    reportWith({ cases: [{ suite, name: 'adds', status }], complete: suite !== undefined });
  expect(trend([run('sum', 'passed'), run(undefined, 'failed'), run('sum', 'failed')]).broken).toEqual([
    { suite: 'sum', name: 'adds', since: 1 },
  ]);
});

describe('a test that a build does not name', () => {
  const quiet = (row, runOf = (_build) => ({})) =>
    buildsOf({ one: row }, (build) => ({ counts: { passed: 20 }, ...runOf(build) }));
  const at = (wanted, run) => (build) => (build === wanted ? run : {});

  test('has passed where a complete log names only its failures', () => {
    expect(standing(quiet(' FF '))).toBe('fixed 3');
    expect(trend(quiet('  F F ')).flaky).toMatchObject([{ failures: 2, runs: 6, flips: 4 }]);
  });

  test('has passed where go test does not even count its passes', async () => {
    const read = (name) => parseFile(fixture(`go-test/${name}.log`).path);
    const [red, green] = [await read('plain-unended-output'), await read('plain-green')];
    expect(trend([red, green]).fixed).toEqual(red.runs[0].cases.map(({ suite, name }) => ({ suite, name, since: 1 })));
  });

  test.each([
    ['is cut', { complete: false }],
    ['has failures without a name', { counts: { passed: 19, failed: 1 } }],
    ['could not load a suite', { counts: { passed: 19, errors: 1 } }],
    ['did not come to its runner', { format: 'gcc', counts: { errors: 1 } }],
    ['could not be read', { format: 'unread', complete: false }],
  ])('has no result where the build %s', (_, run) => {
    expect(standing(quiet(' F F', at(2, run)))).toBe('broken 1');
    expect(standing(quiet(' FF ', at(3, run)))).toBe('broken 1');
  });

  test("has not passed by another runner's silence", () => {
    const other = { format: 'pytest', counts: { passed: 5 } };
    const [failing, passing] = ['failed', 'passed'].map((status) => ({ cases: [{ name: status, status }] }));
    expect(standing([reportWith(failing, other), reportWith(passing, other)])).toBe('');
  });

  test('has no result where an earlier step failed and its own did not run', () => {
    const run = (...names) => ({ counts: { passed: 5 }, cases: names.map((name) => ({ name, status: 'failed' })) });
    const { broken } = trend([
      reportWith(run(), run('late')),
      reportWith(run('early')),
      reportWith(run(), run('late')),
    ]);
    expect(broken).toEqual([{ name: 'late', since: 0 }]);
  });
});

describe('an outage', () => {
  const outagesIn = (reports) => trend(reports).builds.flatMap(({ outage }, build) => (outage ? [build] : []));

  test("is listed, and is in no test's record", () => {
    const reports = buildsOf({ ...steady(6, 'F..F..F'), lucky: '.......', late: 'F...FFF' });
    expect([outagesIn(reports), standing(reports)]).toEqual([[0, 3, 6], 'broken 4']);
  });

  test.each([
    ['half of the tests fail', { ...steady(4, '..F.'), ...steady(4, '....', 'other') }],
    ['the tests that fail usually do', { ...steady(6, 'FF.F'), other: '....' }],
    ['the tests that fail are new', { ...steady(6, '   F'), other: '....' }],
    ['a suite of two fails', steady(2, '..F.')],
  ])('is not where %s', (_, rows) => {
    expect(outagesIn(buildsOf(rows))).toEqual([]);
  });

  test('is not where a cut build reached only a few tests', () => {
    const rows = { ...steady(3, '..F.'), ...steady(9, '.. .', 'other') };
    expect(outagesIn(buildsOf(rows, (build) => ({ complete: build !== 2 })))).toEqual([]);
  });

  test('is judged against the passes that a log only counts', () => {
    const quiet = (passed) =>
      buildsOf(steady(6, '  F '), (build) => ({ counts: { passed: passed + (build === 2 ? 0 : 6) } }));
    expect([outagesIn(quiet(2)), outagesIn(quiet(50))]).toEqual([[2], []]);
  });

  test('is seen in totals alone', () => {
    expect(outagesIn([1, 1, 90, 1].map((failed) => reportWith({ counts: { passed: 100 - failed, failed } })))).toEqual([
      2,
    ]);
  });
});
