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
import { type Case, type LineResult, type Location, Parser, type Status, UNCLAIMED } from '../../src/parser/index.js';
import { parseLocation } from '../support/location.js';
import { Awaited } from '../support/runners/awaited.js';
import { takeCoverage } from '../support/runners/coverage.js';
import { FailureText } from '../support/runners/failure-text.js';
import { Interruption } from '../support/runners/interruption.js';
import { ownRubyFrame } from '../support/runners/ruby-stack.js';
import { wordedCounts } from '../support/runners/worded-counts.js';

/** RSpec's `Run options:` are `include` and `exclude`. */
const OPTIONS = /^(?:Run options:|(?:Started|# Running tests) with run options) -/;
const SEED = /(?:--seed[ =]|-s ?)(?<seed>\d{1,15})/;
const RUNNING = /^# Running(?: tests)?:$/;
/** What a test prints comes between its name and its outcome. */
const NAME = /^(?<id>[A-Z][^#]{0,500}#test_.{0,1000}) = /;
const OUTCOME = /(?<seconds>\d{1,9}\.\d\d) s = (?<code>[.FES])$/;
const SPEC_RESULT = / (?<word>PASS|FAIL|ERROR|SKIP) \((?<seconds>\d{1,9}\.\d\d)s\)$/;
/** minitest-reporters' progress bar names a failure as `Class#test`, or up to version 1.4.2 as `test#Class`. */
const BAR_RESULT = /^(?: FAIL|ERROR| SKIP)(?:\["test_| [A-Z][^#]{0,500}#test_)/;
const BAR_TIME = / \((?<seconds>\d{1,9}\.\d\d)s\)$/;
const PROGRESS = /^[.FES]+$/;
const HEADING = /^(?: {0,4}\d{1,9}\) )?(?<word>Failure|Error|Skipped):$/;
const SUBJECT = /^(?<id>[^\s#][^#]{0,500}#.{1,2000}):$/;
const RERUN = /^(?:bin\/)?(?:rails )?test \S{1,500}:\d{1,9}$/;
const WRAPPER = 'Minitest::UnexpectedError:';
const FINISHED = /^Finished (?:tests )?in (?<seconds>\d{1,9}\.\d{1,9})s(?:,|$)/;
const TOTALS = /^\d{1,9} (?:runs|tests), \d{1,9} assertions, \d{1,9} failures, \d{1,9} errors, \d{1,9} skips/;

const STATUS: Record<string, Status> = { '.': 'passed', P: 'passed', F: 'failed', E: 'broken', S: 'skipped' };

/** Each word for an outcome starts with the letter that stands for it. */
function statusOf(word: string | undefined): Status {
  return STATUS[word?.[0] ?? ''] ?? 'failed';
}

/** A spec's description may hold a `#`, and its tests are numbered in the order in which they are written. */
function identityOf(id: string): Pick<Case, 'name' | 'suite'> {
  const at = id.includes('#test_') ? id.indexOf('#test_') : id.indexOf('#');
  return { suite: id.slice(0, Math.max(0, at)), name: id.slice(at + 1).replace(/^test_\d{4}_/, '') };
}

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

  readonly #failure = new FailureText(this, { locate, summarise });
  readonly #interruption = new Interruption();
  readonly #listed = new Awaited();
  #state: 'before' | 'running' | 'finished' | 'ended' = 'before';
  /** The test whose outcome has not been printed yet. */
  #current: string | undefined;
  /** The class, in minitest-reporters' spec format. */
  #group = '';
  #previous = '';
  #heading: Status | undefined;
  #style: 'progress' | 'verbose' | 'spec' = 'progress';
  #progressFailed = false;

  parseLine(line: string): LineResult {
    const result = this.#route(line);
    this.#previous = line;
    return result;
  }

  override endRun(): void {
    this.#failure.close();
    if (this.#state === 'ended') return;
    if (this.#current) this.addNote(`${this.#current} did not finish`);
    if (this.#progressFailed) this.markFailed('the progress line shows a failure');
  }

  #route(line: string): LineResult {
    if (this.#state === 'ended') return takeCoverage(this, line) ? undefined : UNCLAIMED;
    if (this.#state === 'before') return this.#before(line);
    if (OPTIONS.test(line)) return UNCLAIMED;
    if (this.#state === 'finished' && TOTALS.test(line)) return this.#takeTotals(line);
    if (this.#takeFinished(line) || this.#takeFailure(line)) return;
    if (this.#state === 'running' && this.#takeResult(line)) return this.#interruption.resume();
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

  #takeResult(line: string): boolean {
    if (PROGRESS.test(line)) {
      this.#progressFailed ||= /[FE]/.test(line);
      return true;
    }
    const spec = line.startsWith('  ') ? SPEC_RESULT.exec(line) : null;
    if (spec) return this.#record(`${this.#group}#${line.slice(0, spec.index).trim()}`, spec.groups);
    if (this.#takeBarResult(line)) return true;
    const outcome = line.includes(' s = ') ? OUTCOME.exec(line) : null;
    const id = NAME.exec(line.slice(0, outcome?.index))?.groups?.id;
    if (id) this.#current = id;
    else if (this.#previous === '' && /^[A-Z]/.test(line)) this.#group = line;
    return outcome && this.#current ? this.#record(this.#current, outcome.groups) : id !== undefined;
  }

  #takeBarResult(line: string): boolean {
    const timed = line.endsWith('s)') ? BAR_TIME.exec(line) : null;
    const heading = [line, this.#previous].find((one) => BAR_RESULT.test(one));
    if (!timed || !heading) return false;
    const text = line.slice(0, timed.index);
    const at = text.lastIndexOf('#');
    const id = heading === line ? text.slice('ERROR '.length) : `${text.slice(at + 1)}#${text.slice(1, at)}`;
    return this.#record(id, { word: heading.trimStart(), ...timed.groups });
  }

  #record(id: string, { code, word, seconds }: Record<string, string> = {}): true {
    const one = { ...identityOf(id), status: statusOf(code ?? word), durationMs: Number(seconds) * 1000 };
    this.#style = word ? 'spec' : 'verbose';
    this.#current = undefined;
    if (one.status === 'passed' || one.status === 'skipped') this.addCase(one);
    else {
      const draft = this.draftCase(one);
      if (word) this.#failure.openCase(draft);
      else this.#listed.add(id, draft);
    }
    return true;
  }

  #takeFailure(line: string): boolean {
    const status = this.#heading;
    const word = HEADING.exec(line)?.groups?.word;
    const subject = status && SUBJECT.exec(line)?.groups?.id;
    this.#heading = word ? statusOf(word) : undefined;
    // Rails prints each failure as it happens, and ends it with the command to rerun it.
    if (word || RERUN.test(line) || (line === '' && this.#style === 'spec')) this.#failure.close();
    else if (status && subject) this.#explain(subject, status);
    else if (this.#failure.isOpen && !this.#isResult(line)) this.#failure.add(line);
    else {
      this.#failure.close();
      return false;
    }
    return true;
  }

  #isResult(line: string): boolean {
    return this.#state === 'running' && (PROGRESS.test(line) || NAME.test(line) || SPEC_RESULT.test(line));
  }

  #explain(subject: string, status: Status): void {
    const bracket = subject.endsWith(']') ? subject.lastIndexOf(' [') : -1;
    const location = bracket < 0 ? undefined : parseLocation(subject.slice(bracket + 2, -1));
    const id = location ? subject.slice(0, bracket) : subject;
    if (status === 'skipped') {
      if (this.#style === 'progress') this.addCase({ ...identityOf(id), status, location });
      return;
    }
    const draft = this.#listed.take(id) ?? this.draftCase({ ...identityOf(id), status });
    draft.location = location;
    this.#failure.openCase(draft);
  }

  #takeTotals(line: string): void {
    const count = wordedCounts(line);
    const failed = count('failures', 'errors');
    const skipped = count('skips');
    this.#failure.close();
    this.addTotals({ passed: Math.max(0, count('runs', 'tests') - failed - skipped), failed, skipped });
    this.markComplete();
    this.#state = 'ended';
  }
}
