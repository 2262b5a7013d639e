/**
 * One script, from its name to the harness's verdict on it. With `-v` its TAP stands between them, and its tests are
 * the cases; without, the script is.
 *
 *     t/lend.t ....
 *     ok 1 - lends a book
 *     not ok 2 - is due in three weeks
 *     1..2
 *     Dubious, test returned 1 (wstat 256, 0x100)
 */
import type { Case, Parser } from '../../../src/api/index.js';
import { parsePoint } from '../../support/tap/point.js';
import { TapStream } from '../../support/tap/stream.js';
import type { Recorder } from '../../support/tap/subtests.js';
import { parseDuration } from '../../support/text/duration.js';
import { MAX_FAILURES, type Remarks } from './remarks.js';

const PASSED = /^ok(?:, .*| +(?<time><?\d[\d.]{0,12} ?m?s)(?: \(.*)?)?$/;
const SKIPPED = /^skipped(?:: ?(?<reason>.*)| test on this platform)?$/;
/** Test::Harness 3, then 2. */
export const FAILED =
  /^ ?(?:Dubious, test returned |Failed \d{1,9}\/\d{1,9} subtests|All \d{1,9} subtests passed|No subtests run|dubious$|FAILED(?: tests? \d| before any test))/;
/** The harness's further lines about a script that it has judged. */
export const AFTERWORD =
  /^\s{0,9}(?:Test returned status |DIED\. |after all the subtests |Failed \d{1,9}\/\d{1,9} tests, |\(less \d|\(\d{1,9} TODO |all skipped: |\d{1,9}\/\d{1,9} (?:skipped|unexpectedly))/;
const PROGRESS = /^(?:ok |NOK )?\d{1,9}\/(?:\d{1,9}|\?)\s*/;

const ignore = (): void => {};

export function isVerdict(text: string): boolean {
  return text[0] === 'o' ? PASSED.test(text) : text[0] === 's' ? SKIPPED.test(text) : FAILED.test(text);
}

export class Script {
  readonly name: string;
  /** Top-level tests that were seen to be skipped or still to do. */
  skipped = 0;
  /** The case that stands for the script, if it needs one and has not passed. */
  result: Case | undefined;
  hasFailed = false;
  hasSubtests = false;
  readonly #parser: Parser;
  readonly #remarks: Remarks;
  readonly #stream: TapStream;
  readonly #failedTests: Case[] = [];
  #namedTests = 0;
  #numbering: 'unknown' | 'numbered' | 'bare' = 'unknown';

  constructor(parser: Parser, name: string, remarks: Remarks) {
    this.name = name;
    this.#parser = parser;
    this.#remarks = remarks;
    this.#stream = new TapStream(this.#recorder(), name);
  }

  /** Whether TAP has begun and more is due, so that a line like the harness's is only the script's output. */
  get isPrinting(): boolean {
    const { count, planned, isMet } = this.#stream.plan;
    return (count > 0 || planned !== undefined) && !isMet;
  }

  /** Whether the line was the verdict. */
  take(whole: string): boolean {
    const line = (PROGRESS.test(whole) ? whole.replace(PROGRESS, '') : whole).trimEnd();
    if (this.#remarks.takeFailure(line)) return false;
    if (isVerdict(line) && !(line === 'ok' && this.#awaitsBarePoint())) {
      this.#judge(line);
      return true;
    }
    const before = this.#stream.plan.count;
    if (this.#stream.take(line) !== 'tap') this.#remarks.add(line);
    const point = this.#stream.plan.count > before ? parsePoint(line) : undefined;
    if (point) this.#numbering = point.number === undefined ? 'bare' : 'numbered';
    if (point?.result.status === 'skipped') this.skipped++;
    return false;
  }

  takeComment(whole: string): void {
    const line = whole.trimEnd();
    if (!this.#remarks.takeFailure(line) && this.#stream.take(line) !== 'tap') this.#remarks.add(line);
  }

  /** Records what is pending. */
  end(): void {
    this.#stream.end();
    for (const test of this.#failedTests) this.#remarks.explainTest(test);
  }

  /** `ok` alone is also a test without a number. */
  #awaitsBarePoint(): boolean {
    return this.isPrinting && this.#numbering !== 'numbered';
  }

  #judge(verdict: string): void {
    const { name } = this;
    const failedTest = this.#remarks.tellOfFailure;
    this.end();
    this.hasFailed = FAILED.test(verdict);
    if (this.hasFailed) {
      if (this.#failedTests.some(({ status }) => status !== 'skipped')) return;
      const status = failedTest || /^ ?(?:Failed|FAILED test)/.test(verdict) ? 'failed' : 'broken';
      this.result = this.#parser.draftCase({ name, status, message: verdict.trim() });
      this.#remarks.explainScript(this.result);
    } else if (verdict.startsWith('skipped')) {
      this.result = this.#parser.draftCase({ name, status: 'skipped', message: SKIPPED.exec(verdict)?.groups?.reason });
    } else if (this.#namedTests === 0) {
      this.#parser.addCase({ name, status: 'passed', durationMs: parseDuration(PASSED.exec(verdict)?.groups?.time) });
    }
  }

  /** Passes the cases on. Plans and exit codes are the harness's to judge, and it may show only some of the tests. */
  #recorder(): Recorder {
    const parser = this.#parser;
    const record = (one: Case, isDraft: boolean): Case => {
      this.#namedTests++;
      this.hasSubtests ||= one.suite !== this.name;
      const failed = one.status === 'failed' || one.status === 'broken';
      if (!failed && !isDraft) parser.addCase(one);
      const draft = failed || isDraft ? parser.draftCase(one) : one;
      if (failed && this.#failedTests.length < MAX_FAILURES) this.#failedTests.push(draft);
      return draft;
    };
    return {
      addCase: (one) => record(one, false),
      draftCase: (one) => record(one, true),
      closeDrafts: ignore,
      addError: ignore,
      addNote: ignore,
      markFailed: ignore,
      markIncomplete: ignore,
      stepHasFailed: false,
      get lineNumber(): number {
        return parser.lineNumber;
      },
    };
  }
}
