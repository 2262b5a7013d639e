import { expect, test } from 'vitest';
import { cutAt, figuresOf } from '../../support/figures-of.js';
import { fixture } from '../../support/fixtures.js';
import { lines, outlineOf } from '../../support/outcomes.js';

const { text } = fixture('mixed/pytest-benchmark.log');

test('each pytest session has a run of its own beside it', async () => {
  const once = ['pytest pass', 'pytest-benchmark pass'];
  expect(await outlineOf(text + text)).toEqual([...once, ...once]);
});

test('a log that is cut between two groups is incomplete', async () => {
  const cut = cutAt(fixture('pytest-benchmark/compare.log').text, "benchmark 'io'");
  expect(await outlineOf(cut)).toEqual(['pytest-benchmark incomplete']);
});

test('in a comparison, the present figures keep their plain names', async () => {
  const log = text.replace('test_total  ', 'test_total (NOW)  ').replace('test_save ', 'test_save (0001_base) ');
  expect(await figuresOf(log)).toMatchObject({
    'results / test_total / Min': '648.2 ns',
    'saved results / io / test_save (0001_base) / Min': '2.0667 ms',
  });
});

test('a regression that the user asked to fail on is an error', async () => {
  const failure = "\ttest_total (0001_base) - Field 'min' has failed PercentageRegressionCheck: 9.1 > 5.0";
  const log = fixture('pytest-benchmark/compare.log').text + lines('Performance has regressed:', failure);
  expect(await outlineOf(log)).toEqual(['pytest-benchmark fail']);
});
