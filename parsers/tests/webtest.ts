/**
 * The text report of HTTP::WebTest. A check is a case, and its test is its suite.
 *
 *     Failed  Succeeded  Test Name
 *        1          0    Home page
 *
 *     Test Name: Home page
 *     URL: http://shop.example/
 *
 *       STATUS CODE CHECK
 *         Expected '200' and got: 503 Service Unavailable              FAIL
 *
 *     Total web tests failed: 1  succeeded: 0
 */
import {
  END_OF_RECORD,
  type LineResult,
  Parser,
  type SuiteType,
  type TableWriter,
  UNCLAIMED,
} from '../../src/api/index.js';

const HEADER = /^Failed {2}Succeeded {2}Test Name/;
const ROW = /^ {1,9}(?<failed>\d{1,6}) {1,20}(?<succeeded>\d{1,6})(?: {1,9}(?<name>\S.*)?)?$/;
const TEST = 'Test Name: ';
const URL = 'URL: ';
const GROUP = /^ {2}(?<group>[^\sa-z][^a-z]*)$/;
const CHECK = /^ {4}(?<comment>.{0,200}) {2}(?<word>SUCCEED|FAIL)$/;
/** What follows is the server's own text, up to the next test. */
const DUMP = /^ {2}(?:PAGE CONTENT:|REQUEST HEADERS:|SENT COOKIE\(S\))$/;
const TOTALS = /^Total web tests failed: (?<failed>\d{1,9}) {1,2}succeeded: (?<succeeded>\d{1,9})/;
/** What a check has measured, which is no part of its name. */
const MEASURED = / and got: .*| \( {0,9}[\d.]{1,20} \)/;

export class WebtestParser extends Parser {
  static override format = 'webtest';
  static override description = "HTTP::WebTest's text report, full or terse";
  static override type: SuiteType = 'integration';
  static override endMarker = 'the totals line';
  static override detect = [HEADER, TOTALS];

  #state: 'before' | 'table' | 'checks' | 'dump' = 'before';
  #table: TableWriter | undefined;
  readonly #listed = { failed: 0, passed: 0 };
  #test = '';
  #url = '';
  #group = '';

  parseLine(whole: string): LineResult {
    const line = whole.trimEnd();
    const totals = TOTALS.exec(line)?.groups;
    if (totals) return this.#sumUp(Number(totals.failed), Number(totals.succeeded));
    if (line.startsWith(TEST)) {
      this.#test = line.slice(TEST.length);
      this.#state = 'checks';
    } else if (HEADER.test(line) && this.#state !== 'dump') {
      if (this.#state !== 'before') return UNCLAIMED;
      this.#table = this.addTable('tests', ['Failed', 'Succeeded', 'Test Name']);
      this.#state = 'table';
    } else if (this.#state === 'table') this.#takeRow(line);
    else if (this.#state === 'checks') this.#takeCheck(line);
    else if (this.#state === 'before') return UNCLAIMED;
  }

  override endRun(): void {
    if (this.#listed.failed > 0) this.markFailed();
  }

  #takeRow(line: string): void {
    const { failed, succeeded, name } = ROW.exec(line)?.groups ?? {};
    if (!failed) return;
    this.#listed.failed += Number(failed);
    this.#listed.passed += Number(succeeded);
    this.#table?.addRow([Number(failed), Number(succeeded), name]);
  }

  #takeCheck(line: string): void {
    const check = CHECK.exec(line)?.groups;
    if (check) {
      const comment = check.comment?.trim() ?? '';
      const status = check.word === 'FAIL' ? 'failed' : 'passed';
      this.addCase({
        name: `${this.#group}: ${comment.replace(MEASURED, '').replace(/ {2,}/g, ' ')}`,
        suite: this.#test === 'N/A' ? this.#url : this.#test,
        status,
        message: status === 'failed' ? comment : undefined,
        details: `${URL}${this.#url}`,
      });
    } else if (line.startsWith(URL)) this.#url = line.slice(URL.length);
    else if (DUMP.test(line)) this.#state = 'dump';
    else this.#group = GROUP.exec(line)?.groups?.group ?? this.#group;
  }

  /** Totals that are not the table's sums are part of a page, or cut short. */
  #sumUp(failed: number, passed: number): LineResult {
    const listed = this.#listed;
    const agrees = failed === listed.failed && passed === listed.passed;
    if (this.#table && !agrees && (this.#state === 'dump' || passed < listed.passed)) return;
    this.addTotals({ failed, passed });
    return END_OF_RECORD;
  }
}
