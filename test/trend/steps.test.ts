import { expect, test } from 'vitest';
import { NOISES, plant, score, seeded } from '../../bench/trend-series.js';
import { stepsOf } from '../../src/trend/steps.js';
import { levels } from '../support/histories.js';

const placesIn = (values, threshold = 5) => stepsOf(values, threshold).map(({ index }) => index);
const jittered = (values) => values.map((value, at) => value * (1 + 0.02 * Math.sin(at * at)));

test('a step is at the first value of its level, between the medians of the two', () => {
  expect(stepsOf(levels([3, 10], [3, 12]), 5)).toEqual([{ index: 3, before: 10, after: 12 }]);
  expect(placesIn(jittered(levels([20, 100], [10, 130], [20, 100], [3, 70])))).toEqual([20, 30, 50]);
});

test.each([
  ['a lone spike', levels([10, 100], [1, 9000], [10, 100])],
  ['two spikes in a row', levels([10, 100], [2, 300], [10, 100])],
  ['a spike in the first build', levels([1, 300], [10, 100])],
  ['a spike in the last build', levels([10, 100], [1, 300])],
  ['a zero', levels([10, 100], [1, 0], [10, 100])],
  ['too short a series', [1, 1, 5, 5, 5]],
])('%s is no step', (_, values) => {
  expect([placesIn(values), placesIn(jittered(values))]).toEqual([[], []]);
});

test('a last digit that flickers is no step', () => {
  expect(placesIn([...'111121111122211111211111112111'].map(Number))).toEqual([]);
});

test('a step counts from the threshold on', () => {
  const [small, large] = [104, 105].map((value) => levels([5, 100], [5, value]));
  expect([placesIn(small), placesIn(large), placesIn(small, 1), placesIn(large, 6)]).toEqual([[], [5], [5], []]);
});

test('a series may hold zero and less', () => {
  expect(placesIn(levels([5, 0], [5, 3], [5, -3], [5, 0]))).toEqual([5, 10, 15]);
});

test.each(Object.keys(NOISES).slice(0, 3))('planted steps are found under noise that is %s', (noise) => {
  const random = seeded(1);
  const series = Array.from({ length: 300 }, () => plant(random, NOISES[noise]));
  expect(score(series.map(({ steps, values }) => [steps, placesIn(values)])).f1).toBeGreaterThanOrEqual(0.95);
});
