import { expect, test } from 'vitest';
import { convert, scaleOf, withUnits, worseWay } from '../../src/compare/units.js';

test.each([
  [1.1, 'µs', 1100, 'ns'],
  [1.1, 'μs', 1.1, 'usec'],
  [90, 'seconds', 1.5, 'min'],
  [2, 'ms/op', 2000, 'us/iter'],
  [3, 'ops/ms', 3000, '/s'],
  [120, '/min', 2, '1/s'],
  [1, 'MiB/s', 1024, 'KiB/sec'],
  [1, 'MB/s', 1000, 'kB/s'],
  [8, 'Mbits/sec', 1, 'MB/s'],
  [1, 'Gbps', 1000, 'Mbit/s'],
  [2, 'Melem/s', 2000, 'Kelem/s'],
  [1.5, 'M/sec', 1500, 'K/sec'],
  [5, 'rps', 5, 'requests per second'],
  [2, 'GHz', 2000, 'MHz'],
])('%d %s is %d %s', (value, from, expected, to) => {
  expect(scaleOf(from).dimension).toBe(scaleOf(to).dimension);
  expect(convert(value, scaleOf(from), scaleOf(to))).toBe(expected);
});

test("iperf's bytes have binary prefixes, and its bits decimal ones", () => {
  expect([scaleOf('KBytes', 'iperf').factor, scaleOf('Kbits', 'iperf').factor]).toEqual([1024, 125]);
});

test('units of different things do not convert', () => {
  const units = ['ms', 'ms/op', 'ops/ms', 'MB', 'MB/s', 'B/op', 'allocs/op', '%', 'ticks'];
  expect(new Set(units.map((one) => scaleOf(one).dimension)).size).toBe(units.length);
});

test.each([
  ['total time (s)', { name: 'total time', units: 's' }],
  ['ns/op', { name: '', units: 'ns/op' }],
  ['read/write ratio', { name: 'read/write ratio' }],
  ['min', { name: 'min' }],
])('the name %s tells its units, if it has any', (name, column) => {
  expect(withUnits({ name })).toEqual(column);
});

test.each([
  ['mean', 'ms', 1],
  ['ns/op', undefined, 1],
  ['B/op', undefined, 1],
  ['allocs/op', undefined, 1],
  ['errors', '/s', 1],
  ['peak memory', 'MB', 1],
  ['latency avg (ms)', undefined, 1],
  ['Score', 'ops/s', -1],
  ['MB/s', undefined, -1],
  ['transactions (per sec)', undefined, -1],
  ['IOPS', undefined, -1],
  ['events per second', undefined, -1],
  ['branch coverage', undefined, -1],
  ['Transfer', 'MBytes', undefined],
  ['free memory (K)', undefined, undefined],
  ['%idle', '%', undefined],
  ...['stddev', 'StdDev', 'stdev', 'Error', 'IQR', '+/-', '+-', 'σ'].map((name) => [name, 'ms', undefined]),
  ['iterations', undefined, undefined],
  ['Rounds', undefined, undefined],
])('more of %s in %s is worse by %s', (name, units, way) => {
  expect(worseWay(withUnits({ name, units }))).toBe(way);
});

test('a row that holds a spread has no direction', () => {
  const time = { name: 'Time', units: 'ns' };
  expect([worseWay(time, ['BM_sort_stddev']), worseWay(time, ['BM_sort_mean'])]).toEqual([undefined, 1]);
});

test.each([
  [['cycles'], 'value', undefined, 1],
  [['BM_errors', 'items_per_second'], 'value', '1/s', -1],
  [['page-faults', 'rate'], 'value', '1/s', undefined],
  [['Cart.total:·gc.alloc.rate', 'avgt'], 'Score', 'MB/s', undefined],
  [['Cart.total:·gc.alloc.rate.norm', 'avgt'], 'Score', 'B/op', 1],
])('the row %j tells what its %s is', (row, name, units, way) => {
  expect(worseWay({ name, units }, row)).toBe(way);
});
