/**
 * Vitest's default, verbose and dot reporters.
 *
 *      RUN  v3.2.4 /home/ci/shop
 *
 *      ❯ shelf.test.ts (2 tests | 1 failed) 9ms
 *        × shelf > counts crates 5ms
 *
 *     ⎯⎯⎯⎯⎯⎯⎯ Failed Tests 1 ⎯⎯⎯⎯⎯⎯⎯
 *
 *      FAIL  shelf.test.ts > shelf > counts crates
 *     AssertionError: expected 2 to be 3
 *
 *      Test Files  1 failed (1)
 *           Tests  1 failed | 1 passed (2)
 *        Start at  09:30:00
 */
import { type LineResult, Parser, type Totals, UNCLAIMED } from '../../../src/api/index.js';
import { takeCoverage } from '../../support/runners/coverage.js';
import { FailureText } from '../../support/runners/failure-text.js';
import { breaksFailure, Interruption } from '../../support/runners/interruption.js';
import { ownFrame } from '../../support/runners/js-stack.js';
import { type Words, wordedTotals } from '../../support/runners/worded-counts.js';
import { parseDuration } from '../../support/text/duration.js';
import { VitestResults } from './results.js';

const START = /^ ?(?:RUN|DEV) {2}v(?<version>\d{1,3}\.\d{1,3}\.\S{1,30})(?: |$)/;
const FILE_RESULT = /^ [✓❯↓] [^(]{1,500}\(\d{1,9} tests?[ )]/;
const TEST_RESULT = /^ [✓×] [^>]{1,500}\.[cm]?[jt]sx? > /;
const CONSOLE = /^std(?:out|err) \| /;
const BANNER = /^⎯{1,200} (?<title>[A-Z][A-Za-z ]{1,40}[a-z])(?: \d{1,9})? ⎯/;
const HEADING = /^ ?FAIL (?<title>.+)/;
/** A file that did not load is named twice: `a.test.ts [ a.test.ts ]`. */
const WHOLE_FILE = / \[ (?<file>[^[]{1,500}) \]$/;
const COUNTS = String.raw`(?<counts>\d{1,9} [a-z][a-z\d |]{1,200})\((?<total>\d{1,9})\)`;
const FILES = new RegExp(`^ {0,2}Test Files {2}${COUNTS}`);
const TESTS = new RegExp(`^ {0,7}Tests {2}(?:${COUNTS}|no tests)`);
const ERRORS = /^ {0,6}(?:Errors {2}\d{1,9} error|Type Errors {2}\d{1,9} failed)/;
/** Tests can print totals, but the runner's own are followed by the time. */
const CLOCK = /^ {0,8}(?:Start at {2}\d|(?:Duration|Time) {2}(?<time>[\d.]{1,15}m?s))/;
const NO_TESTS = /^No test files found, exiting with code 1/;

/** Banners that head a list. Any other that speaks of an error heads the error itself. */
const LISTS = new Set(['Failed Suites', 'Failed Tests', 'Unhandled Errors', 'Source Errors']);
const PROBLEM = /Error|Rejection|Exception/;
const WORDS: Words = { passed: ['passed'], failed: ['failed'], skipped: ['skipped', 'todo', 'expected fail'] };

interface Summary {
  totals?: Totals;
  unfinished?: string;
  failed?: boolean;
}

/** The total in brackets also holds what never ran, as after a worker's crash or `--bail`. */
function readCounts({ counts = '', total }: Record<string, string>, what: string): Summary & { totals: Totals } {
  const totals = wordedTotals(counts, WORDS);
  const finished = totals.passed + totals.failed + totals.skipped;
  return finished < Number(total) ? { totals, unfinished: `${finished} of ${total} ${what} finished` } : { totals };
}

export class VitestParser extends Parser {
  static override format = 'vitest';
  static override description = 'Vitest 0.x to 4: the default, verbose and dot reporters, with coverage';
  static override endMarker = 'the totals';
  static override detect = [
    START,
    FILE_RESULT,
    TEST_RESULT,
    FILES,
    NO_TESTS,
    /^ {5,6}Tests {2}\d{1,9} (?:failed|passed) [|(]/,
    /^⎯{1,200} (?:Failed (?:Tests|Suites) \d|Unhandled (?:Error|Rejection)|Startup Error)/,
    /^ ?FAIL [ |][^>[]{1,500}\.[cm]?[jt]sx? [>[] /,
  ];

  readonly #results = new VitestResults(this);
  readonly #failure = new FailureText(this, { locate: ownFrame });
  readonly #interruption = new Interruption();
  #state: 'before' | 'running' | 'console' | 'ended' = 'before';
  #list: string | undefined;
  #summary: Summary = {};

  parseLine(line: string): LineResult {
    const version = START.exec(line)?.groups?.version;
    if (this.#state === 'before') {
      if (!VitestParser.detect.some((pattern) => pattern.test(line))) return UNCLAIMED;
      this.#state = 'running';
      if (version) return this.setProperty('version', version);
    }
    if (version) return UNCLAIMED;
    if (this.#takeSummary(line)) return;
    if (this.#state === 'console' && BANNER.test(line)) this.#state = 'running';
    if (this.#state === 'console') return this.#console(line);
    if (this.#takeFailure(line) || takeCoverage(this, line)) return;
    if (this.#state === 'ended') return UNCLAIMED;
    if (CONSOLE.test(line)) this.#state = 'console';
    else if (this.#results.take(line)) this.#interruption.resume();
    else return this.#interruption.other(line);
  }

  override endRun(): void {
    this.#failure.close();
    const { totals, unfinished, failed = this.#results.fileFailed } = this.#summary;
    if (totals) this.addTotals(totals);
    if (unfinished) this.markIncomplete(unfinished);
    if (failed) this.markFailed();
  }

  #console(line: string): void {
    if (line !== '') return;
    this.#state = 'running';
    this.#summary = {};
  }

  #takeSummary(line: string): boolean {
    const clock = CLOCK.exec(line);
    if (clock && this.#summary.totals) {
      if (clock.groups?.time) this.addDuration(parseDuration(clock.groups.time) ?? 0);
      this.#end();
      return true;
    }
    if (this.#state === 'ended') return false;
    const files = FILES.exec(line)?.groups;
    const tests = TESTS.exec(line)?.groups;
    if (files) {
      const { totals, unfinished } = readCounts(files, 'test files');
      this.#summary = { failed: totals.failed > 0, unfinished };
    } else if (tests) this.#summary = { ...this.#summary, ...readCounts(tests, 'tests') };
    else if (ERRORS.test(line)) this.#summary.failed = true;
    else if (NO_TESTS.test(line) && this.#state === 'running') {
      this.addError(line);
      this.#end();
    } else return false;
    return true;
  }

  /** Failures go to stderr and the totals to stdout, so a CI log can have them in either order. */
  #takeFailure(line: string): boolean {
    if (this.#state === 'ended' && !this.#summary.failed && !BANNER.test(line)) return false;
    const heading = HEADING.exec(line)?.groups?.title?.trim();
    if (heading && (heading.includes(' > ') || WHOLE_FILE.test(heading))) this.#explain(heading);
    else if (line.startsWith('⎯')) return this.#takeRule(BANNER.exec(line)?.groups?.title);
    else if (this.#failure.isOpen && !breaksFailure(line)) this.#failure.add(line);
    else {
      this.#failure.close();
      return false;
    }
    return true;
  }

  #takeRule(title: string | undefined): boolean {
    const wasOpen = this.#failure.isOpen;
    this.#failure.close();
    if (!title) return wasOpen;
    if (LISTS.has(title)) {
      this.#list = title;
      this.markFailed();
    } else if (PROBLEM.test(title)) this.#failure.openProblem('error', title);
    return true;
  }

  #explain(title: string): void {
    const whole = WHOLE_FILE.exec(title);
    if (whole || this.#list === 'Failed Suites') {
      const file = whole?.groups?.file ?? title.split(' > ', 1)[0] ?? '';
      this.#failure.openProblem('error', title.slice(0, whole?.index), { file });
    } else this.#failure.openCase(this.#results.failureOf(title));
  }

  #end(): void {
    this.#state = 'ended';
    this.markComplete();
  }
}
