/**
 * DejaGnu's runtest: its console, and its .sum and .log files. A run a tool.
 *
 *     Test run by ci on Mon Dec 21 12:20:47 2026
 *                     === kiln tests ===
 *     Running testsuite/kiln.base/door.exp ...
 *     FAIL: shuts
 *                     === kiln Summary ===
 *     # of expected passes            3
 *     # of unexpected failures        1
 */
import { type LineResult, Parser, type Status, TextBlock, type Totals, UNCLAIMED } from '../../src/api/index.js';

const STATUS: Record<string, Status> = {
  PASS: 'passed',
  FAIL: 'failed',
  XPASS: 'failed', // runtest exits with 1 on these two
  KPASS: 'failed',
  XFAIL: 'skipped',
  KFAIL: 'skipped',
  UNSUPPORTED: 'skipped',
  UNTESTED: 'skipped',
  UNRESOLVED: 'inconclusive',
};

const COUNTED_AS: Record<string, keyof Totals> = {
  'expected passes': 'passed',
  'unexpected failures': 'failed',
  'unexpected successes': 'failed',
  'unknown successes': 'failed',
  'expected failures': 'skipped',
  'known failures': 'skipped',
  'unsupported tests': 'skipped',
  'untested testcases': 'skipped',
  'unresolved testcases': 'inconclusive',
};

const RUN_BY = /^Test [Rr]un [Bb]y \S{0,100} on /;
const TOOL = /^\s{2,20}=== (?<tool>\S{0,100}) tests ===$/;
const TARGET = /^Running target (?<target>\S.{0,500})$/;
const SCRIPT = /^Running (?<script>\S.{0,1000}\.exp) \.\.\.$/;
const RESULT = new RegExp(`^(?<word>${Object.keys(STATUS).join('|')}): `);
const PROBLEM = /^(?<word>ERROR|WARNING): /;
const SUMMARY = /^\s{2,20}=== \S{0,100} Summary(?<variation> for \S.{0,500})? ===$/;
const COUNT = new RegExp(String.raw`^# of (?<label>${Object.keys(COUNTED_AS).join('|')})\s{1,30}(?<count>\d{1,9})$`);
/** What follows the first line of a Tcl error. */
const TCL_TRACE = /^(?:[\s"]|The (?:error code|info on the error) is|invalid command name)/;

export class DejagnuParser extends Parser {
  static override format = 'dejagnu';
  static override description = "DejaGnu 1.4 to 1.6: runtest's console, .sum and .log, with several variations";
  static override endMarker = 'its summary';
  static override detect = [RUN_BY, TOOL, SCRIPT, SUMMARY, COUNT];

  /** `subtotals`: the summary of one variation, which the last summary adds up. */
  #state: 'before' | 'starting' | 'running' | 'subtotals' | 'summary' | 'after' = 'before';
  #target: string | undefined;
  #script: string | undefined;
  #error: { message: string; details: TextBlock; logLine: number } | undefined;
  readonly #subtotals = new Map<keyof Totals, number>();

  parseLine(line: string): LineResult {
    if (this.#state === 'summary' || this.#state === 'after') return this.#takeSummary(line);
    if (this.#takeErrorDetail(line)) return;
    if (RUN_BY.test(line) || TOOL.test(line)) return this.#begin(line);
    const summary = SUMMARY.exec(line);
    if (summary) {
      this.#state = summary.groups?.variation ? 'subtotals' : 'summary';
      if (!summary.groups?.variation) this.#subtotals.clear();
    } else if (COUNT.test(line)) return this.#takeLoneCount(line);
    else if (SCRIPT.test(line)) {
      this.#script = SCRIPT.exec(line)?.groups?.script;
      this.#state = 'running';
    } else if (this.#state === 'before') return UNCLAIMED;
    else this.#takeProgress(line);
  }

  override endRun(): void {
    this.#endError();
    for (const [outcome, count] of this.#subtotals) this.addTotals({ [outcome]: count });
  }

  #begin(line: string): LineResult {
    const tool = TOOL.exec(line)?.groups?.tool;
    if (this.#state !== 'before' && !(this.#state === 'starting' && tool !== undefined)) return UNCLAIMED;
    if (tool) this.setProperty('tool', tool);
    this.#state = 'starting';
  }

  #takeProgress(line: string): void {
    const result = RESULT.exec(line);
    const problem = PROBLEM.exec(line);
    const message = line.slice(problem?.[0].length).trim();
    if (result) this.#record(result.groups?.word ?? '', line.slice(result[0].length).trim());
    else if (problem?.groups?.word === 'WARNING') this.addWarning(message);
    else if (problem) this.#error = { message, details: new TextBlock(), logLine: this.lineNumber };
    else this.#target = TARGET.exec(line)?.groups?.target ?? this.#target;
  }

  #record(word: string, name: string): void {
    const status = STATUS[word] ?? 'inconclusive';
    const script = this.#script?.replace(/^.*\/testsuite\/(?:\.\/)?/, '');
    // The default board says nothing, but variations run the same tests again.
    const suite = [this.#target === 'unix' ? undefined : this.#target, script].filter(Boolean).join(' > ');
    this.addCase({ name, suite, status, rawStatus: word === 'PASS' || word === 'FAIL' ? undefined : word });
    if (status === 'inconclusive') this.#failUnresolved();
  }

  #failUnresolved(): void {
    this.markFailed('runtest fails a run with unresolved tests');
  }

  /** One Tcl error takes several `ERROR:` lines. */
  #takeErrorDetail(line: string): boolean {
    if (!this.#error) return false;
    const isTcl = /^(?:tcl error|\(DejaGnu\))/.test(this.#error.message);
    const goesOn = line.startsWith('ERROR: ') ? isTcl && !line.includes(' sourcing ') : TCL_TRACE.test(line);
    if (goesOn && !SUMMARY.test(line)) {
      this.#error.details.add(line);
      return true;
    }
    this.#endError();
    return false;
  }

  #endError(): void {
    const error = this.#error;
    if (error) this.addError(error.message, { details: error.details.text, logLine: error.logLine });
    this.#error = undefined;
  }

  /** Outside a summary, a count is a test's output, unless the log begins with it. */
  #takeLoneCount(line: string): LineResult {
    if (this.#state === 'subtotals') {
      const [outcome, count] = countOf(line);
      this.#subtotals.set(outcome, (this.#subtotals.get(outcome) ?? 0) + count);
    } else if (this.#state === 'before') {
      this.#state = 'summary';
      return this.#takeSummary(line);
    }
  }

  #takeSummary(line: string): LineResult {
    if (this.#state === 'summary' && COUNT.test(line)) {
      const [outcome, count] = countOf(line);
      this.addTotals({ [outcome]: count });
      if (outcome === 'inconclusive') this.#failUnresolved();
      return this.markComplete();
    }
    if (line === '' || (this.#state === 'summary' && line.startsWith('#'))) return line ? undefined : UNCLAIMED;
    // A summary of no tests has no lines.
    this.markComplete();
    this.#state = 'after';
    return UNCLAIMED;
  }
}

function countOf(line: string): [keyof Totals, number] {
  const { label = '', count } = COUNT.exec(line)?.groups ?? {};
  return [COUNTED_AS[label] ?? 'inconclusive', Number(count)];
}
