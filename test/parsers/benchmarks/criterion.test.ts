import { expect, test } from 'vitest';
import { figuresOf } from '../../support/figures-of.js';
import { lines, outlineOf } from '../../support/outcomes.js';

const INDENT = ' '.repeat(24);
const TIME = 'time:   [998.15 ps 1.0021 ns 1.0068 ns]';
const warming = (name) => `Benchmarking ${name}: Warming up for 3.0000 s`;

test('the bounds take the unit of the estimate', async () => {
  expect(await figuresOf(lines('a name that fills its own line', INDENT + TIME))).toEqual({
    'time / a name that fills its own line / lower bound': '0.99815 ns',
    'time / a name that fills its own line / estimate': '1.0021 ns',
    'time / a name that fills its own line / upper bound': '1.0068 ns',
  });
});

test('progress may overtake a result', async () => {
  const log = [warming('a'), warming('b'), 'a'.padEnd(24) + TIME, 'b'.padEnd(24) + TIME];
  expect(await outlineOf(lines(...log))).toEqual(['criterion pass']);
  expect(await outlineOf(lines(...log.slice(0, -1)))).toEqual(['criterion incomplete']);
});

test('what a benchmark prints starts nothing', async () => {
  expect(await outlineOf(lines(warming('a'), 'running 3 tests', 'a'.padEnd(24) + TIME))).toEqual(['criterion pass']);
});
