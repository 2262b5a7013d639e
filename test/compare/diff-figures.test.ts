import { expect, test } from 'vitest';
import { diffFigures } from '../../src/compare/diff-figures.js';
import { benchmark } from '../support/histories.js';
import { reportWith } from '../support/reports.js';

const changes = (old, now) => diffFigures(reportWith(old), reportWith(now));
const mean = (value, units) => benchmark(value, { name: 'mean', units });

test('the old figure is converted into the new units', () => {
  expect(changes(mean(900, 'ns'), mean(1.08, 'µs'))).toEqual([
    { format: 'bench', name: 'results / parse / mean', units: 'µs', old: 0.9, new: 1.08, percent: 20 },
  ]);
});

test('the same figure in other units is no change', () => {
  expect(changes(mean(1.1, 'µs'), mean(1100, 'ns'))).toEqual([]);
});

test('a time is not compared with a rate', () => {
  expect(changes(mean(2, 'ms/op'), mean(500, 'ops/s'))).toEqual([]);
});

test("units in a property's key or a column's name are converted too", () => {
  const read = (key, value) => ({ kind: 'benchmark', properties: { [key]: value } });
  expect(changes(read('read (KiB/s)', 512), read('read (MiB/s)', 1))).toMatchObject([{ old: 0.5, percent: 100 }]);
  expect(changes(benchmark(2, { name: 'us/op' }), benchmark(1000, { name: 'ns/op' }))).toMatchObject([
    { percent: -50 },
  ]);
});

test('a figure that is printed in two units is compared in each', () => {
  const columns = ['KiB/s', 'kB/s'].map((units) => ({ name: 'BW', units }));
  const run = (...row) => ({ tables: [{ name: 'jobs', columns, rows: [row] }] });
  expect(changes(run(200, 205), run(400, 410)).map(({ old }) => old)).toEqual([200, 205]);
});
