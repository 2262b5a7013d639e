/** What it means that a build does not name a test. */
import { statusesOf } from '../model/counts.js';
import type { ReportView, RunView } from '../model/types.js';

/** Where a test was last named: in which format, and after how many other runs of that format. */
export interface Home {
  format: string;
  ordinal: number;
}

/** The log names only its failures; the test is no longer there; or the build did not get that far. */
export type Silence = 'passed' | 'gone' | 'unreached';

/** The notes of runners that do not even count their passes: go test without -v, Gradle, testthat. */
const UNCOUNTED = /neither names nor counts|printed no count|prints no totals/;

export const tellsOfUncounted = (note: string): boolean => UNCOUNTED.test(note);

export const hasUncountedPasses = ({ notes }: RunView): boolean => notes.some(tellsOfUncounted);

export const unnamedPassesOf = ({ counts, cases }: RunView): number =>
  Math.max(0, counts.passed - statusesOf(cases).passed);

/** An error may be a suite that did not load, and a failure without a name may be any test's. */
function accountsForAll({ complete, counts, cases }: RunView): boolean {
  const { failed, broken } = statusesOf(cases);
  return complete && counts.errors === 0 && failed + broken >= counts.failed;
}

export class Reach {
  readonly #formats = new Map<string, { runs: number; accountsForAll: boolean; namesAll: boolean }>();
  readonly #hasPassed: boolean;
  readonly #hasLostInput: boolean;

  constructor({ runs, verdict }: ReportView) {
    this.#hasPassed = verdict === 'pass';
    this.#hasLostInput = runs.some(({ format }) => format === 'unread');
    for (const run of runs) {
      const all = this.#formats.get(run.format) ?? { runs: 0, accountsForAll: true, namesAll: true };
      all.runs++;
      all.accountsForAll &&= accountsForAll(run);
      all.namesAll &&= unnamedPassesOf(run) === 0 && !hasUncountedPasses(run);
      this.#formats.set(run.format, all);
    }
  }

  silenceOn({ format, ordinal }: Home): Silence {
    const all = this.#formats.get(format);
    // A job that fails in one step does not run the next.
    const mayHaveStopped = !this.#hasPassed && (all?.runs ?? 0) <= ordinal;
    if (mayHaveStopped || this.#hasLostInput || all?.accountsForAll === false) return 'unreached';
    return all?.namesAll === false ? 'passed' : 'gone';
  }
}
