/**
 * The recap and totals that gotestsum adds to whichever of its formats came before. With `--rerun-fails` it prints
 * totals after each attempt, which sum all the attempts so far, and the recap only after the last.
 *
 *     DONE 12 tests, 1 skipped, 1 failure in 0.310s
 *
 *     === Failed
 *     === FAIL: cart TestTotal (0.01s)
 *         cart_test.go:12: total is 4, want 5
 *
 *     DONE 2 runs, 13 tests, 1 skipped, 1 failure in 0.520s
 */
import { type Case, type Parser, type Status, TextBlock } from '../../../src/api/index.js';
import { parseDuration } from '../../support/text/duration.js';
import type { GoBuild } from './build.js';
import { testEvidence } from './evidence.js';
import type { GoFailures } from './failures.js';
import { STATUS } from './package-run.js';

export const DONE =
  /^DONE (?:(?<runs>\d{1,9}) runs, )?(?<tests>\d{1,9}) tests?(?:, (?<skipped>\d{1,9}) skipped)?(?:, (?<failed>\d{1,9}) failures?)?(?:, \d{1,9} errors?)? in (?<time>\d[\d.hm]{0,20}s)$/;
export const RECAP_ENTRY =
  /^=== (?<word>FAIL|SKIP): (?<suite>\S{1,500}) (?<name>\S{0,4000})(?: \(re-run (?<retry>\d{1,9})\))? \((?:(?<seconds>[\d.]{1,20})s|unknown|panic)\)$/;
const RECAP_HEADING = /^=== (?:Skipped|Failed|Errors)$/;

type Sums = Record<'runs' | 'tests' | 'failed' | 'skipped', number>;

export class Gotestsum {
  /** `retrying`: totals with failures have come without a recap, so another attempt may follow. */
  state: 'before' | 'retrying' | 'recap' | 'done' = 'before';
  durationMs: number | undefined;
  /** Whether all that failed has passed on a retry. */
  hasRecovered = false;

  readonly #parser: Parser;
  readonly #build: GoBuild;
  readonly #failures: GoFailures;
  /** The statuses whose tests the format before the recap has named already. */
  #named: Status[] = [];
  #open: { one: Case; retry: number; output: TextBlock } | undefined;
  #first: Sums | undefined;
  #latest: Sums | undefined;
  /** Of the latest attempt alone. */
  #failed = 0;
  /** The totals count these among the failures, but not among the tests. */
  #failedPackages = 0;

  constructor(parser: Parser, build: GoBuild, failures: GoFailures) {
    this.#parser = parser;
    this.#build = build;
    this.#failures = failures;
  }

  /** The number of the retry that may be running, or 0. */
  get retry(): number {
    return this.state === 'retrying' ? (this.#latest?.runs ?? 0) : 0;
  }

  /** Whether the line is gotestsum's own. */
  take(line: string): boolean {
    if (line.startsWith('DONE ') && this.#takeTotals(line)) return true;
    const isMarked = line.startsWith('=== ') && !line.startsWith('=== RUN');
    const entry = isMarked ? RECAP_ENTRY.exec(line)?.groups : undefined;
    if (entry || (isMarked && RECAP_HEADING.test(line))) {
      this.#closeEntry();
      this.#beginRecap();
      if (entry) this.#beginEntry(entry);
      else if (line.endsWith('Errors')) this.#build.expectErrors();
    } else if (this.#open) this.#open.output.add(line);
    else if (this.state === 'recap') this.#build.take(line);
    return this.state === 'recap';
  }

  flush(): void {
    this.#closeEntry();
    const retries = (this.#latest?.runs ?? 1) - 1;
    const failed = retries > 0 ? this.#settleRetries(retries) : Math.max(0, this.#failed - this.#failedPackages);
    const first = this.#first ?? this.#withoutRetries();
    if (first) {
      const { tests, skipped } = first;
      this.#parser.addTotals({ passed: Math.max(0, tests - failed - skipped), failed, skipped });
    } else if (retries > 0) this.#parser.markIncomplete("the log has neither the first attempt's totals nor the recap");
    this.#first = this.#latest = undefined;
  }

  /** Where the head of the log is lost, the recap tells how often tests were run again. */
  #withoutRetries(): Sums | undefined {
    const again = this.#failures.all.reduce((sum, { draft }) => sum + (draft.retries ?? 0), 0);
    return this.#latest && again > 0 ? { ...this.#latest, tests: this.#latest.tests - again } : undefined;
  }

  /** Gives the number of tests that never passed. */
  #settleRetries(retries: number): number {
    const all = this.#failures.all;
    const lasting = all.filter(({ failedRetry }) => failedRetry >= retries);
    if (this.#failed > 0 && lasting.length === 0) return this.#failed;
    for (const { draft, failedRetry } of all) {
      draft.retries = Math.min(failedRetry + 1, retries);
      if (failedRetry < retries) draft.status = 'passed';
    }
    this.hasRecovered = lasting.length === 0;
    return lasting.length;
  }

  #beginRecap(): void {
    if (this.state === 'recap') return;
    if (this.state === 'before') this.#build.forgetNameless();
    this.state = 'recap';
    if (this.#failures.all.length > 0 || (!this.#first && this.#parser.numFailed > 0)) this.#named.push('failed');
    if (this.#parser.numSkipped > 0) this.#named.push('skipped');
  }

  #beginEntry({ word = '', suite, name = '', retry, seconds }: Record<string, string | undefined>): void {
    const status = STATUS[word] as Status;
    const one = { name, suite, status, durationMs: Number(seconds) * 1000, logLine: this.#parser.lineNumber };
    this.#open = { one, retry: Number(retry ?? 0), output: new TextBlock() };
  }

  #closeEntry(): void {
    if (!this.#open) return;
    const { one, retry, output } = this.#open;
    const { name, suite = '', status } = one;
    this.#open = undefined;
    if (name === '') {
      if (retry === 0) this.#failedPackages++;
      this.#build.failPackage(suite, output.text);
    } else if (retry > 0) {
      const known = this.#failures.find(name, suite);
      for (const failure of known ? [known] : this.#failures.namesakes(name)) failure.failedRetry = retry;
    } else if (!this.#named.includes(status)) this.#failures.draft({ ...one, ...testEvidence(output.text) });
    else if (status === 'failed') {
      // The format `testname` prints a failure's output, but no line that closes its package.
      const unplaced = this.#failures.namesakes(name).find(({ draft }) => !draft.suite);
      if (unplaced) unplaced.draft.suite = suite;
    }
  }

  #takeTotals(line: string): boolean {
    const groups = DONE.exec(line)?.groups;
    if (!groups) return false;
    this.#closeEntry();
    const { runs = 1, tests, failed = 0, skipped = 0, time } = groups;
    const sums = { runs: Number(runs), tests: Number(tests), failed: Number(failed), skipped: Number(skipped) };
    const before = this.#latest;
    if (sums.runs === 1) {
      if (before) this.flush();
      this.#first = sums;
      this.#failed = sums.failed;
    } else if (!before) this.#failed = this.state === 'recap' ? 0 : sums.failed;
    // An attempt that ran no test, as when its build fails, has mended nothing.
    else if (sums.tests > before.tests) this.#failed = Math.max(0, sums.failed - before.failed);
    this.#latest = sums;
    this.durationMs = parseDuration(time);
    if (this.state === 'before' && this.#failed > 0) this.#build.forgetNameless();
    this.state = this.state === 'recap' || this.#failed === 0 ? 'done' : 'retrying';
    this.#parser.markComplete();
    return true;
  }
}
