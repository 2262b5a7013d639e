import { expect, test } from 'vitest';
import { trend } from '../../src/index.js';
import { MAX_SERIES } from '../../src/trend/figures.js';
import { History } from '../../src/trend/history.js';
import { benchmark, buildsOf, levels, steady } from '../support/histories.js';
import { reportWith } from '../support/reports.js';

const changesOf = (runs, options) =>
  trend(
    runs.map((run) => reportWith(...[run].flat())),
    options,
  ).changes;
const warnings = (count) => ({ kind: 'build', diagnostics: Array(count).fill({ severity: 'warning', message: 'x' }) });

test("a step has the row's name and the column, and is in the latest units", () => {
  const [fast, slow] = [benchmark(900, { name: 'mean', units: 'ns' }), benchmark(1.08, { name: 'mean', units: 'µs' })];
  expect(changesOf(levels([4, fast], [4, slow]))).toEqual([
    { figure: 'bench / results / parse / mean (µs)', build: 4, before: 0.9, after: 1.08, percent: 20, worse: true },
  ]);
});

test('a change of units is no step', () => {
  expect(changesOf(levels([4, benchmark(1000)], [4, benchmark(1, { name: 'mean', units: 's' })]))).toEqual([]);
});

test.each([
  ['tap / coverage', (coverage) => ({ properties: { coverage, seed: coverage } }), false],
  ['tap / duration (ms)', (durationMs) => ({ durationMs }), true],
  ['warnings', warnings, true],
  ['tap / events per second', (rate) => ({ kind: 'benchmark', properties: { 'events per second': rate } }), false],
  ['bench / results / parse / stddev (ms)', (value) => benchmark(value, { name: 'stddev', units: 'ms' }), undefined],
])('%s is followed', (figure, runOf, worse) => {
  expect(changesOf(levels([4, 40], [4, 50]).map(runOf))).toEqual([
    { figure, build: 4, before: 40, after: 50, percent: 25, worse },
  ]);
});

test('the first warnings are a step, though a clean build has no compiler run', () => {
  expect(changesOf(levels([4, {}], [3, [{}, warnings(2)]]))).toMatchObject([{ build: 4, percent: 100, worse: true }]);
});

test('builds that lack a figure keep their numbers', () => {
  expect(changesOf(levels([2, {}], [3, benchmark(1)], [2, {}], [3, benchmark(2)]))).toMatchObject([{ build: 7 }]);
});

test('a benchmark is followed wherever its run stands, and namesakes are kept apart', () => {
  const other = benchmark(7, undefined, 'other');
  expect(changesOf(levels([4, [benchmark(1), other]], [4, [other, benchmark(2)]]))).toMatchObject([{ after: 2 }]);
  expect(changesOf(levels([4, [benchmark(1), benchmark(5)]], [4, [benchmark(1), benchmark(9)]]))).toMatchObject([
    { figure: 'bench / results / parse / mean (ms) #2', before: 5, after: 9 },
  ]);
});

test('cut builds and outages have no duration or coverage', () => {
  const run = (value) => ({ durationMs: value, properties: { coverage: value } });
  expect(changesOf(levels([5, run(90)], [4, { ...run(9), complete: false }]))).toEqual([]);
  expect(trend(buildsOf(steady(4, '.....FFFF'), (build) => run(build < 5 ? 90 : 9))).changes).toEqual([]);
});

test('the threshold can be set, to a percentage', () => {
  expect(
    changesOf(
      levels([4, 10], [4, 11]).map((value) => benchmark(value)),
      { threshold: 11 },
    ),
  ).toEqual([]);
  expect(() => trend([], { threshold: -1 })).toThrow('-1 is no percentage');
});

test('figures that come only once make room for those that last', () => {
  const crowd = benchmark(0);
  crowd.tables[0].rows = Array.from({ length: MAX_SERIES }, (_, at) => [`once ${at}`, 1]);
  const history = new History();
  for (const run of [crowd, ...levels([5, benchmark(1)], [3, benchmark(2)])]) history.add('', reportWith(run));
  expect([history.isCrowded, history.analyse().trend.changes.length]).toEqual([true, 1]);
});
