/**
 * The harness's closing lines: version 3's, then version 2's.
 *
 *     t/lend.t (Wstat: 256 (exited 1) Tests: 5 Failed: 1)
 *       Failed test:  2
 *     Files=2, Tests=8,  1 wallclock secs ( 0.03 usr  0.01 sys +  0.09 cusr  0.05 csys =  0.18 CPU)
 *     Result: FAIL
 *
 *     Failed Test Stat Wstat Total Fail  List of Failed
 *     t/lend.t       1   256     5    1  2
 *     Failed 1/2 test scripts. 1/8 subtests failed.
 */
import type { Case, Parser } from '../../../src/api/index.js';

export const FILES = /^Files=(?<files>\d{1,9}), Tests=(?<tests>\d{1,9}), +(?<seconds>\d[\d.]{0,12}) wallclock/;
export const FAILED_SCRIPTS = /^Failed \d{1,9}\/\d{1,9} test (?:scripts|programs)[.,]/;
export const REPORT = /^(?:Test Summary Report\s*$|Failed Test +Stat(?:us)? +Wstat)/;
const FAILED_SUBTESTS = / (?<failed>\d{1,9})\/(?<tests>\d{1,9}) subtests failed/;
const ALL_PASSED = /^All tests successful\b/;
const SKIPS =
  /^(?:(?:All tests successful| ?\(\d{1,9} subtests? UNEXP).{1,80}?)?(?:\d{1,9} tests? and )?\b(?<skipped>\d{1,9}) subtests? skipped\.$/;
const RESULT = /^Result: (?<word>PASS|FAIL|NOTESTS)\b/;
const WAIT_STATUS = /\(Wstat: .{1,60} Tests: \d{1,9} Failed: (?<failed>\d{1,9})\)$/;
const REASON = /^ {1,9}(?<reason>(?:Failed tests?|Non-zero (?:exit|wait) status|Parse errors): .*)/;
const OLD_ROW = /^(?<name>\S{1,1000}) +(?:\d{1,9}|\?\?) +(?:\d{1,9}|\?\?) /;
const STARTS = [ALL_PASSED, REPORT, FILES, FAILED_SCRIPTS, SKIPS];
/** Spares a script's output the five. */
const MAY_START = /^(?:All t|Test S|Files=|Failed | ?\(?\d)/;

interface Row {
  name: string;
  failed: number;
  reasons: string[];
}

export class Summary {
  /** The scripts that the harness has called failed, each with its case unless its tests are the cases. */
  readonly failedScripts = new Map<string, Case | undefined>();
  /** How many scripts the harness says it ran. */
  files: number | undefined;
  /** Whether the totals and the harness's verdict have both been read. */
  isWhole = false;
  readonly #parser: Parser;
  #row: Row | undefined;
  #inOldTable = false;
  #tests: number | undefined;
  #failedInRows = 0;
  #failed: number | undefined;
  #skipped = 0;
  #verdict: 'pass' | 'fail' | undefined;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  static startsAt(line: string): boolean {
    return MAY_START.test(line) && STARTS.some((pattern) => pattern.test(line));
  }

  /** Whether the line is the summary's. */
  take(line: string): boolean {
    const taken = this.#takeTotals(line) || this.#takeVerdict(line) || this.#takeRow(line);
    if (this.#tests !== undefined && this.#verdict) this.isWhole = true;
    return taken;
  }

  /** `skippedSeen` are the skips that the scripts' own lines have shown. */
  end(skippedSeen: number): void {
    this.#closeRow();
    if (this.#tests !== undefined) {
      const failed = this.#failed ?? this.#failedInRows;
      const skipped = Math.min(Math.max(this.#skipped, skippedSeen), Math.max(0, this.#tests - failed));
      this.#parser.addTotals({ passed: Math.max(0, this.#tests - failed - skipped), failed, skipped });
    }
    if (this.#verdict === 'fail') this.#parser.markFailed();
  }

  #takeTotals(line: string): boolean {
    const files = FILES.exec(line)?.groups;
    if (files) {
      // A second such line is another run's.
      if (this.files !== undefined) return false;
      this.#closeRow();
      this.files = Number(files.files);
      this.#tests = Number(files.tests);
      this.#parser.setProperty('scripts', this.files);
      this.#parser.addDuration(Number(files.seconds) * 1000);
      return true;
    }
    if (!FAILED_SCRIPTS.test(line)) return false;
    this.#verdict = 'fail';
    const subtests = FAILED_SUBTESTS.exec(line)?.groups;
    if (subtests) [this.#failed, this.#tests] = [Number(subtests.failed), Number(subtests.tests)];
    return true;
  }

  #takeVerdict(line: string): boolean {
    const word = RESULT.exec(line)?.groups?.word;
    const skipped = SKIPS.exec(line)?.groups?.skipped;
    if (!word && (this.files !== undefined || !(skipped || (!this.isWhole && ALL_PASSED.test(line))))) return false;
    if (skipped) this.#skipped = Number(skipped);
    if (word === 'NOTESTS') this.#parser.addNote('no tests ran');
    if (word === 'FAIL') this.#verdict = 'fail';
    else if (word || ALL_PASSED.test(line)) this.#verdict ??= 'pass';
    return true;
  }

  #takeRow(line: string): boolean {
    if (REPORT.test(line)) {
      // Only version 2 may print its table after its totals, and then it has no `Files=`.
      this.#inOldTable = line.startsWith('Failed') && this.failedScripts.size === 0;
      return this.files === undefined;
    }
    if (this.files !== undefined) return false;
    const status = line.includes('(Wstat: ') ? WAIT_STATUS.exec(line.trimEnd()) : null;
    const reason = REASON.exec(line)?.groups?.reason;
    const name = this.#inOldTable ? OLD_ROW.exec(line)?.groups?.name : undefined;
    if (status) {
      this.#closeRow();
      this.#row = { name: line.slice(0, status.index).trim(), failed: Number(status.groups?.failed), reasons: [] };
      this.#failedInRows += this.#row.failed;
    } else if (reason && this.#row) this.#row.reasons[Math.min(this.#row.reasons.length, 2)] = reason.trim();
    else if (name) this.#parser.addCase({ name, status: line.includes('??') ? 'broken' : 'failed' });
    else return false;
    return true;
  }

  /** A script that died may show `Failed: 0`, and a row may be there only for a TODO test that passed. */
  #closeRow(): void {
    if (!this.#row) return;
    const { name, failed, reasons } = this.#row;
    this.#row = undefined;
    const known = this.failedScripts.get(name);
    if (failed === 0 && reasons.length === 0) {
      if (known) Object.assign(known, { status: 'passed', message: undefined, details: undefined });
      return;
    }
    const status = failed > 0 ? 'failed' : 'broken';
    const said = reasons.join('; ');
    if (known) Object.assign(known, { status, message: known.location || failed > 0 ? known.message : said });
    else if (name && !this.failedScripts.has(name)) this.#parser.addCase({ name, status, message: said });
    if (failed === 0 || said.includes('Parse errors')) this.#parser.addError(`${name}: ${said}`);
  }
}
