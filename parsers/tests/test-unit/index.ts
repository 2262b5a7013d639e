/**
 * Ruby's test-unit.
 *
 *     Loaded suite test/shelf
 *     Started
 *     .F
 *     ===============================================================================
 *     Failure: test_counts(ShelfTest): no crates.
 *     ===============================================================================
 *     Finished in 0.004 seconds.
 *     -------------------------------------------------------------------------------
 *     2 tests, 2 assertions, 1 failures, 0 errors, 0 pendings, 0 omissions, 0 notifications
 */
import { type LineResult, Parser, UNCLAIMED } from '../../../src/api/index.js';
import { takeCoverage } from '../../support/runners/coverage.js';
import { Interruption } from '../../support/runners/interruption.js';
import { Outline } from '../../support/runners/outline.js';
import { PlacedTotals } from '../../support/runners/placed-totals.js';
import { Faults, HEADING, RULE } from './faults.js';

const LOADED = /^Loaded suite \S/;
const STARTED = /^Started$/;
const PROGRESS = /^[.FEPONS]+$/;
const GROUP = /^(?<indent> {0,40})(?<title>\S.{0,300}): ?$/;
const NAME = /^(?<indent> {2,40})(?<name>\S[^\t]{0,1000}):\t/;
const OUTCOME = /(?<mark>\.?): \((?<seconds>\d{1,9}\.\d{1,9})\)$/;
const FAULT = /^(?:Failure|Error): test.{1,1000}\([A-Z]/;
const FINISHED = /^Finished in (?<seconds>\d{1,9}\.[\de-]{1,30}) seconds\.$/;
const DASHES = /^-{20,500}$/;
const COUNTS = String.raw`^\d{1,9} tests, \d{1,9} assertions, \d{1,9} failures, \d{1,9} errors`;
const TOTALS = new RegExp(String.raw`${COUNTS}(?:, \d{1,9} pendings, \d{1,9} omissions, \d{1,9} notifications)?$`);
/** Ruby 1.9 counted skips instead, as Minitest does. */
const ANY_TOTALS = new RegExp(String.raw`${TOTALS.source}|${COUNTS}, \d{1,9} skips$`);
/** On a signal, the totals so far are printed as if they were all. */
const SIGNAL =
  /^(?:\S{1,500}:\d{1,9}:in .{1,300}(?:: Interrupt|\((?:Interrupt|SignalException)\))$|Interrupt: ?$|Terminated\b)/;

export class TestUnitParser extends Parser {
  static override format = 'test-unit';
  static override description = "Ruby's test-unit 2 and 3, plain and -v, and the Test::Unit of Ruby 1.8";
  static override endMarker = 'the totals';
  static override detect = [STARTED, FAULT, TOTALS];

  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    if (STARTED.test(line)) return LOADED.test(earlier.at(-1) ?? '') && 1;
    if (HEADING.test(line)) return RULE.test(earlier.at(-1) ?? '') && 1;
    return FINISHED.test(earlier.at(-2) ?? '') ? 2 : 0;
  }

  readonly #faults = new Faults(this);
  readonly #outline = new Outline();
  readonly #interruption = new Interruption();
  readonly #totals = new PlacedTotals(this, {
    line: ANY_TOTALS,
    follows: FINISHED,
    total: ['tests'],
    failed: ['failures', 'errors'],
    skipped: ['pendings', 'omissions', 'skips'],
    repeats: () => this.#faults.repeats,
  });
  #state: 'before' | 'running' | 'ended' = 'before';
  /** Under `-v`, the test whose outcome has not been printed yet. */
  #current: { name: string; suite: string } | undefined;
  #previous = '';
  #seconds = 0;
  #progressFailed = false;

  parseLine(line: string): LineResult {
    if (this.#state === 'ended') return this.#afterTotals(line);
    const previous = this.#previous;
    const isHeader = LOADED.test(line) || (STARTED.test(line) && LOADED.test(previous));
    this.#previous = line;
    if (isHeader && this.#state === 'running') return UNCLAIMED;
    if (!LOADED.test(line)) this.#state = 'running';
    const seconds = FINISHED.exec(line)?.groups?.seconds;
    if (seconds) {
      this.#seconds = Number(seconds);
      this.#faults.close();
    }
    // Ruby 1.8 prints its faults between the time and the totals.
    if (!ANY_TOTALS.test(line) && this.#faults.take(line)) return this.#interruption.resume();
    // Its totals have no rule above them, so such a short line under one has been cut.
    const isCut = DASHES.test(previous) && line.endsWith(' errors');
    if (!DASHES.test(line) && !isCut && this.#totals.take(line)) return this.#end();
    if (seconds || this.#takeProgress(line)) return this.#interruption.resume();
    return this.#interruption.other(line);
  }

  override endRun(): void {
    this.#faults.close();
    this.#totals.end();
    if (this.#state === 'ended') return;
    if (this.#current) this.addNote(`${this.#current.name} did not finish`);
    if (this.#progressFailed) this.markFailed('the progress line shows a failure');
  }

  #takeProgress(line: string): boolean {
    if (PROGRESS.test(line)) {
      this.#progressFailed ||= /[FE]/.test(line);
      return true;
    }
    const { indent = '', name, title } = (NAME.exec(line) ?? GROUP.exec(line))?.groups ?? {};
    if (name) this.#current = { name, suite: this.#outline.around(indent.length).join('::') };
    else if (title && !this.#current) this.#outline.enter(indent.length, title);
    const { mark, seconds } = (this.#current && OUTCOME.exec(line.slice(-30))?.groups) || {};
    if (!this.#current || !seconds) return name !== undefined;
    const durationMs = Number(seconds) * 1000;
    if (this.#faults.last?.name === this.#current.name && !mark) this.#faults.last.durationMs = durationMs;
    else if (mark) this.addCase({ ...this.#current, status: 'passed', durationMs });
    this.#current = undefined;
    return true;
  }

  #end(): void {
    this.#faults.close();
    this.addDuration(this.#seconds * 1000);
    this.#state = 'ended';
  }

  #afterTotals(line: string): LineResult {
    if (SIGNAL.test(line) && !this.#interruption.isOpen) this.markIncomplete('test-unit was interrupted');
    this.#interruption.other(line);
    if (!takeCoverage(this, line)) return UNCLAIMED;
  }
}
