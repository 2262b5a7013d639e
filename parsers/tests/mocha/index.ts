/**
 * Mocha's spec reporter, and the totals and failures that dot, list, progress and min share with it.
 *
 *       shelf
 *         ✔ holds a crate (51ms)
 *         1) counts crates
 *         - tilts
 *
 *       1 passing (58ms)
 *       1 pending
 *       1 failing
 */
import { type LineResult, Parser, type Totals, UNCLAIMED } from '../../../src/api/index.js';
import { takeCoverage } from '../../support/runners/coverage.js';
import { Interruption } from '../../support/runners/interruption.js';
import { indentOf, Outline } from '../../support/runners/outline.js';
import { parseDuration } from '../../support/text/duration.js';
import { MochaFailures } from './failures.js';
import { linesBeforeResult, linesBeforeTotals } from './start.js';

const RESULT = /^(?:(?<mark>[✔✓√-])|(?<number>\d{1,9})\)) (?<text>.+)/;
/** Jest and Node nest check marks too, but write durations as `(5 ms)` and `(5.1ms)`. */
const NESTED_RESULT = /^(?: {2}){2,12}(?:[✔✓√]|1\)) (?!.{1,500}(?:\d ms|\.\d{1,9}ms)\)$)/;
const DURATION = /(?: \(|: )(?<ms>\d{1,9})ms\)?$/;
const PASSING = /^ {0,2}(?<count>\d{1,9}) passing \((?<time>\d{1,9}(?:ms|[smh]))\)/;
const OTHER_TOTAL = /^ {0,2}(?<count>\d{1,9}) (?<word>pending|failing) {0,9}$/;
const FAILING = /^ {2}[1-9]\d{0,8} failing$/;
const LOAD_FAILURE = /^ ?(?:Exception during run: |Error: No test files found)/;
/** Pieces of logged objects and stack traces, which are indented like titles. */
const NO_TITLE = /^(?:[}\]]|at .{0,500}[\d)]$|\(Attempt \d)|[,{[]$/;

export class MochaParser extends Parser {
  static override format = 'mocha';
  static override description = 'Mocha 2 to 11, also inside Hardhat: spec, dot and the other text reporters';
  static override endMarker = 'the totals';
  static override detect = [NESTED_RESULT, PASSING, FAILING, LOAD_FAILURE];

  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    if (PASSING.test(line)) return linesBeforeTotals(earlier);
    return NESTED_RESULT.test(line) ? linesBeforeResult(line, earlier) : 0;
  }

  readonly #outline = new Outline();
  readonly #failures = new MochaFailures(this);
  readonly #interruption = new Interruption();
  /** `abandoned`: the run was cut short, and Mocha has started again. */
  #state: 'before' | 'running' | 'totals' | 'ended' | 'abandoned' = 'before';
  readonly #named = { passed: 0, skipped: 0, doubtful: 0 };
  #totals: (Omit<Totals, 'inconclusive'> & { ms?: number }) | undefined;
  #blanks = 0;
  #openings = 0;

  parseLine(line: string): LineResult {
    const result = this.#route(line);
    this.#blanks = line === '' ? this.#blanks + 1 : 0;
    return result;
  }

  override endRun(): void {
    this.#failures.close();
    if (!this.#totals) return;
    const { ms, ...totals } = this.#totals;
    this.addTotals(totals);
    if (ms !== undefined) this.addDuration(ms);
    if (this.#openings > 1 && this.#named.passed > totals.passed) this.markIncomplete('an earlier run has no totals');
    // Without the blank line after the totals, only the outline can show that none of them is missing.
    const { passed, skipped, doubtful } = this.#named;
    const agrees = passed > 0 && passed === totals.passed && skipped === totals.skipped;
    if (agrees && doubtful === 0 && this.#outline.titleAt(2)) this.markComplete();
  }

  #route(line: string): LineResult {
    switch (this.#state) {
      case 'before':
        return this.#before(line);
      case 'running':
        return this.#running(line);
      case 'totals':
        return this.#inTotals(line);
      case 'ended':
        if (!this.#failures.take(line, this.#totals?.failed ?? 0) && !takeCoverage(this, line)) return UNCLAIMED;
        return;
      case 'abandoned':
        return UNCLAIMED;
    }
  }

  #before(line: string): LineResult {
    if (LOAD_FAILURE.test(line)) {
      this.addError(line.trim());
      this.#state = 'ended';
      return this.markComplete();
    }
    if (!FAILING.test(line) && !PASSING.test(line)) {
      this.#state = 'running';
      return this.#running(line);
    }
    this.#startTotals(line);
    return FAILING.test(line) ? this.#inTotals(line) : undefined;
  }

  #running(line: string): LineResult {
    // Blank lines are left for the look-behind of a run that may follow.
    if (line === '') return UNCLAIMED;
    const passing = PASSING.exec(line)?.groups;
    if (passing) {
      const agrees = this.#named.passed > 0 && Number(passing.count) === this.#named.passed;
      // Where Mocha's opening has its blank lines, so have its totals, and others are a test's output.
      if (this.#blanks > 0 || this.#openings === 0 || agrees) this.#startTotals(line);
      return;
    }
    const indent = indentOf(line);
    if (indent < 2 || indent % 2 === 1) return this.#interruption.other(line);
    const text = line.slice(indent);
    if (indent === 2 && this.#blanks >= 2) {
      this.#openings++;
      if (this.#interruption.isOpen && this.#openings > 1) this.#state = 'abandoned';
    }
    if (this.#state === 'abandoned') return UNCLAIMED;
    if (this.#takeResult(text, indent)) return this.#interruption.resume();
    if (this.#isTitle(text, indent)) this.#outline.enter(indent, text);
    return this.#interruption.other(line);
  }

  #isTitle(text: string, indent: number): boolean {
    if (NO_TITLE.test(text)) return false;
    return indent === 2 ? this.#blanks > 0 || !this.#outline.titleAt(2) : !!this.#outline.titleAt(indent - 2);
  }

  #takeResult(line: string, indent: number): boolean {
    const { mark, number, text } = RESULT.exec(line)?.groups ?? {};
    if (!text) return false;
    const suite = this.#outline.around(indent).join(' > ');
    if (mark && mark !== '-') {
      const timed = DURATION.exec(text);
      const durationMs = timed ? Number(timed.groups?.ms) : undefined;
      this.addCase({ name: text.slice(0, timed?.index).trim(), suite, status: 'passed', durationMs });
      this.#named.passed++;
      return true;
    }
    // Any list has dashes and numbers, so these count only straight under a title.
    if (!this.#outline.titleAt(indent - 2)) this.#named.doubtful++;
    else if (number) this.#failures.list(Number(number), text, suite);
    else {
      this.addCase({ name: text, suite, status: 'skipped' });
      this.#named.skipped++;
    }
    return true;
  }

  #startTotals(line: string): void {
    const { count = 0, time } = PASSING.exec(line)?.groups ?? {};
    this.#totals = { passed: Number(count), failed: 0, skipped: 0, ms: parseDuration(time) };
    this.#state = 'totals';
  }

  #inTotals(line: string): LineResult {
    const { count, word } = OTHER_TOTAL.exec(line)?.groups ?? {};
    if (this.#totals && word) {
      this.#totals[word === 'failing' ? 'failed' : 'skipped'] = Number(count);
      return;
    }
    if (NESTED_RESULT.test(line)) {
      // A test printed those totals.
      this.#totals = undefined;
      this.#state = 'running';
    } else {
      this.#state = 'ended';
      if (line === '' || !line.startsWith(' ') || this.#totals?.failed) this.markComplete();
    }
    return this.#route(line);
  }
}
