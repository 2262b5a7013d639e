/** Builds in which most tests that usually pass failed: the fault is the machine's, or one that all tests share. */
import { unnamedFailuresOf } from '../compare/diff.js';
import type { ReportView } from '../model/types.js';
import type { Ledger, Page } from './ledger.js';
import { hasUncountedPasses, unnamedPassesOf } from './reach.js';
import { median } from './steps.js';

/** One or two failures are those tests' own, however small the suite. */
const LEAST_FAILURES = 3;
/** The same where a log does not tell how many tests there are. */
const LEAST_FAILURES_OF_UNKNOWN = 20;

/** What a build's totals tell beyond its cases. */
export interface Extent {
  unnamedPasses: number;
  unnamedFailures: number;
  executed: number;
  isCut: boolean;
  isUncounted: boolean;
}

export function extentOf(report: ReportView): Extent {
  const { runs, counts } = report;
  return {
    unnamedPasses: runs.reduce((sum, run) => sum + unnamedPassesOf(run), 0),
    unnamedFailures: unnamedFailuresOf(report),
    executed: counts.executed,
    isCut: runs.length === 0 || runs.some((run) => !run.complete),
    isUncounted: runs.some(hasUncountedPasses),
  };
}

/** For each build, its failures of tests that pass more often than not in the other builds. */
function surprisesOf(ledger: Ledger): number[] {
  const surprises = ledger.pages.map(() => 0);
  for (const test of ledger.troubled) {
    const results = ledger.resultsOf(test);
    const lead = results.reduce((sum, result) => sum + (result === 'failed' ? -1 : result === 'none' ? 0 : 1), 0);
    if (lead < 0) continue;
    results.forEach((result, build) => {
      if (result === 'failed') (surprises[build] as number)++;
    });
  }
  return surprises;
}

export function outagesOf(ledger: Ledger, extents: readonly Extent[]): boolean[] {
  const surprises = surprisesOf(ledger);
  const usuallyUnnamed = median(extents.map(({ unnamedFailures }) => unnamedFailures));
  const wholeSuite = extents.reduce((most, { executed }) => Math.max(most, executed), 0);
  return extents.map(({ unnamedPasses, unnamedFailures, isCut, isUncounted }, build) => {
    const { named, skipped, failed } = ledger.pages[build] as Page;
    const passing = named.size - skipped.size - failed.size + unnamedPasses;
    const failing = (surprises[build] as number) + Math.max(0, unnamedFailures - usuallyUnnamed);
    const isSure = !isUncounted && (!isCut || failing > wholeSuite / 2);
    return failing > passing && failing >= (isSure ? LEAST_FAILURES : LEAST_FAILURES_OF_UNKNOWN);
  });
}
