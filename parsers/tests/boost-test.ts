/**
 * Boost.Test. Its last line counts assertions; cases are counted only by the report of `--report_level`.
 *
 *     Running 2 test cases...
 *     mill_test.cpp(13): error: in "wheel/grinds": check sacks == 4 has failed [3 != 4]
 *
 *     *** 1 failure is detected in the test module "mill"
 */
import { type Case, type LineResult, Parser, TextBlock, type Totals, UNCLAIMED } from '../../src/api/index.js';
import { ProgramInterruption } from '../support/runners/interruption.js';
import { parseDuration } from '../support/text/duration.js';
import { locationOf } from '../support/text/location.js';

const RUNNING = /^Running (?<planned>\d{1,9}) test cases?\.\.\.$/;
/** The stars of `--show_progress` may come first. */
const PLACE = String.raw`^\*{0,51}(?<file>[^\s*].{0,500}?)[(:](?<line>\d{1,9})\)?: `;
const FAILURE = new RegExp(`${PLACE}(?:fatal )?error:? in "(?<path>[^"]{1,1000})": (?<message>.*)`);
const CHECKPOINT = new RegExp(`${PLACE}last checkpoint`);
const LEAVING = /(?:^|: )(?<verb>Entering|Leaving) test (?<unit>case|suite) "(?<name>[^"]{1,1000})"(?<time>.{0,40})$/;
const SKIPPED = /: Test case "(?<path>[^"]{1,1000})" is skipped because (?<message>.+)/;
const CONFIRMATION =
  /^\*\*\* (?:(?<green>No errors detected$)|\d{1,9} failures? (?:is |are )?detected |Errors were detected in |The test \w{4,6} ".{1,300}" was )/;
/** Before 1.59 the module is called a suite, and has no `has`. */
const REPORT =
  /^Test (?:module "[^"]{1,300}" (?:has|was)|suite "[^"]{1,300}") (?<word>passed|failed|aborted|skipped)(?: with:)?$/;
const REPORT_COUNT = /^ {2}(?<count>\d{1,9}) test cases? out of \d{1,9} (?<word>passed|failed|skipped|timed out)/;
const REPORT_PASS = /^ {2,80}Test case "(?<path>[^"]{1,1000})" has passed/;
const SETUP_ERROR = /^Test setup error: /;
/** After these the remaining cases are not run. */
const FATAL = /^(?:memory access violation|signal: (?:illegal|privileged|co-processor error|internal stack))/;

/** As many as a run keeps open to change. */
const MAX_FAILED = 10_000;
const MAX_DEPTH = 100;

function nameOf(path: string): Pick<Case, 'name' | 'suite'> {
  const slash = path.lastIndexOf('/');
  return { name: path.slice(slash + 1), suite: path.slice(0, Math.max(0, slash)) };
}

export class BoostTestParser extends Parser {
  static override format = 'boost-test';
  static override description = 'Boost.Test, at any log level and report level';
  static override endMarker = 'its result';
  static override detect = [RUNNING, FAILURE, CONFIRMATION, REPORT, SETUP_ERROR];

  readonly #interruption = new ProgramInterruption();
  readonly #failed = new Map<string, Case>();
  readonly #suites: string[] = [];
  #state: 'before' | 'running' | 'report' | 'ended' = 'before';
  #open: { path: string; one: Case; details: TextBlock } | undefined;
  #failures = 0;
  /** Forgotten when the log names the cases that pass, or shows that not all have run. */
  #planned: number | undefined;
  #reported: Partial<Totals> | undefined;
  #result: 'passed' | 'failed' | undefined;
  #previous = '';

  parseLine(line: string): LineResult {
    const previous = this.#previous;
    this.#previous = line;
    if (this.#state === 'report' && this.#takeReport(line)) return;
    if (this.#state === 'ended') return this.#takeLate(line);
    const planned = RUNNING.exec(line)?.groups?.planned;
    if (planned && this.#interruption.isOpen) return UNCLAIMED;
    if (planned && this.#state === 'before') this.#planned = Number(planned);
    const isPlaced = previous === '' || this.#state === 'before';
    this.#state = 'running';
    if (SETUP_ERROR.test(line)) this.#takeSetupError(line);
    else if (!this.#takeResult(line, isPlaced) && !(line.includes('"') && this.#takeCase(line))) {
      if (line === '') this.#explain();
      this.#open?.details.add(line);
      return this.#interruption.other(line);
    }
  }

  override endRun(): void {
    this.#explain();
    if (this.#result === 'failed') this.markFailed();
    if (this.#result === 'passed') for (const one of this.#failed.values()) excuse(one);
    if (this.#state === 'ended') this.markComplete();
    const failed = this.#result === 'passed' ? 0 : this.#failures;
    // Failures that name no case, as with `--log_sink`, leave it unknown how many have passed.
    const isExplained = this.#result === 'passed' || (this.#result && failed > 0);
    if (this.#reported) this.addTotals(this.#reported);
    else if (isExplained && this.#planned) this.addTotals({ passed: Math.max(0, this.#planned - failed), failed });
  }

  /** The result goes to stderr, and may overtake the failures that it counts. */
  #takeLate(line: string): LineResult {
    if (this.#result !== 'failed' || !FAILURE.test(line)) return UNCLAIMED;
    this.#takeCase(line);
  }

  #takeSetupError(line: string): void {
    this.addError(line);
    this.#state = 'ended';
  }

  #takeResult(line: string, isPlaced: boolean): boolean {
    const { green, word } = (CONFIRMATION.exec(line) ?? REPORT.exec(line))?.groups ?? { word: 'none' };
    const hasPassed = green !== undefined || word === 'passed';
    if (word === 'none' || !(isPlaced || (!hasPassed && this.#failures > 0))) return false;
    this.#explain();
    this.#result = hasPassed ? 'passed' : 'failed';
    this.#state = line.endsWith(' with:') ? 'report' : 'ended';
    if (line.includes(' expected)') && this.#failures > 1) this.addNote('expected failures are among the failed cases');
    return true;
  }

  /** The module's own counts come first, and end in a blank line. */
  #takeReport(line: string): boolean {
    const { count, word } = REPORT_COUNT.exec(line)?.groups ?? {};
    if (word) {
      const outcome = word === 'passed' || word === 'skipped' ? word : 'failed';
      this.#reported = { ...this.#reported, [outcome]: (this.#reported?.[outcome] ?? 0) + Number(count) };
    }
    const passed = this.#failed.get(REPORT_PASS.exec(line)?.groups?.path ?? '');
    if (passed) excuse(passed);
    if (line === '' || line.includes(' assertion')) this.markComplete();
    if (line !== '' && !line.startsWith('  ')) this.#state = 'ended';
    return this.#state === 'report';
  }

  #takeCase(line: string): boolean {
    const failure = FAILURE.exec(line)?.groups;
    if (failure) return this.#takeFailure(line, failure);
    const checkpoint = CHECKPOINT.exec(line)?.groups;
    if (checkpoint && this.#open) this.#open.one.location ??= locationOf(checkpoint);
    const skipped = SKIPPED.exec(line)?.groups;
    if (skipped?.path) this.addCase({ ...nameOf(skipped.path), status: 'skipped', message: skipped.message });
    const { verb, unit, name, time } = LEAVING.exec(line)?.groups ?? {};
    if (!name) return skipped !== undefined;
    this.#planned = undefined;
    if (unit === 'suite' && verb === 'Leaving') this.#suites.pop();
    else if (unit === 'suite' && this.#suites.length < MAX_DEPTH) this.#suites.push(name);
    else if (verb === 'Leaving') this.#leave([...this.#suites, name].join('/'), name, parseDuration(time));
    return true;
  }

  /** Before Boost 1.59, a failure names its case without the suites. */
  #leave(path: string, name: string, durationMs: number | undefined): void {
    const failed = this.#open?.path === name ? this.#open.one : this.#failed.get(path);
    if (failed) failed.durationMs = durationMs;
    else this.addCase({ ...nameOf(path), status: 'passed', durationMs });
    this.#explain();
  }

  #takeFailure(line: string, groups: Record<string, string | undefined>): true {
    const { path = '', message = '', file } = groups;
    this.#interruption.resume();
    if (this.#open?.path !== path && !this.#failed.has(path)) {
      this.#explain();
      const location = file === 'unknown location' ? undefined : locationOf(groups);
      const one = this.draftCase({ ...nameOf(path), status: 'failed', message, location });
      if (this.#failures++ < MAX_FAILED) this.#failed.set(path, one);
      this.#open = { path, one, details: new TextBlock() };
    }
    this.#open?.details.add(line);
    if (!FATAL.test(message)) return true;
    if (this.#open) this.#open.one.status = 'broken';
    this.#planned = undefined;
    this.markIncomplete('a fatal error ended the run');
    return true;
  }

  #explain(): void {
    if (this.#open) this.#open.one.details = this.#open.details.text;
    this.#open = undefined;
  }
}

/** Boost.Test's report counts a case whose failures were expected as passed. */
function excuse(one: Case): void {
  Object.assign(one, { status: 'passed', rawStatus: 'expected failure' });
}
