/**
 * Catch2. It names only the cases that have something to report, and before version 3 a green run is its last line.
 *
 *     Randomness seeded to: 7
 *     -------------------------------------------------------------------------------
 *     cools down
 *       with the fan on
 *     -------------------------------------------------------------------------------
 *     kiln_test.cpp:14
 *     ...............................................................................
 *
 *     kiln_test.cpp:14: FAILED:
 *       REQUIRE( degrees < 50 )
 *
 *     ===============================================================================
 *     test cases: 3 | 2 passed | 1 failed
 *     assertions: 5 | 4 passed | 1 failed
 */
import { type Case, END_OF_RECORD, type LineResult, Parser, type Totals, UNCLAIMED } from '../../src/api/index.js';
import { BuildErrors } from '../support/compilers/build-errors.js';
import { HeadedCases } from '../support/runners/headed-cases.js';
import { ProgramInterruption } from '../support/runners/interruption.js';
import { indentOf } from '../support/runners/outline.js';
import { wordedTotals } from '../support/runners/worded-counts.js';
import { locationOf } from '../support/text/location.js';

const SEED = /^(?:Randomness seeded to|(?<compact>RNG seed)): (?<seed>\d{1,10})$/;
const BANNER = /^\S.{0,200} is a Catch2? v(?<version>\d[\w.-]{1,30})(?: b\d{1,3})? host application\.$/;
const PLACE = String.raw`^(?<file>\S.{0,500}?)[:(](?<line>\d{1,9})\)?: `;
const ASSERTION = new RegExp(`${PLACE}(?<word>FAILED|SKIPPED):$`);
const COMPACT_FAILURE = new RegExp(`${PLACE}(?:failed|FAILED): (?<message>.+)`);
const ALL_PASSED = /^All tests passed \(\d{1,12} assertions? in (?<passed>\d{1,9}) test cases?\)$/;
const CASES = /^test cases: {1,12}\d{1,9} \| {1,12}\d{1,9} (?:passed|failed|skipped)/;
const ASSERTIONS = /^assertions: {1,12}(?:\d|- none -)/;
/** The compact reporter before version 3.2. It does not say how many passed beside a failure. */
const SENTENCE =
  /^(?:Passed (?:all |both )?(?<passed>\d{1,9})|Failed (?:all |both )?(?<failed>\d{1,9})) test cases?(?: with|, failed| \(no)[\w ]{1,20} ?assertions?\)?\.$/;

const WORDS = { passed: ['passed'], failed: ['failed'], skipped: ['skipped', 'failed as expected'] };
/** Rules are as wide as the console is set to be. A test's output may precede one on its line. */
const [DASHES, DOTS, DIVIDER] = ['-'.repeat(39), '.'.repeat(39), '='.repeat(39)];
const MAX_HEADING_LINES = 40;
/** As many as a run keeps open to change. */
const MAX_FAILED = 10_000;

export class Catch2Parser extends Parser {
  static override format = 'catch2';
  static override description = 'Catch 1 to Catch2 3: the console and compact reporters';
  static override endMarker = 'its totals';
  static override detect = [SEED, BANNER, ALL_PASSED, CASES, SENTENCE];

  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    if (SEED.test(line) || BANNER.test(line)) return 0;
    const isSentence = SENTENCE.test(line);
    const first = earlier.findIndex((one) => (isSentence ? COMPACT_FAILURE : ASSERTION).test(one));
    if (first >= 0 && line.includes('failed')) return Math.min(earlier.length, earlier.length - first + 12);
    return earlier.at(-1)?.endsWith(DIVIDER) ? 1 : (isSentence || line.includes('failed')) && 0;
  }

  readonly #cases = new HeadedCases(this);
  readonly #unnamed = new BuildErrors(this);
  readonly #interruption = new ProgramInterruption();
  readonly #failed: Case[] = [];
  #state: 'before' | 'seeded' | 'compact' | 'reporting' = 'before';
  /** The lines between the last two rules of dashes, and those after the last. */
  #heading: string[] = [];
  #sinceRule: string[] = [];
  #previous = '';
  #pending: Partial<Totals> | undefined;

  parseLine(line: string): LineResult {
    const previous = this.#previous;
    this.#previous = line;
    if (SEED.test(line) || BANNER.test(line)) return this.#begin(line, previous);
    if (this.#pending && (ASSERTIONS.test(line) || (line === '' && ALL_PASSED.test(previous)))) return END_OF_RECORD;
    this.#pending = undefined;
    const isPlaced = previous.endsWith(DIVIDER);
    if (isPlaced && line === 'No tests ran') return this.#takeNoTests();
    const whole = (ALL_PASSED.exec(line) ?? SENTENCE.exec(line))?.groups;
    if (whole) this.#pending = { passed: Number(whole.passed ?? 0), failed: Number(whole.failed ?? 0) };
    else if (CASES.test(line)) this.#pending = wordedTotals(line, WORDS);
    else return this.#takeReport(line);
    const isCompact = this.#state === 'compact' || this.#state === 'before';
    if (whole && (isPlaced || (isCompact && line.endsWith('.')))) return END_OF_RECORD;
    if (!isPlaced && !isCompact) this.#pending = undefined;
  }

  override endRun(): void {
    this.#cases.close();
    if (this.#pending) this.addTotals(this.#pending);
    // A case that may fail prints the same blocks, and only the totals tell.
    const wereExpected = this.#pending?.failed === 0 && Number(this.#pending.skipped) > 0;
    this.#unnamed.settle(wereExpected ? 'warning' : 'error');
    for (const one of wereExpected ? this.#failed : []) {
      Object.assign(one, { status: 'skipped', rawStatus: 'failed as expected' });
    }
  }

  #begin(line: string, previous: string): LineResult {
    const { seed, compact, version } = (SEED.exec(line) ?? BANNER.exec(line))?.groups ?? {};
    // Version 2 gives its seed, if any, under the banner.
    const isUnderBanner = previous === '' && this.#state === 'reporting' && !this.#cases.current;
    if (this.#state !== 'before' && !(seed ? isUnderBanner : this.#state === 'seeded')) return UNCLAIMED;
    if (seed) this.setProperty('seed', Number(seed));
    if (version) this.setProperty('version', version);
    if (version) this.#state = 'reporting';
    else if (this.#state === 'before') this.#state = compact ? 'compact' : 'seeded';
  }

  #takeNoTests(): LineResult {
    if (this.#state === 'seeded') this.markFailed('no tests ran'); // version 3 exits with 2
    return END_OF_RECORD;
  }

  #takeReport(line: string): LineResult {
    if (line.endsWith(DASHES) || line.endsWith(DIVIDER)) {
      this.#cases.leave();
      this.#heading = this.#sinceRule;
      this.#sinceRule = [];
    } else if (line.startsWith(DOTS) && this.#sinceRule.length <= 4 && this.#heading[0]) this.#enter(this.#heading);
    else {
      if (this.#sinceRule.length < MAX_HEADING_LINES) this.#sinceRule.push(line);
      if (line.includes(': ')) this.#takeAssertion(line);
      this.#cases.add(line);
      return this.#interruption.other(line);
    }
  }

  /** A long name goes on at the margin, or under the text after its colon. Sections are indented otherwise. */
  #enter(heading: readonly string[]): void {
    const hang = (heading[0] ?? '').indexOf(': ') + 2;
    const end = heading.findIndex((line) => indentOf(line) > 0 && indentOf(line) !== hang);
    const title = end < 0 ? heading : heading.slice(0, Math.max(1, end));
    this.#cases.enter({ name: title.map((line) => line.trim()).join(' ') }, heading.slice(title.length));
    this.#interruption.resume();
  }

  #takeAssertion(line: string): void {
    const compact = this.#cases.current ? undefined : COMPACT_FAILURE.exec(line)?.groups;
    if (compact?.message && (this.#state === 'compact' || this.#state === 'before')) {
      const { message } = compact;
      this.#unnamed.add({ severity: 'error', message, location: locationOf(compact), logLine: this.lineNumber });
    }
    const assertion = ASSERTION.exec(line)?.groups;
    if (!assertion) return;
    const status = assertion.word === 'FAILED' ? 'failed' : 'skipped';
    const one = this.#cases.conclude(status, locationOf(assertion), '') && this.#cases.current;
    if (one && status === 'failed' && this.#failed.length < MAX_FAILED) this.#failed.push(one);
  }
}
