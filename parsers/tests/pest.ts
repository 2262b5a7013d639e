/**
 * Pest, and Laravel's `artisan test`, which has the same printer.
 *
 *        FAIL  Tests\Unit\ShelfTest
 *       ✓ it holds a crate                                0.01s
 *       ⨯ it counts crates                                0.02s
 *       ───────────────────────────────────────────────────────
 *        FAILED  Tests\Unit\ShelfTest > it counts crates
 *       Failed asserting that 2 is identical to 3.
 *
 *       at tests/Unit/ShelfTest.php:14
 *
 *       Tests:    1 failed, 1 passed (2 assertions)
 *       Duration: 0.21s
 */
import { type LineResult, type Location, Parser, type Status, UNCLAIMED } from '../../src/api/index.js';
import { FailureBlocks } from '../support/runners/failure-blocks.js';
import { Interruption } from '../support/runners/interruption.js';
import { indentOf } from '../support/runners/outline.js';
import { PlacedTotals } from '../support/runners/placed-totals.js';
import { wordedCounts } from '../support/runners/worded-counts.js';
import { parseDuration } from '../support/text/duration.js';
import { locationOf } from '../support/text/location.js';

const CLASS = String.raw`(?<suite>[A-Z]\w{0,100}\\[\w\\.-]{1,500})`;
const SUITE = new RegExp(String.raw`^ {1,3}(?:PASS|FAIL|WARN|DEPR|NOTI|TODO) {2}${CLASS}(?: - \d{1,9} todos?)? {0,9}$`);
const RESULT = /^ {0,2}(?<mark>[✓⨯!…↓-]) (?<text>\S.*)/;
const SECONDS = / (?<time>\d{1,9}\.\d\ds)$/;
/** Version 1 has the bullet. A long name is cut, and the class of the exception may follow it. */
const HEADING = new RegExp(`^ {1,4}(?:FAILED {2}|• )${CLASS}(?: > (?<name>.*))?`);
const RULE = /^ {0,2}(?:─{10,500}|---) {0,9}$/;
const FRAME = /^ {0,2}(?:at |\d{1,3} {1,3})(?<file>(?!vendor[\\/])\S{1,500}\.php):(?<line>\d{1,9})$/;
const TOTALS =
  /^ {0,2}Tests: {2,4}(?<counts>\d{1,9} [a-z]{4,10}(?:, \d{1,9} [a-z]{4,10}){0,9})(?: \(\d{1,9} assertions?\))?$/;
const TIME = /^ {0,2}(?:Duration: |Time: {3})(?<time>[\d.,]{1,15}s)$/;
const COVERAGE = /^ {2,200}Total: (?<percent>[\d.]{1,6}) ?% {0,9}$/;
const REFUSAL = /^ {1,3}(?:FAIL|ERROR) {2}(?<message>Code coverage below expected.*)/;

const STATUS: Record<string, Status> = { '✓': 'passed', '!': 'passed', '⨯': 'failed' };

function locate(line: string): Location | undefined {
  return locationOf(FRAME.exec(line.trimEnd())?.groups);
}

export class PestParser extends Parser {
  static override format = 'pest';
  static override description = "Pest 1 to 4 and Laravel's artisan test, also compact and parallel";
  static override endMarker = 'the totals';
  static override detect = [SUITE, HEADING, TOTALS];

  readonly #blocks = new FailureBlocks(this, { locate });
  readonly #interruption = new Interruption();
  readonly #totals = new PlacedTotals(this, {
    line: TOTALS,
    precedes: TIME,
    passed: ['passed', 'risky', 'warning', 'deprecated', 'notice'],
    failed: ['failed'],
    skipped: ['skipped', 'incomplete', 'incompleted', 'todo'],
  });
  #suite: string | undefined;
  /** Two columns, unless the log has lost them. */
  #margin = 0;
  #hasEnded = false;

  parseLine(line: string): LineResult {
    if (this.#hasEnded) return this.#afterTotals(line);
    if (this.#totals.take(line)) return this.#end(line);
    const suite = SUITE.exec(line)?.groups?.suite;
    const heading = HEADING.exec(line)?.groups;
    if (suite && this.#interruption.isOpen) return UNCLAIMED;
    if (suite || RULE.test(line) || TOTALS.test(line)) {
      this.#blocks.close();
      this.#suite = suite;
      this.#margin = indentOf(line) - 1;
    } else if (heading) {
      const name = heading.name?.split('  ', 1)[0]?.trim() || heading.suite || '';
      this.#blocks.explain(heading.suite ?? '', { name, suite: heading.suite, status: 'failed' });
    } else if (this.#blocks.isOpen) this.#blocks.add(line);
    else if (!this.#takeResult(line)) return this.#interruption.other(line);
    this.#interruption.resume();
  }

  override endRun(): void {
    this.#blocks.close();
    this.#totals.end();
  }

  #takeResult(line: string): boolean {
    const { mark = '', text } = RESULT.exec(line.trimEnd())?.groups ?? {};
    const suite = this.#suite;
    if (!text || !suite || indentOf(line) !== this.#margin) return false;
    const timed = SECONDS.exec(text);
    const [name = '', message] = text.slice(0, timed?.index).trimEnd().split(' → ', 2);
    const one = { name, suite, message, status: STATUS[mark] ?? 'skipped', durationMs: parseDuration(timed?.[0]) };
    if (one.status === 'failed') this.#blocks.list(suite, one);
    else this.addCase(one);
    return true;
  }

  #end(line: string): void {
    const pending = wordedCounts(this.#totals.text)('pending');
    if (pending > 0) this.markIncomplete(`${pending} tests did not run`);
    this.addDuration(parseDuration(line.replaceAll(',', '')) ?? 0);
    this.#hasEnded = true;
  }

  #afterTotals(line: string): LineResult {
    const { percent, message } = (COVERAGE.exec(line) ?? REFUSAL.exec(line))?.groups ?? {};
    if (percent) this.setProperty('coverage', Number(percent));
    else if (message) this.addError(message.trim());
    else return UNCLAIMED;
  }
}
