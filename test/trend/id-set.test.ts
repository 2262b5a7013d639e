import fc from 'fast-check';
import { expect, test } from 'vitest';
import { IdSet } from '../../src/trend/id-set.js';

const ids = fc.uniqueArray(fc.nat(12));
const membersOf = (set) => [...Array(14).keys()].filter((id) => set.has(id));

test('a set has what it was given, also where it may share another', () => {
  const holds = (mine, other) =>
    expect(membersOf(new IdSet(mine).or(new IdSet(other)))).toEqual(mine.toSorted((a, b) => a - b));
  fc.assert(
    fc.property(ids, ids, (mine, other) => void holds(mine, other)),
    { seed: 1, numRuns: 500 },
  );
});

test('equal sets are shared', () => {
  const earlier = new IdSet([1, 2, 5]);
  expect(new IdSet([5, 2, 1]).or(earlier)).toBe(earlier);
});
