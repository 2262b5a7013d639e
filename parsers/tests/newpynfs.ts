/**
 * pynfs, the NFSv4 protocol tests, once called newpynfs.
 *
 *     **************************************************
 *     RD1      st_read.testSimpleRead                                   : PASS
 *     RD5      st_read.testLargeOffset                                  : FAILURE
 *                READ should return NFS4_OK, instead got NFS4ERR_INVAL
 *     **************************************************
 *     Command line asked for 2 of 680 tests
 *     Of those: 0 Skipped, 1 Failed, 0 Warned, 1 Passed
 */
import {
  type Case,
  END_OF_RECORD,
  type LineResult,
  Parser,
  type Status,
  type SuiteType,
  TextBlock,
  UNCLAIMED,
} from '../../src/api/index.js';
import { indented, Margin } from '../support/text/margin.js';

const RESULT =
  /^(?<code>[A-Z]\w{0,20})[ \t]{1,9}(?<module>\w{1,60})\.(?<test>test\w{0,100})[ \t]{1,70}: (?<word>PASS|FAILURE|WARNING|UNSUPPORTED|OMIT|RUNNING|WAITING TO RUN)\b/;
const INTERRUPTED = /^Tests interrupted! Only \d{1,9} tests run/;
const TOTALS =
  /^Of those: (?<skipped>\d{1,9}) Skipped, (?<failed>\d{1,9}) Failed, (?<warned>\d{1,9}) Warned, (?<passed>\d{1,9}) Passed/;
const NOT_STARTED = /^Initialization failed, no tests run/;
const MESSAGE = /^(?: {4}|\t)/;
/** The suite has some 700 tests. */
const MAX_REMEMBERED = 100_000;

const STATUS: Record<string, Status> = {
  PASS: 'passed',
  FAILURE: 'failed',
  WARNING: 'inconclusive',
  UNSUPPORTED: 'inconclusive',
  OMIT: 'skipped',
  'WAITING TO RUN': 'skipped', // a circular dependency
};

export class NewpynfsParser extends Parser {
  static override format = 'newpynfs';
  static override description = 'pynfs for NFS 4.0 and 4.1, old and current, with or without -v';
  static override type: SuiteType = 'standards';
  static override endMarker = 'the totals line';
  static override detect = [RESULT, INTERRUPTED, TOTALS, NOT_STARTED, indented([RESULT, TOTALS])];

  readonly #margin = new Margin(NewpynfsParser.detect);
  #state: 'before' | 'running' = 'before';
  /** With -v a result is printed as it comes, and again in the list. */
  readonly #recorded = new Set<string>();
  #open: { result: Case; message: TextBlock } | undefined;

  parseLine(whole: string): LineResult {
    const line = this.#margin.strip(whole);
    if (this.#open && MESSAGE.test(line)) return this.#open.message.add(line.trim());
    this.#closeCase();
    const result = RESULT.exec(line)?.groups;
    if (result) return this.#takeResult(result);
    const totals = TOTALS.exec(line)?.groups;
    if (totals) {
      const { passed, failed, skipped, warned } = totals;
      this.addTotals({
        passed: Number(passed),
        failed: Number(failed),
        skipped: Number(skipped),
        inconclusive: Number(warned),
      });
      return END_OF_RECORD;
    }
    if (NOT_STARTED.test(line)) {
      this.addError(line);
      return END_OF_RECORD;
    }
    if (INTERRUPTED.test(line)) this.markIncomplete('the run was interrupted');
    else if (this.#state === 'before') return UNCLAIMED;
  }

  override endRun(): void {
    this.#closeCase();
  }

  #takeResult({ code = '', module, test, word = '' }: Record<string, string>): LineResult {
    this.#state = 'running';
    const status = STATUS[word];
    // No test runs twice in one run.
    if (this.#recorded.has(code)) return status ? undefined : UNCLAIMED;
    if (!status) return;
    if (this.#recorded.size < MAX_REMEMBERED) this.#recorded.add(code);
    const rawStatus = status === 'passed' || status === 'failed' ? undefined : word;
    const result = { name: `${code} ${test}`, suite: module, status, rawStatus, logLine: this.lineNumber };
    if (status === 'passed') this.addCase(result);
    else this.#open = { result, message: new TextBlock() };
  }

  /** pynfs wraps a message at any blank. */
  #closeCase(): void {
    if (this.#open) this.addCase({ ...this.#open.result, message: this.#open.message.text.replaceAll('\n', ' ') });
    this.#open = undefined;
  }
}
