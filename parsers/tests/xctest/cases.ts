/**
 * XCTest's cases: on macOS, on Linux, in parallel, and as xcpretty and xcbeautify rewrite them.
 *
 *     Test Case '-[SailTests.ReefTests testFurls]' passed (0.001 seconds).
 *     Test Case 'ReefTests.testFurls' passed (0.001 seconds)
 *     Test case 'ReefTests.testFurls()' passed on 'Clone 1 of iPhone 15 - Sail (512)' (0.001 seconds)
 *         ✓ testFurls (0.001 seconds)
 */
import { type Case, type Parser, type Status, TextBlock } from '../../../src/api/index.js';
import { Attempts } from '../../support/runners/attempts.js';
import { locationOf } from '../../support/text/location.js';

const WORD = 'started|passed|failed|skipped';
const EVENT = String.raw`Test [Cc]ase '(?<test>(?:[^']|'(?! (?:${WORD}))){1,2000})' (?<word>${WORD})(?: on '(?<device>(?:[^']|'(?! \()){1,300})')?(?: \((?<seconds>[\d.]{1,20}) seconds\)| \(Iteration (?<iteration>\d{1,9})|\.$| at \d)`;
export const CASE = new RegExp(`^${EVENT}`);
export const MARKED_CASE =
  /^ {4}(?<mark>[✓✔✗✖⊘]) (?<name>[^\s,]{1,1000})(?: \((?<seconds>[\d.]{1,20}) seconds\)|, (?<message>.*))/;
const ASSERTION =
  /^(?<file>[^\s:][^:]{0,1000}):(?<line>\d{1,9}): (?:error: )?(?:-\[.{1,2000}?\]|[\w.]{1,500}) : (?<message>.*)/;
const FATAL =
  /^(?:(?<file>[^\s:][^:]{0,1000}):(?<line>\d{1,9}): )?(?<message>(?:Fatal error|Precondition failed|Assertion failed)\b.*)/;
const BRACKETED = /^-\[(?<suite>\S{1,500}) (?<name>.+)\]$/;
const DOTTED = /^(?<suite>[\w.]{1,500})[./](?<name>.+)/;

interface Running {
  test: string;
  isRetry: boolean;
  logLine: number;
  output?: TextBlock;
  evidence?: Pick<Case, 'message' | 'location'>;
  isFatal?: boolean;
}

function nameOf(test: string): Pick<Case, 'name' | 'suite'> {
  const { suite, name = test } = (BRACKETED.exec(test) ?? DOTTED.exec(test))?.groups ?? {};
  return { suite, name };
}

export class XctestCases {
  /** Of the cases since `begin`. */
  named = 0;
  failed = 0;

  readonly #parser: Parser;
  #attempts: Attempts;
  #running: Running | undefined;
  #lastMarked: string | undefined;

  constructor(parser: Parser) {
    this.#parser = parser;
    this.#attempts = new Attempts(parser);
  }

  get isOpen(): boolean {
    return this.#running !== undefined;
  }

  begin(): void {
    this.named = this.failed = 0;
    this.#attempts = new Attempts(this.#parser);
  }

  take(line: string): boolean {
    // A test's output may precede its result on the line.
    const event = CASE.exec(line.slice(Math.max(0, line.indexOf("Test Case '"))))?.groups;
    const { test, word, device, seconds, iteration = '1' } = event ?? {};
    if (!test) return false;
    const running = this.#running;
    if (word === 'started') {
      // While a case runs, only the next of its class shows that its result was lost. Any other is its output.
      if (running && nameOf(running.test).suite !== nameOf(test).suite) return false;
      this.flush();
      this.#running = { test, isRetry: iteration !== '1', logLine: this.#parser.lineNumber };
      return true;
    }
    if (running && running.test !== test) return false;
    const status = word as Status;
    const evidence = status === 'passed' ? undefined : { ...running?.evidence, details: running?.output?.text };
    const one = { ...nameOf(test), status, durationMs: Number(seconds) * 1000, ...evidence };
    // In parallel, nothing but its name shows a retry. Clones of a device are one destination.
    const key = `${test} ${device?.replace(/^Clone \d{1,4} of | \(\d{1,9}\)$/g, '')}`;
    if (running?.isRetry || device) this.#attempts.retry(key, one);
    else this.#attempts.record(key, one);
    this.#count(status);
    this.#running = undefined;
    return true;
  }

  /** A formatter prints a line for each failed assertion. */
  takeMarked(line: string): true {
    const { mark = '', name = '', seconds, message } = MARKED_CASE.exec(line)?.groups ?? {};
    const status = '✓✔'.includes(mark) ? 'passed' : mark === '⊘' ? 'skipped' : 'failed';
    if (status === 'failed' && name === this.#lastMarked) return true;
    this.#lastMarked = status === 'failed' ? name : undefined;
    this.#parser.addCase({ name, status, message, durationMs: seconds ? Number(seconds) * 1000 : undefined });
    this.#count(status);
    return true;
  }

  addOutput(line: string): void {
    const running = this.#running;
    if (!running) return;
    running.output ??= new TextBlock();
    running.output.add(line);
    const fatal = FATAL.exec(line)?.groups;
    const said = fatal ?? (running.evidence ? undefined : ASSERTION.exec(line)?.groups);
    if (said) running.evidence = { message: said.message, location: locationOf(said) };
    if (fatal) running.isFatal = true;
  }

  /** The test program has died. Whether a case was running. */
  crash(message: string): boolean {
    const running = this.#running;
    if (!running) return false;
    const { test, evidence, output, logLine } = running;
    this.#parser.addCase({ ...nameOf(test), status: 'broken', message, ...evidence, details: output?.text, logLine });
    this.#count('failed');
    this.#running = undefined;
    return true;
  }

  /** No result will come for the case that is running. */
  flush(): void {
    if (this.#running?.isFatal) this.crash('');
    else if (this.#running) this.#parser.markIncomplete(`${this.#running.test} started and has no result`);
    this.#running = undefined;
  }

  #count(status: Status): void {
    this.named++;
    if (status === 'failed') this.failed++;
  }
}
