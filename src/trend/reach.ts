/** What it means that a build does not name a test. */
import { statusesOf } from '../model/counts.js';
import type { ReportView, RunView } from '../model/types.js';

/** Where a test was last named: in which format, and after how many other runs of that format. */
export interface Home {
  format: string;
  ordinal: number;
  /** The tests that runs of that format counted in that build. */
  executed: number;
}

/** The log names only its failures; the test is no longer there; or the build did not get that far. */
export type Silence = 'passed' | 'gone' | 'unreached';

/** The notes of runners that do not even count their passes: go test without -v, Gradle, testthat. */
const UNCOUNTED = /neither names nor counts|printed no count|prints no totals/;

/** These stop at the first module that fails, and still end with their totals. */
const STOPS_AT_MODULE = new Set(['gradle', 'maven']);

export const tellsOfUncounted = (note: string): boolean => UNCOUNTED.test(note);

export const hasUncountedPasses = ({ notes }: RunView): boolean => notes.some(tellsOfUncounted);

export const unnamedPassesOf = ({ counts, cases }: RunView): number =>
  Math.max(0, counts.passed - statusesOf(cases).passed);

/** An error may be a suite that did not load, and a failure without a name may be any test's. */
function accountsForAll({ complete, counts, cases }: RunView): boolean {
  const { failed, broken } = statusesOf(cases);
  return complete && counts.errors === 0 && failed + broken >= counts.failed;
}

/** All of a build's runs of one format. */
interface Runs {
  runs: number;
  executed: number;
  hasFailed: boolean;
  accountsForAll: boolean;
  namesAll: boolean;
}

const NO_RUNS: Runs = { runs: 0, executed: 0, hasFailed: false, accountsForAll: true, namesAll: true };

export class Reach {
  readonly #formats = new Map<string, Runs>();
  readonly #hasPassed: boolean;
  readonly #hasLostInput: boolean;

  constructor({ runs, verdict }: ReportView) {
    this.#hasPassed = verdict === 'pass';
    this.#hasLostInput = runs.some(({ format }) => format === 'unread');
    for (const run of runs) {
      const all = this.#formats.get(run.format) ?? { ...NO_RUNS };
      all.runs++;
      all.executed += run.counts.executed;
      all.hasFailed ||= run.verdict === 'fail';
      all.accountsForAll &&= accountsForAll(run);
      all.namesAll &&= unnamedPassesOf(run) === 0 && !hasUncountedPasses(run);
      this.#formats.set(run.format, all);
    }
  }

  executedBy(format: string): number {
    return (this.#formats.get(format) ?? NO_RUNS).executed;
  }

  silenceOn({ format, ordinal, executed }: Home): Silence {
    const all = this.#formats.get(format) ?? NO_RUNS;
    // A job that fails in one step does not run the next.
    const lacksStep = !this.#hasPassed && all.runs <= ordinal;
    const lacksModule = STOPS_AT_MODULE.has(format) && all.hasFailed && all.executed < executed;
    if (lacksStep || lacksModule || this.#hasLostInput || !all.accountsForAll) return 'unreached';
    return all.namesAll ? 'gone' : 'passed';
  }
}
