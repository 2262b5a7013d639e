/**
 * R's testthat, which counts expectations and not tests. R CMD check indents it.
 *
 *     ✔ | F W S  OK | Context
 *     ✖ | 1       2 | shelf
 *     ────────────────────────────────────────
 *     Failure ('test-shelf.R:2'): counts crates
 *     2 not equal to 3.
 *     ────────────────────────────────────────
 *     ══ Results ═════════════════════════════
 *     [ FAIL 1 | WARN 0 | SKIP 0 | PASS 2 ]
 */
import { type LineResult, Parser, UNCLAIMED } from '../../../src/api/index.js';
import { Interruption } from '../../support/runners/interruption.js';
import { type Words, wordedTotals } from '../../support/runners/worded-counts.js';
import { parseDuration } from '../../support/text/duration.js';
import { HEADINGS, Problems } from './problems.js';

/** The progress reporter's, and the compact one's, whose totals so far look like the last. */
const HEADER =
  /^ {0,8}(?:[✔✓√v] \| (?:F W {1,2}S {2}OK| ?OK F W S) \| Context$|(?:══|==) Testing \S{1,300}\.[Rr] [═=])/;
const CHECK = /^ {0,8}> test_check\(["']/;
const PROGRESS = /^\S \|[ \d]{5,30}\| /;
const SECTION = /^(?:══|==|──|--) (?<title>Results|testthat results|Terminated early|DONE|Skipped|Failed|Warnings)\b/;
const RULE = /^(?:─{20,500}|-{20,500})$/;
const TOTALS = /^ {0,8}\[ FAIL \d{1,9} \| WARN \d{1,9} \| SKIP \d{1,9} \| PASS \d{1,9} \](?: Done!)?$/;
const OLD_TOTALS =
  /^ {0,8}(?:\[ )?OK: \d{1,9} (?:\| )?SKIPPED: \d{1,9} (?:\| WARNINGS: \d{1,9} \| )?FAILED: \d{1,9}(?: \])?$/;
/** The progress reporter of version 2 gives a line to each, and ends with the skips. */
const OLD_TOTAL = /^(?<word>OK|Failed|Warnings|Skipped): {1,9}\d{1,9}$/;
const DURATION = /^Duration: [\d.]{1,15} s$/;
/** No line of testthat's own starts like this. Knowing that saves half of a long failure's time. */
const PLAIN_TEXT = /^[a-z]{2,30} /;
const GIVES_UP = /^(?:Error: (?:Test failures|testthat unit tests failed)|Execution halted)$/;

const WORDS: Words = { passed: ['PASS', 'OK'], failed: ['FAIL', 'FAILED'], skipped: ['SKIP', 'SKIPPED'] };

export class TestthatParser extends Parser {
  static override format = 'testthat';
  static override description = 'testthat 1 to 3: the progress, check and summary reporters, also under R CMD check';
  static override endMarker = 'the totals';
  static override detect = [HEADER, CHECK, TOTALS, OLD_TOTALS, ...HEADINGS];

  readonly #problems = new Problems(this);
  readonly #interruption = new Interruption();
  /** In `running`, totals are a test's output. In `report`, the latest stand. `over`: R has exited. */
  #state: 'before' | 'running' | 'report' | 'over' = 'before';
  #call: string | undefined;
  #totals: string | undefined;
  #oldTotals = '';
  #isDone = false;

  parseLine(whole: string): LineResult {
    const line = whole.trim();
    if (this.#problems.isOpen && PLAIN_TEXT.test(line)) return this.#takeOther(whole);
    if (this.#startsAnother(line)) return UNCLAIMED;
    if (CHECK.test(line)) this.#call = line;
    if (HEADER.test(line)) this.#state = 'running';
    else if (this.#state === 'before') this.#state = 'report';
    if (this.#problems.takeHeading(whole)) {
      if (line.startsWith('──') && this.#state === 'running') this.#state = 'report';
    } else if (this.#takeFrame(line) || this.#takeTotals(line)) this.#problems.close();
    else return this.#takeOther(whole);
    this.#interruption.resume();
  }

  override endRun(): void {
    this.#problems.close();
    if (this.#totals) this.addTotals(wordedTotals(this.#totals.replace(/(?<=\d) (?=[A-Z])/g, ','), WORDS));
    else if (this.#isDone) this.addNote('the summary reporter prints no totals');
    if (this.#totals || this.#isDone) this.markComplete();
  }

  /** R CMD check and its wrappers print a failed run's output up to three times. */
  #startsAnother(line: string): boolean {
    if (this.#state === 'before') return false;
    if (HEADER.test(line)) return this.#call === undefined || this.#totals !== undefined;
    const followsShell = this.#interruption.isOpen && TestthatParser.detect.some((signature) => signature.test(line));
    if (followsShell && (this.#totals || CHECK.test(line))) return true;
    if (CHECK.test(line)) return this.#call ? line !== this.#call : this.#totals !== undefined && !this.stepHasFailed;
    return this.#state === 'over' && (TOTALS.test(line) || OLD_TOTALS.test(line)) && line !== this.#totals;
  }

  #takeFrame(line: string): boolean {
    const title = SECTION.exec(line)?.groups?.title;
    if (title) {
      if (this.#state === 'running') this.#state = 'report';
      this.#isDone ||= title === 'DONE';
    } else if (GIVES_UP.test(line)) {
      this.markFailed();
      this.#state = 'over';
    } else if (DURATION.test(line) && !this.#totals) this.addDuration(parseDuration(line) ?? 0);
    else return !this.#totals && (RULE.test(line) || PROGRESS.test(line) || HEADER.test(line) || CHECK.test(line));
    return true;
  }

  #takeTotals(line: string): boolean {
    if (this.#state === 'running' && !line.endsWith('] Done!')) return false;
    const word = OLD_TOTAL.exec(line)?.groups?.word;
    if (word) this.#oldTotals = word === 'OK' ? line : `${this.#oldTotals.slice(0, 100)},${line}`;
    if (word === 'Skipped' && this.#oldTotals.startsWith('OK')) this.#totals = this.#oldTotals;
    else if (TOTALS.test(line) || OLD_TOTALS.test(line)) this.#totals = line;
    else return word !== undefined;
    return true;
  }

  #takeOther(line: string): LineResult {
    if (this.#interruption.other(line)) this.#problems.close();
    else if (this.#problems.isOpen) return this.#problems.add(line);
    if (this.#totals || this.#isDone || this.#interruption.isOpen) return UNCLAIMED;
  }
}
