/**
 * Automake's `make check`, a run a directory.
 *
 *     make  check-TESTS
 *     PASS: heat.sh
 *     XFAIL: known.sh
 *     Testsuite summary for kiln 0.3
 *     # TOTAL: 2
 *     # PASS:  1
 *
 * The serial harness ends with a banner instead, such as `1 of 2 tests failed`.
 */
import { type Case, END_OF_RECORD, type LineResult, Parser, UNCLAIMED } from '../../../src/api/index.js';
import { GccDiagnostics } from '../../support/compilers/gcc-diagnostics.js';
import { parseResult, RESULT, resultsAmong, STATUS } from './results.js';
import { SuiteLog } from './suite-log.js';

const CHECK = /^(?:\/\S{1,200}\/)?g?make {1,2}check-TESTS(?: |$)/;
const MAKE = /^g?make(?:\[\d{1,4}\])?: /;
const COMPILING = /^(?: {2}(?:CC|CXX|CCLD|CXXLD) |libtool: |(?:gcc|g\+\+|cc|c\+\+|clang(?:\+\+)?) {1,4}-)/;
const SUMMARY = /^Testsuite summary for /;
const SUITE_LOG = /^ {3}\S.{0,300}: \S{0,500}test-?suite\.log$/;
const COUNT = /^# (?<word>TOTAL|X?PASS|X?FAIL|SKIP|ERROR): {1,2}(?<count>\d{1,9})$/;
const BANNER =
  /^(?:(?:All )?(?<all>\d{1,9}) tests? (?:passed|behaved as expected)|(?<failed>\d{1,9}) of (?<of>\d{1,9}) tests? (?:failed|did not behave as expected))(?: \((?:(?<expected>\d{1,9}) expected failure|\d{1,9} unexpected pass)e?s?\))?$/;
const NOT_RUN = /^\((?<count>\d{1,9}) tests? w(?:as|ere) not run\)$/;
const RULE = /^={8,500}$/;
const SHELL = /^[+$] /;

/** Failures that wait for their section of test-suite.log. */
const MAX_REMEMBERED = 10_000;

/** test-suite.log names a script without its extension. */
function stemOf(script: string): string {
  return script.replace(/\.\w{1,20}$/, '');
}

export class AutomakeParser extends Parser {
  static override format = 'automake';
  static override description = "Automake's make check: parallel and serial harnesses, TAP driver, test-suite.log";
  static override endMarker = 'its summary';
  static override detect = [CHECK, SUMMARY, SUITE_LOG, COUNT, BANNER, /^(?:X?PASS|X?FAIL|SKIP): [^\s:]{1,1000}$/];

  /** Many scripts print `FAIL: name`, and many runners `3 tests passed`. */
  static override lookBehind(line: string, earlier: readonly string[], forced: boolean): number | false {
    const last = earlier.at(-1) ?? '';
    if (CHECK.test(line)) return 0;
    const isFailureInContext = /^(?:FAIL|XPASS)/.test(line) && (RESULT.test(last) || MAKE.test(last));
    if (RESULT.test(line) && !isFailureInContext && !forced) return false;
    if ((BANNER.test(line) || SUITE_LOG.test(line)) && !RULE.test(last)) return false;
    return Math.max(resultsAmong(earlier), RULE.test(last) ? 1 : 0);
  }

  #state: 'running' | 'compiling' | 'suite log' | 'summary' | 'banner' | 'after' = 'running';
  #previous = '';
  #results = 0;
  #expectedFailures = 0;
  readonly #failures = new Map<string, Case[]>();
  readonly #stated = new Map<string, number>();
  readonly #compiler = new GccDiagnostics(this);
  readonly #suiteLog = new SuiteLog((heading) => this.#failuresUnder(heading));

  parseLine(line: string): LineResult {
    const result = this.#take(line);
    this.#previous = line;
    return result;
  }

  override endRun(): void {
    this.#compiler.flush();
    this.#suiteLog.endSection();
    if (!this.#stated.has('ERROR') && !this.#stated.has('FAIL')) return;
    for (const [word, count] of this.#stated) {
      const status = STATUS[word];
      if (status) this.addTotals({ [status === 'broken' ? 'failed' : status]: count });
    }
  }

  #take(line: string): LineResult {
    if (CHECK.test(line) && (this.#results > 0 || this.#stated.size > 0)) return UNCLAIMED;
    if (SUITE_LOG.test(line) && RULE.test(this.#previous)) return this.#begin('suite log');
    if (SUMMARY.test(line)) return this.#begin('summary');
    switch (this.#state) {
      case 'running':
      case 'compiling':
        return this.#takeProgress(line);
      case 'suite log':
        return this.#takeSuiteLog(line);
      case 'after':
        return this.#takeAfter(line);
      default:
        return this.#takeSummary(line);
    }
  }

  /** After the summary, only a failed run's own test-suite.log may follow. */
  #begin(state: 'suite log' | 'summary'): LineResult {
    if (this.#state === 'after' && (state === 'summary' || !this.#hasFailed)) return UNCLAIMED;
    this.#suiteLog.endSection();
    this.#state = state;
  }

  get #hasFailed(): boolean {
    return ['FAIL', 'XPASS', 'ERROR'].some((word) => this.#stated.get(word));
  }

  #takeProgress(line: string): LineResult {
    const result = parseResult(line);
    const banner = RULE.test(this.#previous) ? BANNER.exec(line)?.groups : undefined;
    if (result) this.#record(result.one, result.script);
    else if (banner) this.#takeBanner(banner);
    else if (this.#results === 0 && COUNT.test(line)) {
      this.#state = 'summary';
      this.#takeSummary(line);
    } else if (COMPILING.test(line)) this.#state = 'compiling';
    else if (MAKE.test(line)) return this.#takeMake(line);
    else if (this.#state === 'compiling') this.#compiler.take(line);
  }

  #takeMake(line: string): LineResult {
    if (line.includes(': *** ') && !line.endsWith('(ignored)')) this.#compiler.take(line);
    else if (this.#results === 0 && line.includes(': Leaving directory')) {
      // The serial harness prints nothing for a directory without tests.
      this.discard();
      return END_OF_RECORD;
    }
  }

  #record(one: Case, script: string): void {
    this.#state = 'running';
    this.#results++;
    if (one.rawStatus === 'XFAIL') this.#expectedFailures++;
    if (one.status === 'passed' || one.status === 'skipped') this.addCase(one);
    else this.#draft(one, script);
  }

  #draft(one: Case, script: string): Case {
    const draft = this.draftCase(one);
    const drafts = this.#failures.get(stemOf(script)) ?? [];
    if (this.#failures.size + drafts.length < MAX_REMEMBERED) drafts.push(draft);
    if (drafts.length > 0) this.#failures.set(stemOf(script), drafts);
    return draft;
  }

  #failuresUnder(heading: Case): readonly Case[] {
    if (heading.status !== 'failed' && heading.status !== 'broken') return [];
    const known = this.#failures.get(heading.name) ?? this.#failures.get(stemOf(heading.name));
    return known ?? (this.#failures.size < MAX_REMEMBERED ? [this.#draft(heading, heading.name)] : []);
  }

  #takeBanner({ all, failed = '0', of, expected }: Record<string, string | undefined>): void {
    const xfail = expected ? Number(expected) : this.#expectedFailures;
    this.#stated.set('PASS', Math.max(0, Number(all ?? of) - Number(failed) - xfail));
    this.#stated.set('FAIL', Number(failed)).set('XFAIL', xfail);
    this.#state = 'banner';
  }

  #takeSummary(line: string): LineResult {
    if (this.#state === 'summary') {
      if (!this.#takeCount(line)) return RULE.test(line) ? undefined : UNCLAIMED;
      if (line.startsWith('# ERROR')) this.#state = 'after';
    } else if (RULE.test(line) && line.length >= this.#previous.length) {
      this.markComplete();
      this.#state = 'after';
    } else {
      const count = NOT_RUN.exec(line)?.groups?.count;
      if (!count) return UNCLAIMED;
      this.#stated.set('SKIP', Number(count));
    }
  }

  #takeCount(line: string): boolean {
    const { word, count } = COUNT.exec(line)?.groups ?? {};
    if (word) this.#stated.set(word, Number(count));
    if (word === 'ERROR') this.markComplete();
    return word !== undefined;
  }

  #takeSuiteLog(line: string): LineResult {
    if (MAKE.test(line) || SHELL.test(line)) this.#suiteLog.endSection();
    else if (this.#suiteLog.take(line)) return;
    if (COUNT.test(line) && !this.#stated.has('ERROR')) this.#takeCount(line);
    else if (!COUNT.test(line)) return this.#takeAfter(line);
  }

  /** make's complaints stay with the failed run, so that it is still open for its test-suite.log. */
  #takeAfter(line: string): LineResult {
    return this.#hasFailed && MAKE.test(line) ? undefined : UNCLAIMED;
  }
}
