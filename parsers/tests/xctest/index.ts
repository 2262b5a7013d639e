/**
 * XCTest and Swift Testing, from `swift test` or xcodebuild. XCTest's totals are repeated for each level of suites and
 * count assertions, so it is the cases that are counted.
 *
 *     Test Suite 'All tests' started at 2025-03-03 10:00:00.000
 *     Test Case 'SailTests.testReefs' started at 2025-03-03 10:00:00.001
 *     /home/user/sail/Tests/SailTests.swift:12: error: SailTests.testReefs : XCTAssertTrue failed
 *     Test Case 'SailTests.testReefs' failed (0.001 seconds)
 *     Test Suite 'All tests' failed at 2025-03-03 10:00:00.002
 *          Executed 1 test, with 1 failure (0 unexpected) in 0.001 (0.001) seconds
 */
import { END_OF_RECORD, type LineResult, Parser, UNCLAIMED } from '../../../src/api/index.js';
import { ProgramInterruption } from '../../support/runners/interruption.js';
import { CASE, MARKED_CASE, XctestCases } from './cases.js';
import { RUN_ENDED, RUN_STARTED, SwiftTesting } from './swift-testing.js';

const SUITE = /^Test Suite '(?<name>.{1,500})' (?<word>started|passed|failed) at \d{4}-/;
/** xcpretty and xcbeautify; then xcodebuild, when it tests in parallel. */
const LOOSE_SUITE = /^Test (?:Suite [^']{1,500}\.xctest started$|suite '.{1,500}' started on ')/;
const EXECUTED =
  /^\s{0,12}Executed (?<all>\d{1,9}) tests?, with (?:(?<skipped>\d{1,9}) tests? skipped and )?(?<failures>\d{1,9}) failures? \(\d{1,9} unexpected\) in [\d.]{1,20} \((?<seconds>[\d.]{1,20})\) seconds/;
const RESTARTING = /^Restarting after unexpected exit/;
const SIGNALLED =
  /^(?:error: )?(?:Exited with (?:unexpected )?signal code \d|Process '.{1,2000}' exited with unexpected signal)/;
const VERDICT = /^\*\* TEST (?:EXECUTE )?(?<word>SUCCEEDED|FAILED|INTERRUPTED) \*\*/;
const MAX_DEPTH = 20;

export class XctestParser extends Parser {
  static override format = 'xctest';
  static override description = 'XCTest and Swift Testing, from swift test, xcodebuild, xcpretty or xcbeautify';
  static override endMarker = 'its totals';
  static override detect = [
    SUITE,
    LOOSE_SUITE,
    CASE,
    EXECUTED,
    RUN_STARTED,
    RUN_ENDED,
    /^\*\* TEST (?:EXECUTE )?FAILED \*\*/,
  ];

  readonly #cases = new XctestCases(this);
  readonly #swift = new SwiftTesting(this);
  readonly #interruption = new ProgramInterruption();
  #suites: string[] = [];
  /** `formatted`: a formatter has rewritten the lines. `closing`: the outermost suite's totals are next. */
  #state: 'idle' | 'running' | 'formatted' | 'closing' = 'idle';
  /** A suite fails though its test passes on a retry, so xcodebuild has the last word. */
  #hasFailedSuite = false;

  parseLine(line: string): LineResult {
    const verdict = VERDICT.exec(line)?.groups?.word;
    if (verdict && (verdict !== 'SUCCEEDED' || !this.#cases.isOpen)) return this.#takeVerdict(verdict);
    if (this.#state === 'idle' && (CASE.test(line) || LOOSE_SUITE.test(line))) this.#begin();
    if (this.#takeSuite(line) || this.#takeCrash(line) || this.#takeCase(line)) return void this.#interruption.resume();
    if (this.#state === 'idle' && !this.#swift.isRunning) return UNCLAIMED;
    this.#cases.addOutput(line);
    return this.#interruption.other(line);
  }

  override endRun(): void {
    this.#cases.flush();
    if (this.#hasFailedSuite) this.markFailed();
  }

  #begin(): void {
    this.#cases.begin();
    this.startSection();
    this.#state = 'running';
  }

  #takeVerdict(word: string): LineResult {
    if (word === 'SUCCEEDED') {
      this.#hasFailedSuite = false;
      return END_OF_RECORD;
    }
    // It goes to stderr, and may overtake the results.
    this.markFailed();
    if (this.#suites.length === 0) this.markComplete();
    if (this.#suites.length === 0) this.#state = 'idle';
  }

  #takeCase(line: string): boolean {
    if (this.#state === 'formatted' && MARKED_CASE.test(line)) return this.#cases.takeMarked(line);
    if (this.#cases.take(line)) return true;
    return !this.#cases.isOpen && this.#swift.take(line);
  }

  #takeSuite(line: string): boolean {
    const { name, word } = SUITE.exec(line)?.groups ?? {};
    // While a case runs, only the end of its own suite shows that its result was lost.
    if (this.#cases.isOpen && (word === 'started' || !name || name !== this.#suites.at(-1))) return false;
    const executed = EXECUTED.exec(line)?.groups;
    if (executed) this.#takeTotals(executed);
    else if (name && word === 'started') this.#enter(name);
    else if (name) this.#leave(name, word === 'failed');
    else if (!LOOSE_SUITE.test(line)) return false;
    else if (line.endsWith('started')) this.#state = 'formatted';
    return true;
  }

  #enter(name: string): void {
    if (this.#state === 'idle') this.#begin();
    if (name === this.#suites[0]) this.markIncomplete(`${name} began again before it had ended`);
    if (name === this.#suites[0]) this.#suites = [];
    if (this.#suites.length < MAX_DEPTH) this.#suites.push(name);
  }

  #leave(name: string, hasFailed: boolean): void {
    this.#cases.flush();
    this.#hasFailedSuite ||= hasFailed;
    this.#suites.length = Math.max(0, this.#suites.lastIndexOf(name));
    if (this.#suites.length === 0 && this.#state !== 'formatted') this.#state = 'closing';
  }

  #takeTotals({ all, skipped = '0', failures, seconds }: Record<string, string | undefined>): void {
    if (this.#state === 'running' && this.#suites.length > 0) return;
    if (this.#state === 'idle' && this.#cases.named > 0) return;
    this.#hasFailedSuite ||= failures !== '0';
    // A quiet formatter names only failures.
    const failed = this.#cases.failed || Math.min(Number(failures), Number(all));
    const passed = Math.max(0, Number(all) - failed - Number(skipped));
    if (this.#cases.named < Number(all)) this.addTotals({ passed, failed, skipped: Number(skipped) });
    this.#cases.named = Math.max(1, this.#cases.named);
    this.addDuration(Number(seconds) * 1000);
    this.markComplete();
    this.#state = 'idle';
  }

  #takeCrash(line: string): boolean {
    const isRestart = RESTARTING.test(line);
    if (!isRestart && !SIGNALLED.test(line)) return false;
    if (!this.#cases.crash(line) && !isRestart) this.addError(line);
    this.#hasFailedSuite = true;
    if (isRestart && this.#suites.length > 0) this.#suites = [];
    return true;
  }
}
