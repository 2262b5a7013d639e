/**
 * Minitest, with the reporters of Rails and of minitest-reporters.
 *
 *     Run options: -v --seed 3
 *
 *     # Running:
 *
 *     ShelfTest#test_counts = 0.00 s = F
 *
 *     Finished in 0.004621s, 1082.0958 runs/s, 432.8383 assertions/s.
 *
 *       1) Failure:
 *     ShelfTest#test_counts [test/shelf_test.rb:4]:
 *     Expected: 3
 *
 *     1 runs, 1 assertions, 1 failures, 0 errors, 0 skips
 */
import { type LineResult, type Location, Parser, type Status, UNCLAIMED } from '../../../src/api/index.js';
import { takeCoverage } from '../../support/runners/coverage.js';
import { FailureBlocks } from '../../support/runners/failure-blocks.js';
import { Interruption } from '../../support/runners/interruption.js';
import { ownRubyFrame } from '../../support/runners/ruby-stack.js';
import { wordedTotals } from '../../support/runners/worded-counts.js';
import { parseLocation } from '../../support/text/location.js';
import { identityOf, isResult, Progress, statusOf } from './progress.js';

/** RSpec's `Run options:` are `include` and `exclude`. */
const OPTIONS = /^(?:Run options:|(?:Started|# Running tests) with run options) -/;
const SEED = /(?:--seed[ =]|-s ?)(?<seed>\d{1,15})/;
const RUNNING = /^# Running(?: tests)?:$/;
const HEADING = /^(?: {0,4}\d{1,9}\) )?(?<word>Failure|Error|Skipped):$/;
const SUBJECT = /^(?<id>[^\s#][^#]{0,500}#.{1,2000}):$/;
const RERUN = /^(?:bin\/)?(?:rails )?test \S{1,500}:\d{1,9}$/;
const WRAPPER = 'Minitest::UnexpectedError:';
const FINISHED = /^Finished (?:tests )?in (?<seconds>\d{1,9}\.\d{1,9})s(?:,|$)/;
const TOTALS = /^\d{1,9} (?:runs|tests), \d{1,9} assertions, \d{1,9} failures, \d{1,9} errors, \d{1,9} skips/;

function locate(line: string): Location | undefined {
  return line.startsWith('    ') ? ownRubyFrame(line.trimStart()) : undefined;
}

/** `assert_equal` takes two lines to say what it found, or gives a diff. */
function summarise(details: string): string | undefined {
  const [first = '', second = ''] = details.split('\n', 2);
  if (first === '--- expected') return 'the actual value differs from the expected one';
  if (first.startsWith(WRAPPER)) return first.slice(WRAPPER.length).trim();
  return second.startsWith('  Actual: ') ? `${first}, ${second.trim()}` : undefined;
}

export class MinitestParser extends Parser {
  static override format = 'minitest';
  static override description =
    'Minitest 4 to 6, plain and -v, also under Rails and minitest-reporters, with SimpleCov';
  static override endMarker = 'the totals';
  static override detect = [
    OPTIONS,
    RUNNING,
    TOTALS,
    /^[A-Z][\w:]{0,200}#test_.{0,500}:$/,
    /^Finished (?:tests )?in \d{1,9}\.\d{1,9}s, [\d.]{1,20} (?:runs|tests)\/s, [\d.]{1,20} assertions\/s\.$/,
  ];

  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    return SUBJECT.test(line) && line.includes('#test_') ? HEADING.test(earlier.at(-1) ?? '') && 1 : 0;
  }

  readonly #failure = new FailureBlocks(this, { locate, summarise });
  readonly #interruption = new Interruption();
  readonly #progress = new Progress(this, this.#failure);
  #state: 'before' | 'running' | 'finished' | 'ended' = 'before';
  #heading: Status | undefined;
  #previous = '';

  parseLine(line: string): LineResult {
    const result = this.#route(line);
    this.#previous = line;
    return result;
  }

  override endRun(): void {
    this.#failure.close();
    if (this.#state === 'ended') return;
    if (this.#progress.current) this.addNote(`${this.#progress.current} did not finish`);
    if (this.#progress.showsFailure) this.markFailed('the progress line shows a failure');
  }

  #route(line: string): LineResult {
    if (this.#state === 'ended') return takeCoverage(this, line) ? undefined : UNCLAIMED;
    if (this.#state === 'before') return this.#before(line);
    if (OPTIONS.test(line)) return UNCLAIMED;
    if (this.#state === 'finished' && TOTALS.test(line)) return this.#takeTotals(line);
    if (this.#takeFinished(line) || this.#takeFailure(line)) return;
    if (this.#state === 'running' && this.#progress.take(line, this.#previous)) return this.#interruption.resume();
    if (line.startsWith('Interrupted. Exiting')) this.markIncomplete('Minitest was interrupted');
    return this.#interruption.other(line);
  }

  #before(line: string): LineResult {
    if (TOTALS.test(line)) return this.#takeTotals(line);
    // A log that starts among the failures is past the point where tests print.
    this.#state = this.#takeFailure(line) ? 'finished' : 'running';
    this.#takeFinished(line);
    const seed = SEED.exec(line)?.groups?.seed;
    if (seed) this.setProperty('seed', Number(seed));
  }

  #takeFinished(line: string): boolean {
    const seconds = FINISHED.exec(line)?.groups?.seconds;
    if (!seconds) return false;
    this.#failure.close();
    this.addDuration(Number(seconds) * 1000);
    this.#state = 'finished';
    return true;
  }

  #takeFailure(line: string): boolean {
    const status = this.#heading;
    const word = HEADING.exec(line)?.groups?.word;
    const subject = status && SUBJECT.exec(line)?.groups?.id;
    this.#heading = word ? statusOf(word) : undefined;
    // Rails prints each failure as it happens, and ends it with the command to rerun it.
    if (word || RERUN.test(line) || (line === '' && this.#progress.style === 'spec')) this.#failure.close();
    else if (status && subject) this.#explain(subject, status);
    else if (this.#failure.isOpen && !(this.#state === 'running' && isResult(line))) this.#failure.add(line);
    else {
      this.#failure.close();
      return false;
    }
    return true;
  }

  #explain(subject: string, status: Status): void {
    const bracket = subject.endsWith(']') ? subject.lastIndexOf(' [') : -1;
    const location = bracket < 0 ? undefined : parseLocation(subject.slice(bracket + 2, -1));
    const id = location ? subject.slice(0, bracket) : subject;
    if (status === 'skipped') {
      if (this.#progress.style === 'progress') this.addCase({ ...identityOf(id), status, location });
      return;
    }
    this.#failure.explain(id, { ...identityOf(id), status }).location = location;
  }

  #takeTotals(line: string): void {
    this.#failure.close();
    this.addTotals(
      wordedTotals(line, { total: ['runs', 'tests'], failed: ['failures', 'errors'], skipped: ['skips'] }),
    );
    this.markComplete();
    this.#state = 'ended';
  }
}
