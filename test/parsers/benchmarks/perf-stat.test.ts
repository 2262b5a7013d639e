import { expect, test } from 'vitest';
import { cutAt, figuresOf } from '../../support/figures-of.js';
import { fixture } from '../../support/fixtures.js';
import { lines, outlineOf } from '../../support/outcomes.js';

const report = (...rows) =>
  lines(" Performance counter stats for './shop':", '', ...rows, '', '       1,500 seconds time elapsed');

test.each([
  ['5,576.08', '1,234,567'],
  ['5.576,08', '1.234.567'],
  ['5\u202f576,08', '1\u202f234\u202f567'],
  ['5 576,08', '1 234 567'],
  ['5,576.08', '12,34,567'],
  ['5576.08', '1234567'],
])('%s and %s are read in any locale', async (clock, cycles) => {
  expect(await figuresOf(report(`    ${clock} msec task-clock`, `   ${cycles}      cycles     (66.6%)`))).toEqual({
    'counters / task-clock': '5576.08 ms',
    'counters / cycles': '1234567',
    'times / time elapsed / value': '1.5 s',
  });
});

test('counts of one CPU or core name it', async () => {
  const log = report('CPU1            1,200      cycles', 'S0-D0-C1           2              3,400      cycles');
  expect(await figuresOf(log)).toMatchObject({
    'events / CPU1 / cycles / value': '1200',
    'events / S0-D0-C1 / cycles / value': '3400',
  });
});

test('old versions put the unit after the event', async () => {
  const log = report('        12.345678      task-clock (msec)         #    0.990 CPUs utilized');
  expect(await figuresOf(log)).toMatchObject({ 'counters / task-clock': '12.345678 ms' });
});

test('a report that was cut is not hidden by the next', async () => {
  const { text } = fixture('perf-stat/green.log');
  expect(await outlineOf(cutAt(text, '   <not') + text)).toEqual(['perf-stat incomplete', 'perf-stat pass']);
});

test('a clock without a unit is in nanoseconds, or with six decimals in milliseconds', async () => {
  expect(await figuresOf(report('     9,285,941      task-clock:u', '      9.285941      cpu-clock'))).toMatchObject({
    'counters / task-clock:u': '9285941 ns',
    'counters / cpu-clock': '9.285941 ms',
  });
});
