/**
 * kirk, plain, parallel and verbose. Its totals count the checks inside the tests, so they are only properties.
 *
 *     Connecting to SUT: host
 *     Starting suite: syscalls
 *     dup04: fail | tainted  (0.012s)
 *     Execution time: 0.150s
 *     Disconnecting from SUT: host
 */
import { type LineResult, type Parser, type Status, UNCLAIMED } from '../../../src/api/index.js';
import { parseDuration } from '../../support/text/duration.js';
import { TestOutput } from './output.js';

const NAME = String.raw`(?<name>[\w.+-]{1,200})(?: \(\d{1,9}/\d{1,9}\))?: `;
const VERDICT = String.raw`(?<word>pass|fail|skip|broken)(?<tainted> \| tainted)? {1,2}\((?<time>\d[\d.hms ]{0,19}s)\)`;
const CONNECTING = /^Connecting to SUT: /;
const RESULT = new RegExp(`^${NAME}${VERDICT}`);
const DISCONNECTING = /^Disconnecting from SUT: /;
export const KIRK_SIGNATURES = [CONNECTING, RESULT, DISCONNECTING];
/** Heads a suite's totals. */
export const SUITE_END = /^Execution time: /;
/** Of `--run-command`. */
const BAD_EXIT = /^Exit code: (?!0$|32$)/;

const CRASH = new RegExp(`^${NAME}(?<word>timed out|kernel panic|SUT not responding)`);
/** On a console, the kernel's messages come between a name and its verdict. */
const STARTED = new RegExp(`^${NAME}`);
const LATE_VERDICT = new RegExp(`^${VERDICT}`);
const SUITE = /^(?:Starting suite|Suite): (?<suite>\S{1,200})$/;
const SUITE_TIMEOUT = /^Suite '.{1,200}' timed out after /;
const TITLE = /^(?:===== | {6})(?<name>[\w.+-]{1,200})(?: =====)?$/;
const COMMAND = /^(?:command|Executing): /;
const FIELD = /^\s{0,8}(?<key>[A-Z][A-Za-z ]{2,20}):[ \t]+(?<value>\S.*)$/;
const CHECKS = /^(?<outcome>Passed|Failed|Broken|Skipped)(?: Tests)?$/;

const STATUS: Record<string, Status> = { pass: 'passed', fail: 'failed', skip: 'skipped' };

export class KirkSession {
  readonly #parser: Parser;
  #state: 'between' | 'suite' | 'ended' = 'between';
  #suite: string | undefined;
  /** The last name that may turn out to be a test's. */
  #name: string | undefined;
  #verbose: { name: string; output: TestOutput; timedOut: boolean } | undefined;
  readonly #checks = new Map<string, number>();
  #hasFailedTest = false;
  #hasBegun = false;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  take(line: string): LineResult {
    if (this.#hasBegun && CONNECTING.test(line)) return UNCLAIMED;
    this.#hasBegun = true;
    if (this.#state === 'ended') return this.#takeField(line) ? undefined : UNCLAIMED;
    if (this.#verbose) return this.#takeVerbose(line, this.#verbose);
    const result = (RESULT.exec(line) ?? CRASH.exec(line) ?? LATE_VERDICT.exec(line))?.groups;
    if (result) this.#takeResult(result);
    else if (!this.#takeCourse(line) && !(this.#state === 'between' && this.#takeField(line))) {
      this.#name = (TITLE.exec(line) ?? STARTED.exec(line))?.groups?.name ?? this.#name;
    }
  }

  end(): void {
    for (const [outcome, count] of this.#checks) this.#parser.setProperty(`checks ${outcome}`, count);
    // kirk calls a test skipped that has a skipped check and a broken one.
    const bad = (this.#checks.get('failed') ?? 0) + (this.#checks.get('broken') ?? 0);
    if (bad > 0 && !this.#hasFailedTest) this.#parser.markFailed(`kirk counts ${bad} failed or broken checks`);
  }

  #takeResult({ name = this.#name, word = '', tainted, time }: Record<string, string | undefined>): void {
    if (!name) return;
    const status = STATUS[word] ?? 'broken';
    const message = tainted && 'the kernel is tainted';
    const rawStatus = time ? undefined : word;
    this.#hasFailedTest ||= status === 'failed' || status === 'broken';
    this.#parser.addCase({ name, suite: this.#suite, status, rawStatus, durationMs: parseDuration(time), message });
  }

  #takeVerbose(line: string, test: { name: string; output: TestOutput; timedOut: boolean }): void {
    if (line === 'Test timed out') test.timedOut = true;
    if (!line.startsWith('Duration: ') || !(test.output.isSummedUp || test.timedOut)) {
      test.output.add(line);
      return;
    }
    const { name, output, timedOut } = test;
    const status = timedOut ? 'broken' : (output.status ?? 'inconclusive');
    const rawStatus = timedOut ? 'timed out' : undefined;
    this.#hasFailedTest ||= status === 'failed' || status === 'broken';
    this.#parser.addCase(
      output.explain({ name, suite: this.#suite, status, rawStatus, durationMs: parseDuration(line) }),
    );
    this.#verbose = undefined;
  }

  /** The lines that begin and end tests, suites and the session. */
  #takeCourse(line: string): boolean {
    const suite = SUITE.exec(line)?.groups?.suite;
    if (suite) {
      this.#suite = suite;
      this.#state = 'suite';
    } else if (this.#name && COMMAND.test(line)) {
      this.#verbose = { name: this.#name, output: new TestOutput(), timedOut: false };
    } else if (SUITE_END.test(line)) {
      this.#parser.addDuration(parseDuration(line) ?? 0);
      this.#state = 'between';
    } else if (DISCONNECTING.test(line)) {
      if (this.#state === 'suite') this.#parser.markIncomplete(`the suite ${this.#suite} did not finish`);
      this.#parser.markComplete();
      this.#state = 'ended';
    } else if (SUITE_TIMEOUT.test(line)) this.#parser.markIncomplete(line);
    else if (BAD_EXIT.test(line)) this.#parser.addError(`the command failed. ${line}`);
    else if (line.startsWith('Error: ')) this.#parser.addError(line.slice('Error: '.length));
    else if (line.startsWith('Warning: ')) this.#parser.addWarning(line.slice('Warning: '.length));
    else return false;
    return true;
  }

  #takeField(line: string): boolean {
    const { key = '', value = '' } = FIELD.exec(line)?.groups ?? {};
    const outcome = CHECKS.exec(key)?.groups?.outcome?.toLowerCase();
    if (outcome && /^\d{1,9}$/.test(value)) {
      // What follows the session is the sum over its suites.
      const earlier = this.#state === 'ended' ? 0 : (this.#checks.get(outcome) ?? 0);
      this.#checks.set(outcome, earlier + Number(value));
    } else if (key === 'Kernel' || key === 'Kernel Version') {
      if (value.startsWith('Linux ')) this.#parser.setComponent({ kernel: value.split(' ', 2)[1] });
    } else if (key === 'Arch' || key === 'Machine Architecture') this.#parser.setComponent({ platform: value });
    else return false;
    return true;
  }
}
