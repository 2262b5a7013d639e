import { expect, test } from 'vitest';
import { merge, toReport } from '../../src/model/report.js';
import { anyReport, forAll } from '../support/any-report.js';

test('counts add up, in each run and over the runs', () =>
  forAll(anyReport, async ({ counts, runs, verdict }) => {
    for (const one of [counts, ...runs.map((run) => run.counts)]) {
      expect(one.executed).toBe(one.passed + one.failed + one.skipped + one.inconclusive);
    }
    for (const key of Object.keys(counts))
      expect(counts[key]).toBe(runs.reduce((sum, run) => sum + run.counts[key], 0));
    if (counts.failed + counts.errors > 0) expect(verdict).toBe('fail');
  }));

test('merging is associative', () =>
  forAll(anyReport, anyReport, anyReport, async (a, b, c) => {
    expect(toReport(merge([merge([a, b]), c]))).toEqual(toReport(merge([a, merge([b, c])])));
  }));
