/** Every test's result in every build, in room that grows with the tests and their failures. */
import { isFailure } from '../model/counts.js';
import type { Case, ReportView } from '../model/types.js';
import { IdSet } from './id-set.js';
import { type Home, Reach } from './reach.js';
import type { Result, TestName } from './types.js';

export interface Test extends TestName {
  id: number;
  home: Home;
  /** The last build that named it, and the worst that it did there. */
  seenIn: number;
  worst: number;
}

export interface Page {
  named: IdSet;
  skipped: IdSet;
  retried: IdSet;
  failed: IdSet;
  reach: Reach;
}

/** A build may name a test several times, as on several platforms. The highest of these is its result. */
const [SKIPPED, PASSED, RETRIED, FAILED] = [0, 1, 2, 3];

function rankOf({ status, retries }: Case): number {
  if (status === 'passed') return retries ? RETRIED : PASSED;
  return isFailure(status) ? FAILED : SKIPPED;
}

export class Ledger {
  readonly pages: Page[] = [];
  /** The tests that ever failed or were retried. */
  readonly troubled = new Set<Test>();
  readonly #suites = new Map<string, Map<string, Test>>();
  /** By id. */
  readonly #tests: Test[] = [];

  #testOf({ suite = '', name }: Case, home: Home, previous: Test | undefined): Test {
    // Most builds keep the order of their tests, and comparing a name is faster than hashing it.
    const next = previous && this.#tests[previous.id + 1];
    if (next?.name === name && next.suite === suite) return next;
    let tests = this.#suites.get(suite);
    if (!tests) {
      tests = new Map();
      this.#suites.set(suite, tests);
    }
    let test = tests.get(name);
    if (!test) {
      test = { suite, name, id: this.#tests.length, home, seenIn: -1, worst: SKIPPED };
      tests.set(name, test);
      this.#tests.push(test);
    }
    return test;
  }

  /** go test tells a package after its tests, so in a cut log they have no suite. */
  #onlyNamesakeOf({ suite, name }: Case, format: string): Test | undefined {
    if (suite) return undefined;
    const namesakes = [...this.#suites.values()]
      .map((tests) => tests.get(name))
      .filter((test) => test?.home.format === format);
    return namesakes.length === 1 ? namesakes[0] : undefined;
  }

  add(report: ReportView): void {
    const build = this.pages.length;
    const reach = new Reach(report);
    const named: Test[] = [];
    const runsBefore = new Map<string, number>();
    for (const { format, cases, complete } of report.runs) {
      const home = { format, ordinal: runsBefore.get(format) ?? 0, executed: reach.executedBy(format) };
      runsBefore.set(format, home.ordinal + 1);
      for (const one of cases) {
        const test = (!complete && this.#onlyNamesakeOf(one, format)) || this.#testOf(one, home, named.at(-1));
        if (test.seenIn < build) {
          named.push(test);
          test.seenIn = build;
          test.home = home;
          test.worst = SKIPPED;
        }
        test.worst = Math.max(test.worst, rankOf(one));
        if (test.worst >= RETRIED) this.troubled.add(test);
      }
    }
    const setOf = (tests: Test[]): IdSet => new IdSet(tests.map(({ id }) => id));
    const ranking = (rank: number): IdSet => setOf(named.filter(({ worst }) => worst === rank));
    const previous = this.pages.at(-1);
    this.pages.push({
      named: setOf(named).or(previous?.named),
      skipped: ranking(SKIPPED).or(previous?.skipped),
      retried: ranking(RETRIED),
      failed: ranking(FAILED),
      reach,
    });
  }

  /** One for each build. */
  resultsOf({ id, home }: Test): Result[] {
    return this.pages.map(({ named, skipped, retried, failed, reach }) => {
      if (!named.has(id)) return reach.silenceOn(home) === 'passed' ? 'passed' : 'none';
      if (failed.has(id)) return 'failed';
      if (retried.has(id)) return 'retried';
      return skipped.has(id) ? 'none' : 'passed';
    });
  }

  /** Whether the build skipped the test, or shows that it is no longer there. */
  isDropped({ id, home }: Test, build: number): boolean {
    const { named, skipped, reach } = this.pages[build] as Page;
    return named.has(id) ? skipped.has(id) : reach.silenceOn(home) === 'gone';
  }
}
