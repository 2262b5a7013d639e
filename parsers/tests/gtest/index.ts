/**
 * GoogleTest, and cmocka, which prints the same marks.
 *
 *     [==========] Running 2 tests from 1 test suite.
 *     [ RUN      ] Door.Shuts
 *     door_test.cc:5: Failure
 *     [  FAILED  ] Door.Shuts (0 ms)
 *     [==========] 2 tests from 1 test suite ran. (0 ms total)
 *     [  PASSED  ] 1 test.
 *     [  FAILED  ] 1 test, listed below:
 *     [  FAILED  ] Door.Shuts
 */
import { type Case, type LineResult, Parser, UNCLAIMED } from '../../../src/api/index.js';
import { NativeOutput } from '../../support/runners/native-output.js';
import { COUNT, nameOf, outcomeOf, RAN, RESULT, Summary } from './summary.js';

const SEED = /^Note: Randomizing tests' orders with a seed of (?<seed>\d{1,9})/;
const HEADER = /^\[={10}\] (?:[\w.-]{1,100}: )?Running \d{1,9} test/;
const SUITE = /^\[-{10}\] \d{1,9} tests? from (?<suite>[^\s,]{1,1000})/;
const TEAR_DOWN = '[----------] Global test environment tear-down';
const RUN = '[ RUN      ] ';
const DURATION = / \((?<ms>\d{1,12}) ms\)$/;
/** With --gtest_brief, the first thing printed. */
const FAILURE = /^\S{1,500}\.c(?:c|pp|xx)(?::\d{1,9}: Failure$|\(\d{1,9}\): error: (?:Value of:|Expected|Failed$))/;
const SKIP_PLACE = /:\d{1,9}: Skipped$|\(\d{1,9}\): Skipped$/;
const CRASH =
  /Segmentation fault|Aborted(?: {2}|$| \(core)|Abort trap|Bus error|Illegal instruction|Floating point exception|ERROR: \w{1,20}Sanitizer|^terminate called|' failed\.$|^Assertion failed: /;
const SHELL = /^(?:[+$] |g?make(?:\[\d{1,4}\])?: )/;

export class GtestParser extends Parser {
  static override format = 'gtest';
  static override description = 'GoogleTest 1.7 and later (typed, parameterised, brief, repeated) and cmocka';
  static override endMarker = 'its totals';
  static override detect = [SEED, HEADER, RAN, FAILURE, /^\[(?: RUN {6}| {7}OK | {2}(?:FAILED|PASSED) {2})\] \S/];

  #state: 'before' | 'running' | 'summary' = 'before';
  #suite: string | undefined;
  #open: { test: string; logLine: number; crash?: string; isGone?: boolean } | undefined;
  /** Made only when something is printed, which few passing tests do. */
  #output: NativeOutput | undefined;
  readonly #summary = new Summary(this);

  parseLine(line: string): LineResult {
    if (HEADER.test(line) || SEED.test(line)) return this.#begin(line);
    if (this.#state === 'summary') return this.#summary.take(line);
    if (line.includes('] ') && this.#takeMark(line)) return;
    if (this.#state === 'before' && !FAILURE.test(line)) return UNCLAIMED;
    this.#state = 'running';
    return this.#takeOutput(line);
  }

  override endRun(): void {
    this.#endOpenTest();
    this.#summary.end();
  }

  #begin(line: string): LineResult {
    if (this.#state !== 'before') return UNCLAIMED;
    const seed = SEED.exec(line)?.groups?.seed;
    if (seed) this.setProperty('seed', Number(seed));
    else this.#state = 'running';
  }

  #takeMark(line: string): boolean {
    const open = this.#open;
    if (line.startsWith(RUN)) return this.#startTest(line.slice(RUN.length).trimEnd());
    if (line.startsWith('[--')) {
      const suite = SUITE.exec(line)?.groups?.suite;
      if (open && suite !== this.#suite && line !== TEAR_DOWN) return false;
      this.#endOpenTest();
      this.#suite = suite;
      return this.#state === 'running';
    }
    if (open || !(RAN.test(line) || COUNT.test(line))) return this.#takeResult(line);
    this.#endOpenTest();
    this.#state = 'summary';
    this.#summary.take(line);
    return true;
  }

  #startTest(test: string): boolean {
    // While a test runs, only the next of its suite shows that its result was lost. Any other is its output.
    if (this.#open && !test.startsWith(`${this.#suite}.`)) return false;
    this.#endOpenTest();
    this.#open = { test, logLine: this.lineNumber };
    this.#state = 'running';
    return true;
  }

  #takeResult(line: string): boolean {
    const result = RESULT.exec(line);
    const test = result?.groups?.test;
    if (!result || !test || (this.#open ? this.#open.test !== test : this.#state === 'before' && result.index > 0)) {
      return false;
    }
    const status = outcomeOf(result.groups?.word);
    const ms = DURATION.exec(line.slice(-30))?.groups?.ms;
    const one: Case = { ...nameOf(test), status, durationMs: ms ? Number(ms) : undefined };
    if (status !== 'passed') {
      if (result.index > 0) this.#takeOutput(line.slice(0, result.index));
      Object.assign(one, status === 'failed' ? this.#output?.evidence() : { message: this.#skipReason() });
      this.#summary.remember(test, status);
    }
    this.addCase(one);
    this.#open = this.#output = undefined;
    this.#state = 'running';
    return true;
  }

  #skipReason(): string | undefined {
    const lines = this.#output?.evidence().details?.split('\n') ?? [];
    const place = lines.findLastIndex((line) => SKIP_PLACE.test(line));
    return place < 0 ? undefined : lines[place + 1];
  }

  #takeOutput(line: string): LineResult {
    const open = this.#open;
    // After a crash, the shell's next command shows that the program has gone.
    if (open?.crash && SHELL.test(line)) open.isGone = true;
    if (open?.isGone) return UNCLAIMED;
    this.#output ??= new NativeOutput();
    this.#output.add(line);
    if (open && !open.crash && CRASH.test(line)) open.crash = line.trim();
  }

  /** Accounts for a test without a result, or for an assertion that failed outside any test. */
  #endOpenTest(): void {
    const open = this.#open;
    const output = this.#output;
    this.#open = this.#output = undefined;
    if (open && (open.crash || output?.hasAssertion)) {
      this.addCase({ ...nameOf(open.test), status: 'broken', ...output?.evidence(open.crash), logLine: open.logLine });
      this.#summary.remember(open.test, 'failed');
    } else if (open) this.addNote(`${open.test} started and has no result`);
    else if (output?.hasAssertion) {
      const { message, ...place } = output.evidence('an assertion failed');
      this.addError(`outside any test: ${message}`, place);
    }
  }
}
