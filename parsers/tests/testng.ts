/**
 * TestNG. From `-verbose 2` it names the tests of each `<test>` when that is over, and counts them under the names.
 *
 *     PASSED: loads
 *     FAILED: weighs
 *     java.lang.AssertionError: expected [4] but found [3]
 *
 *     ===============================================
 *         Command line test
 *         Tests run: 2, Failures: 1, Skips: 0
 *     ===============================================
 *
 *     ===============================================
 *     Command line suite
 *     Total tests run: 2, Passes: 1, Failures: 1, Skips: 0
 *     ===============================================
 */
import { type Case, END_OF_RECORD, type LineResult, Parser, type Status, UNCLAIMED } from '../../src/api/index.js';
import { ProgramInterruption } from '../support/runners/interruption.js';
import { JavaTrace } from '../support/runners/java-trace.js';
import { wordedCounts, wordedTotals } from '../support/runners/worded-counts.js';

const BANNER = /^\.\.\. TestNG (?<version>\d[\w.-]{1,30}) by C/;
const RUNNING = /^\[TestNG\] Running:$/;
const RESULT = /^(?<word>PASSED|FAILED|SKIPPED|RETRIED)(?<setup> CONFIGURATION)?: (?<test>\S.*)/;
const QUALIFIED = /^(?<suite>[\w$.]{1,500})\.(?<name>[\w$]{1,500}(?:\(.*)?)$/;
const RULE = '='.repeat(47);
const TEST_TOTALS = /^ {4}Tests run: \d{1,9}, Failures: \d{1,9}, Skips: \d/;
const TOTALS = /^Total tests run: \d{1,9}, (?:Passes: \d{1,9}, )?Failures: \d{1,9}, Skips: \d/;
/** A test that is truly skipped has no exception, or TestNG's own. */
const ATTEMPT_FAILED = /^(?!org\.testng\.SkipException|java\.lang\.Throwable: Method )\S/;
const CONFIGURATION = /^Configuration Failures: [1-9]/;

const STATUS: Record<string, Status> = { PASSED: 'passed', FAILED: 'failed', SKIPPED: 'skipped' };
/** Results that wait for the totals under them. More than this are no look-alikes. */
const MAX_LISTED = 10_000;

/** An attempt that was retried counts as run. */
function totalsOf(line: string): Record<string, number> {
  const words = { total: ['Tests run', 'Total tests run'], failed: ['Failures'], skipped: ['Skips'] };
  const { passed, failed, skipped } = wordedTotals(line, words);
  const count = wordedCounts(line);
  return {
    passed: line.includes('Passes') ? count('Passes') : Math.max(0, passed - count('Retries')),
    failed,
    skipped,
  };
}

export class TestngParser extends Parser {
  static override format = 'testng';
  static override description = 'TestNG 6 and 7, run by itself or by Ant';
  static override endMarker = "the suite's totals";
  static override detect = [BANNER, RUNNING, TEST_TOTALS, TOTALS];

  /** Version 7 may print nothing before its results. */
  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    if (BANNER.test(line) || RUNNING.test(line)) return 0;
    if (earlier.at(-2) !== RULE) return false;
    const first = TOTALS.test(line) ? -1 : earlier.findIndex((one) => RESULT.test(one));
    return first < 0 ? 2 : earlier.length - first;
  }

  readonly #interruption = new ProgramInterruption();
  #listed: { one: Case; word: string; isSetup: boolean }[] = [];
  #trace: JavaTrace | undefined;
  #state: 'before' | 'announced' | 'running' | 'counted' = 'before';
  #linesSinceRule = Number.POSITIVE_INFINITY;
  #skippedAttempts = 0;

  parseLine(line: string): LineResult {
    if (this.#state === 'counted') return this.#takeEnding(line);
    const isPlaced = ++this.#linesSinceRule === 2;
    if (BANNER.test(line) || RUNNING.test(line)) return this.#begin(BANNER.exec(line)?.groups?.version);
    if (line === RULE) {
      this.#linesSinceRule = 0;
      this.#endTrace();
    } else if (isPlaced && TEST_TOTALS.test(line)) this.#recordListed(totalsOf(line));
    else if (isPlaced && TOTALS.test(line)) {
      const { skipped = 0, ...others } = totalsOf(line);
      this.addTotals({ ...others, skipped: Math.max(0, skipped - this.#skippedAttempts) });
      this.#state = 'counted';
    } else if (!this.#takeResult(line)) {
      // A test's description comes between its name and its exception.
      if (!/^ {8}(?! {0,8}at )/.test(line)) this.#trace?.add(line);
      return this.#interruption.other(line);
    }
  }

  #begin(version: string | undefined): LineResult {
    if (this.#state === 'running' || (version && this.#state === 'announced')) return UNCLAIMED;
    if (version) this.setProperty('version', version);
    this.#state = version ? 'announced' : 'running';
  }

  #takeEnding(line: string): LineResult {
    if (line === RULE) return END_OF_RECORD;
    if (!line.startsWith('Configuration Failures: ')) return UNCLAIMED;
    if (CONFIGURATION.test(line)) this.markFailed(line);
  }

  #takeResult(line: string): boolean {
    const { word, setup, test } = RESULT.exec(line)?.groups ?? {};
    if (!word || !test) return false;
    this.#endTrace();
    this.#interruption.resume();
    if (this.#listed.length === MAX_LISTED) this.#recordListed({});
    const { suite, name = test } = QUALIFIED.exec(test)?.groups ?? {};
    const one: Case = { suite, name, status: STATUS[word] ?? 'skipped', logLine: this.lineNumber };
    this.#listed.push({ one, word, isSetup: setup !== undefined });
    if (word === 'FAILED' || word === 'SKIPPED') this.#trace = new JavaTrace(one);
    return true;
  }

  #endTrace(): void {
    this.#trace?.end();
    this.#trace = undefined;
  }

  /** TestNG's own list comes last, so any results beyond its counts are the first, and were printed by tests. */
  #recordListed(left: Record<string, number>): void {
    const retries = new Map<string, number>();
    const kept: Case[] = [];
    const concluded = new Set(this.#listed.filter(({ one }) => one.status !== 'skipped').map(({ one }) => one.name));
    const hasSetup = this.#listed.some(({ isSetup }) => isSetup);
    for (const { one, word, isSetup } of this.#listed.reverse()) {
      const { suite, name, status, message, details, location, logLine } = one;
      // Version 6 calls an attempt that it retries skipped.
      const isAttempt = word === 'SKIPPED' && !hasSetup && concluded.has(name) && ATTEMPT_FAILED.test(message ?? '');
      if (isAttempt) this.#skippedAttempts++;
      if (word === 'RETRIED' || isAttempt) retries.set(`${suite}.${name}`, (retries.get(`${suite}.${name}`) ?? 0) + 1);
      else if (isSetup && status === 'failed') this.addError(`${name}: ${message}`, { details, location, logLine });
      else if (!isSetup && left[status] !== 0) {
        left[status] = (left[status] ?? MAX_LISTED) - 1;
        kept.push(one);
      }
    }
    for (const one of kept.reverse()) this.addCase({ ...one, retries: retries.get(`${one.suite}.${one.name}`) });
    this.#listed = [];
  }
}
