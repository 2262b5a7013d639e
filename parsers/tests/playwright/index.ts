/**
 * Playwright Test. The dot and line reporters print the same but for the results.
 *
 *     Running 2 tests using 1 worker
 *
 *       ✓  1 fares.spec.js:3:3 › fares › are free for dogs (26ms)
 *       ✘  2 fares.spec.js:5:3 › fares › halve for children (113ms)
 *
 *       1) fares.spec.js:5:3 › fares › halve for children ─────────
 *
 *         Error: expect(received).toBe(expected)
 */
import { END_OF_RECORD, type LineResult, Parser, type Status, UNCLAIMED } from '../../../src/api/index.js';
import { Interruption } from '../../support/runners/interruption.js';
import { MAX_HELD } from '../../support/runners/js/ending.js';
import { parseDuration } from '../../support/text/duration.js';
import { parseLocation } from '../../support/text/location.js';
import { PLACE, PlaywrightTests } from './tests.js';
import { LISTED, PlaywrightTotals, unpadded } from './totals.js';

const BANNER = /^Running (?<tests>\d{1,9}) tests? using (?<workers>\d{1,9}) workers?(?:, shard \d{1,9} of \d{1,9})?$/;
const RESULT = new RegExp(String.raw`^ {2}(?<mark>[✓✘x-]|ok) {1,8}(?:(?<index>\d{1,9}) )?(?=${PLACE})`);
const RESULT_TAIL = /(?: \(retry #(?<retry>\d{1,4})\))?(?: \((?<time>[\d.]{1,12}(?:ms|[smh]))\))?$/;
const HEADING = new RegExp(String.raw`^ {2}(?<number>\d{1,9})\) ${PLACE}`);
const NO_START = /^Error: (?:No tests found\.?$|(?:Timed out waiting \d{1,9}ms|Process) from config\.webServer)/;
const FATAL = /^(?:\w{0,40}Error: |Timed out waiting [\d.]{1,12}s for |Testing stopped early )/;
const FATAL_PLACE = /^ {3}at (?<place>\S{1,500}\.[cm]?[jt]sx?:\d{1,9})$/;
const FATAL_COUNT = /^ {2}\d{1,9} errors? w(?:as|ere) not a part of any test/;

const STATUS: Record<string, Status> = { '✓': 'passed', ok: 'passed', '✘': 'failed', x: 'failed', '-': 'skipped' };

export class PlaywrightParser extends Parser {
  static override format = 'playwright';
  static override description = 'Playwright Test: the list, line, dot and github reporters';
  static override endMarker = 'the totals';
  static override detect = [BANNER, HEADING, LISTED, NO_START, FATAL_PLACE];

  /** A file that cannot load is reported before the banner: an error, a blank line, and its place. */
  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    if (LISTED.test(line)) return /^ {2}\d{1,9} failed$/.test(earlier.at(-1) ?? '') && 1;
    return FATAL_PLACE.test(line) ? earlier.at(-1) === '' && FATAL.test(earlier.at(-2) ?? '') && 2 : 0;
  }

  readonly #tests = new PlaywrightTests(this);
  readonly #totals = new PlaywrightTotals();
  readonly #interruption = new Interruption();
  readonly #indexes = new Set<number>();
  #state: 'before' | 'running' | 'totals' | 'ended' = 'before';
  #planned: number | undefined;
  /** Results are numbered as they begin, so none is further ahead of those printed than there are workers. */
  #highestIndex = Number.POSITIVE_INFINITY;
  #fatal: { message: string; logLine: number; place?: string } | undefined;

  parseLine(line: string): LineResult {
    if (this.#state === 'before' && this.#interruption.other(line)) return UNCLAIMED;
    const banner = BANNER.exec(line)?.groups;
    if (banner) return this.#begin(Number(banner.tests), Number(banner.workers));
    if (this.#takeResult(line)) return this.#interruption.resume();
    if (this.#state === 'totals' || this.#state === 'ended') return this.#afterTotals(line);
    if (this.#totals.take(line)) {
      this.#tests.blocks.close();
      // Without the banner, the block is whole once it has its last line, the one with the time.
      const isWhole = this.#planned ? this.#totals.sum === this.#planned : this.#totals.ms !== undefined;
      this.#state = isWhole ? 'totals' : 'running';
      return;
    }
    const { blocks } = this.#tests;
    const number = HEADING.exec(line)?.groups?.number;
    if (number) {
      // A log may have lost its start. GitHub's annotations repeat a block, number and all.
      if (this.#state === 'before') blocks.renumber(Number(number));
      this.#state = 'running';
      if (blocks.takeNumber(number)) this.#tests.explain(unpadded(line.slice(line.indexOf(')') + 1)));
      else blocks.close();
    } else if (blocks.isOpen && (line === '' || line.startsWith('    '))) blocks.add(line);
    else return this.#other(line);
  }

  override endRun(): void {
    this.#tests.blocks.close();
    if (this.#state === 'before') this.#reportFatal();
    const isOver = this.#state === 'totals' || this.#state === 'ended';
    if (isOver || !this.#planned) for (const { title, word } of this.#totals.listed) this.#tests.judge(title, word);
    if (!isOver) return;
    const { passed = 0, flaky = 0, failed = 0, skipped = 0, interrupted = 0 } = this.#totals.counts;
    const notRun = this.#totals.counts['did not run'] ?? 0;
    if (this.#totals.listed.length === failed + flaky + interrupted) this.#tests.acquitRest();
    this.addTotals({ passed: passed + flaky, failed, skipped: skipped + notRun, inconclusive: interrupted });
    if (this.#totals.ms !== undefined) this.addDuration(this.#totals.ms);
    if (interrupted > 0 || (notRun > 0 && failed === 0)) this.markIncomplete('the run was interrupted');
    this.markComplete();
  }

  #begin(tests: number, workers: number): LineResult {
    // A second reporter repeats the banner at once. After results, the same banner starts the suite again.
    const isAgain = this.#interruption.isOpen || (tests === this.#planned && this.#indexes.size > 0);
    if (this.#state === 'running' && !isAgain) return;
    if (this.#state !== 'before' || this.#fatal) return UNCLAIMED;
    this.#state = 'running';
    this.#planned = tests;
    this.#highestIndex = workers;
    // A shard without tests prints no more.
    if (tests === 0) return END_OF_RECORD;
  }

  #takeResult(line: string): boolean {
    const result = RESULT.exec(line);
    if (!result?.groups) return false;
    const index = Number(result.groups.index);
    if (index > this.#highestIndex++ || this.#indexes.has(index)) return true;
    if (index) this.#indexes.add(index).delete(index - MAX_HELD);
    const text = line.slice(result[0].length);
    const tail = RESULT_TAIL.exec(text);
    const { retry, time } = tail?.groups ?? {};
    const status = STATUS[result.groups.mark ?? ''] ?? 'failed';
    this.#tests.result(text.slice(0, tail?.index), status, parseDuration(time), Number(retry) || undefined);
    this.#tests.blocks.close();
    // Any totals so far were a test's.
    this.#totals.clear();
    this.#state = 'running';
    return true;
  }

  #afterTotals(line: string): LineResult {
    if (this.#state === 'totals' && line.startsWith('    ') && this.#totals.take(line)) return;
    if (this.#state === 'totals' && FATAL_COUNT.test(line)) return this.#reportFatal(line.trim());
    this.#state = 'ended';
    // A second reporter repeats the failures, which must not start a run.
    if (!HEADING.test(line) && !LISTED.test(line)) return UNCLAIMED;
  }

  #other(line: string): LineResult {
    this.#tests.blocks.close();
    const place = FATAL_PLACE.exec(line)?.groups?.place;
    if (place && this.#fatal) this.#fatal.place ??= place;
    else if (FATAL.test(line)) {
      if (this.#state === 'before') this.#reportFatal();
      this.#fatal = { message: line, logLine: this.lineNumber };
    } else return this.#state === 'before' ? UNCLAIMED : this.#interruption.other(line);
  }

  /** Tests print errors too, so the last one counts only where no test ran, or where the totals own to it. */
  #reportFatal(otherwise?: string): void {
    const { message = otherwise, logLine, place = '' } = this.#fatal ?? {};
    if (!message) return;
    this.addError(message, { logLine, location: parseLocation(place) });
    this.markComplete();
  }
}
