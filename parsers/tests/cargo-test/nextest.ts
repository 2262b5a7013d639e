/**
 * One run of cargo-nextest. Each test is a process, whose output is a whole run of the built-in harness.
 *
 *         Starting 2 tests across 1 binary
 *             PASS [   0.004s] (1/2) shop cart::empty
 *             FAIL [   0.005s] (2/2) shop cart::total
 *       stderr ───
 *         thread 'cart::total' panicked at src/cart.rs:9:5:
 *          Summary [   0.010s] 2 tests run: 1 passed, 1 failed, 0 skipped
 */
import { type Case, type Parser, type Status, TextBlock } from '../../../src/api/index.js';
import { evidenceOf, namingOf } from './test-output.js';

export const STARTING = /^ {0,4}Starting \d{1,9} tests? across \d{1,9} binar/;
export const SUMMARY =
  /^ {0,5}Summary \[ {0,8}(?<seconds>\d{1,9}\.\d{3})s\] (?<ran>\d{1,9})(?:\/(?<planned>\d{1,9}))? tests? run: /;
/** With `--stress-count` or `--stress-duration`, each iteration has totals, and the summary counts iterations. */
const ITERATION =
  /^ {0,2}Stress test \[ {0,8}(?<seconds>\d{1,9}\.\d{3})s\] iteration [\d/]{1,19}: (?<ran>\d{1,9})(?:\/(?<planned>\d{1,9}))? tests? run: /;
export const STRESS_SUMMARY =
  /^ {0,5}Summary \[ {0,8}\d{1,9}\.\d{3}s\] (?<ran>\d{1,9})(?:\/(?<planned>\d{1,9}))? stress run iterations?: \d{1,9} passed(?:, (?<failed>\d{1,9}) failed)?/;
export const RESULT =
  /^ {0,8}(?:TRY (?<attempt>\d{1,4}) )?(?<word>[A-Z][A-Z+ -]{1,11}?)(?: (?<tries>\d{1,4})\/\d{1,4}| \d{1,3})? \[ {0,8}(?<seconds>\d{1,9}\.\d{3}| )s?\] (?:\[(?<iteration>[\d/]{1,20})\] )?(?:\([^)]{1,30}\) |\[[\d/]{1,20}\] ){0,2} {0,200}(?<binary>[\w:/.-]{1,300}) (?=\S)/;

const COUNT = /(?<count>\d{1,9}) (?<word>passed|failed|exec failed|timed out|skipped)/g;
const OUTPUT_HEADING =
  /^(?:-{3}|─{4}) (?:TRY \d{1,4} )?(?<old>STDOUT|STDERR|OUTPUT):|^ {2}(?<stream>stdout|stderr|output) ─/;
const RUNNER_LINE =
  /^(?:-{12}|─{12})$|^ {1,3}(?:Cancell?ing due to|Stress test iteration) |^ {0,8}[A-Z][A-Z\d/ ]{3,11} \[|^warning: [\d/]{1,19} tests? w/;
const RUN_FAILED = /^error: (?:test run failed|no tests to run)/;

const STATUS: Record<string, Status> = {
  PASS: 'passed',
  LEAK: 'passed',
  SLOW: 'passed', // with a time that is not `>`, after the summary
  FLAKY: 'passed',
  'SLOW + LEAK': 'passed',
  'TIMEOUT-PASS': 'passed',
  'SLOW+TMPASS': 'passed',
  TMPASS: 'passed',
  SKIP: 'skipped',
  FAIL: 'failed',
  'FAIL + LEAK': 'failed',
  'FL+LK': 'failed',
  'LEAK-FAIL': 'failed',
  LKFAIL: 'failed',
  'FLKY-FL': 'failed',
};
/** XFAIL is a binary that could not be executed. A retry shortens a signal's name. */
const BROKEN = /^(?:XFAIL|TIMEOUT|TMT|ABORT(?: SIG)?|SIG[A-Z]{0,6}|SEGV|ABRT|KILL|TERM|BUS|ILL|FPE|TRAP)$/;

/** Past this many, a failure that passes on a retry stays failed. */
const MAX_FAILURES = 10_000;

export class Nextest {
  state: 'running' | 'recap' | 'ended' = 'running';

  readonly #parser: Parser;
  readonly #failures = new Map<string, Case>();
  #hasFailed = false;
  #last: { path: string; draft: Case } | undefined;
  #output: TextBlock | undefined;
  #stream: string | undefined;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  /** Whether the line is this run's. */
  take(line: string): boolean {
    // `--message-format` tells on stdout what the other lines tell on stderr.
    if (line.startsWith('{"type":"')) return true;
    if (this.#takeResult(line) || (this.state === 'running' && this.#takeTotals(line))) return true;
    const heading = OUTPUT_HEADING.exec(line)?.groups;
    if (heading) {
      this.#stream = (heading.old ?? heading.stream)?.toLowerCase();
      this.#output ??= new TextBlock();
    } else if (this.state === 'recap' && RUN_FAILED.test(line)) {
      this.flush();
      this.#parser.markFailed(this.#hasFailed ? undefined : line);
      this.state = 'ended';
    } else if (RUNNER_LINE.test(line)) this.flush();
    else if (this.state === 'running' || (this.#stream && this.#hasFailed)) this.#output?.add(line);
    else return this.#takeOutputOfPass(line);
    return true;
  }

  flush(): void {
    if (this.#last && this.#output) Object.assign(this.#last.draft, evidenceOf(this.#last.path, this.#output.text));
    this.#output = this.#stream = undefined;
  }

  /** No line ends a run that passes, so what is shown after its summary is ours only as far as the harness's totals. */
  #takeOutputOfPass(line: string): boolean {
    const isOurs = this.#stream !== undefined && this.#stream !== 'stderr';
    if (line.trimStart().startsWith('test result: ')) this.#stream = undefined;
    return isOurs;
  }

  #takeResult(line: string): boolean {
    const match = line.includes('] ') ? RESULT.exec(line) : null;
    const { word = '', attempt, tries, seconds, iteration, binary } = match?.groups ?? {};
    const status = BROKEN.test(word) ? 'broken' : STATUS[word];
    if (!match || !status) return false;
    this.flush();
    const path = line.slice(match[0].length).trim();
    const key = `${iteration} ${binary} ${path}`;
    const one: Case = {
      ...namingOf(path, binary),
      status,
      rawStatus: ['PASS', 'FAIL', 'SKIP'].includes(word) ? undefined : word,
      durationMs: status === 'skipped' ? undefined : Number(seconds) * 1000,
      retries: Number(attempt ?? tries ?? 1) - 1,
    };
    let draft = this.#failures.get(key);
    if (draft) Object.assign(draft, one);
    else if (status === 'passed' || status === 'skipped') {
      if (this.state === 'running') this.#parser.addCase(one);
    } else if (this.#failures.size < MAX_FAILURES) {
      draft = this.#parser.draftCase(one);
      this.#failures.set(key, draft);
    } else if (this.state === 'running') this.#parser.addCase(one);
    this.#last = draft && { path, draft };
    return true;
  }

  #takeTotals(line: string): boolean {
    const summary = SUMMARY.exec(line)?.groups;
    const stress = STRESS_SUMMARY.exec(line)?.groups;
    const counted = summary ?? ITERATION.exec(line)?.groups;
    if (!counted && !stress) return false;
    this.flush();
    const isWhole = counted ? this.#count(line, counted) : this.#judgeStress(line, stress ?? {});
    if (isWhole && (summary || stress)) {
      this.#parser.markComplete();
      this.state = 'recap';
    }
    return true;
  }

  #judgeStress(line: string, { ran, planned = ran, failed = '0' }: Record<string, string | undefined>): true {
    this.#hasFailed ||= failed !== '0';
    if (this.#hasFailed) this.#parser.markFailed();
    if (ran !== planned) this.#parser.markIncomplete(`only ${ran} of ${planned} iterations ran`);
    else if (line.includes('cancelled') && !this.#hasFailed) this.#parser.markIncomplete('the run was cancelled');
    return true;
  }

  /** Whether the line is whole. */
  #count(line: string, { seconds, ran, planned }: Record<string, string | undefined>): boolean {
    const totals = { passed: 0, failed: 0, skipped: 0 };
    for (const { groups } of line.slice(0, 500).matchAll(COUNT)) {
      const key = groups?.word === 'passed' || groups?.word === 'skipped' ? groups.word : 'failed';
      totals[key] += Number(groups?.count);
    }
    // The skipped are counted last, and always, so a line without them is cut.
    if (!line.includes(' skipped')) return false;
    totals.failed = Math.max(0, Number(ran) - totals.passed);
    this.#hasFailed ||= totals.failed > 0;
    this.#parser.addTotals(totals);
    this.#parser.addDuration(Number(seconds) * 1000);
    if (planned) this.#parser.markIncomplete(`only ${ran} of ${planned} tests ran`);
    return true;
  }
}
