import { expect, test } from 'vitest';
import { PlacedTotals } from '../../../../parsers/support/runners/placed-totals.js';
import { recorded } from '../../../support/scripted.js';

const WORDS = { line: /^\d+ (?:good|bad)/, passed: ['good'], failed: ['bad'] };

function read(place, ...lines) {
  const { complete, counts } = recorded((parser) => {
    const totals = new PlacedTotals(parser, { ...WORDS, ...place });
    for (const line of lines) totals.take(line);
    totals.end();
  });
  return { complete, passed: counts.passed, failed: counts.failed };
}

test('totals count only after the line that they follow', () => {
  const lines = ['9 good', 'Done', '', '2 good, 1 bad', '8 good'];
  expect(read({ follows: /^Done/ }, ...lines)).toEqual({ complete: true, passed: 2, failed: 1 });
});

test('totals on several lines count only before the line that they precede', () => {
  const lines = ['9 bad', 'output', '2 good', '1 bad', '', 'Done'];
  expect(read({ precedes: /^Done/ }, ...lines)).toEqual({ complete: true, passed: 2, failed: 1 });
});

test('totals that end a log without their neighbour count, but leave the run incomplete', () => {
  expect(read({ precedes: /^Done/ }, '2 good')).toEqual({ complete: false, passed: 2, failed: 0 });
  expect(read({ follows: /^Done/ }, '1 bad', '')).toEqual({ complete: false, passed: 0, failed: 1 });
});

test('totals that begin a log without their neighbour count, but leave the run incomplete', () => {
  expect(read({ follows: /^Done/ }, '1 bad', 'Bye')).toEqual({ complete: false, passed: 0, failed: 1 });
});

test('totals amid the output of a killed run count for nothing', () => {
  expect(read({ follows: /^Done/ }, 'Start', '9 good', 'Killed')).toEqual({ complete: false, passed: 0, failed: 0 });
});
