import { describe, expect, test } from 'vitest';
import { axisOf } from '../../../../../src/export/kinds/html/page/axis.js';
import { planOf, valuesOf } from '../../../../../src/export/kinds/html/page/plot-plan.js';

/** The plan of a table written as lines of words, under its header. */
function planFor(kind, lines, name = 'table') {
  const [header, ...rows] = lines.map((line) => line.split(' '));
  const cells = rows.map((row) => row.map((word) => (Number.isNaN(Number(word)) ? word : Number(word))));
  return planOf({ name, kind, columns: header.map((word) => ({ name: word })) }, cells);
}

const firstChart = (plan) => plan.lines.map((line) => [line.name, valuesOf(plan, line, plan.measures[0])]);

describe('a plan', () => {
  test('has a line for each device over time, with a gap where one is missing', () => {
    const plan = planFor('monitor', ['time tps DEV', '10:00:00 0 sda', '10:00:00 2 sdb', '10:00:05 3 sdb']);
    expect(plan.axis).toEqual({ scale: 'clock', positions: [36_000, 36_005] });
    expect(firstChart(plan)).toEqual([
      ['sda', [0, null]],
      ['sdb', [2, 3]],
    ]);
  });

  test('counts the samples of a monitor that prints no time', () => {
    const plan = planFor('monitor', ['Device tps', 'sda 1', 'sdb 2', 'sda 3', 'sdb 4']);
    expect(plan.axis).toEqual({ scale: 'sample', positions: [1, 2] });
    expect(firstChart(plan)).toEqual([
      ['sda', [1, 3]],
      ['sdb', [2, 4]],
    ]);
  });

  test("has a line for each of iozone's record sizes, along the file size", () => {
    const plan = planFor('benchmark', ['kB reclen write', '64 16 1', '128 4 2', '128 16 3']);
    expect(plan.axis).toEqual({ scale: 'size', positions: [64, 128] });
    expect(firstChart(plan)).toEqual([
      ['4', [null, 2]],
      ['16', [1, 3]],
    ]);
  });

  test('goes along the record size where there is one file size', () => {
    expect(planFor('benchmark', ['kB reclen write', '64 4 1', '64 8 2']).axis.positions).toEqual([4, 8]);
  });

  test('goes along the minutes of a throughput table', () => {
    expect(planFor('benchmark', ['minute orders', '0 5', '1 7']).axis).toEqual({ scale: 'linear', positions: [0, 1] });
  });

  test('puts an interval at its end, and has no chart of its start', () => {
    const plan = planFor('benchmark', ['start end Bitrate', '0 1 90', '1 2 80']);
    expect(plan.axis.positions).toEqual([1, 2]);
    expect(plan.measures.map(({ name }) => name)).toEqual(['Bitrate']);
  });

  test.each([
    ['one sample', 'monitor', ['time CPU idle', '10:00:00 all 9', '10:00:00 one 8']],
    ['a profile', 'monitor', ['ticks symbol', '9 idle', '4 copy', '2 read', '1 copy']],
    ['results in no order', 'benchmark', ['clients speed', '4 9', '2 8']],
    ['how long tests took', 'test', ['time files', '0.1 9', '0.4 8']],
    ['averages', 'monitor', ['idle', '9', '8'], 'cpu average'],
  ])('is not made for %s', (_, kind, lines, name) => {
    expect(planFor(kind, lines, name)).toBeUndefined();
  });
});

describe('an axis', () => {
  const stepsOf = (...times) => axisOf(times, false).positions.map((position, _, [first]) => position - first);

  test('reads a 12-hour clock, past noon and midnight', () => {
    expect(stepsOf('11:00:00 AM', '12:00:00 PM', '11:00:00 PM', '12:00:00 AM')).toEqual([0, 3600, 43_200, 46_800]);
  });

  test('keeps the days between ISO dates', () => {
    expect(stepsOf('2024-02-28T10:00:00', '2024-03-01T10:00:00')).toEqual([0, 2 * 86_400]);
  });

  test('spaces samples evenly when the clock is put back', () => {
    expect(axisOf(['02:50:00', '02:00:00'], false)).toEqual({ scale: 'sample', positions: [1, 2] });
  });
});
