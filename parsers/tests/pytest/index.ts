/**
 * pytest.
 *
 *     ================= test session starts =================
 *     platform linux -- Python 3.12.1, pytest-8.3.4, pluggy-1.5.0
 *     collected 3 items
 *
 *     tests/test_cart.py .F.                           [100%]
 *
 *     =============== short test summary info ===============
 *     FAILED tests/test_cart.py::test_total - assert 4 == 5
 *     ============= 1 failed, 2 passed in 0.04s =============
 */
import { END_OF_RECORD, type LineResult, Parser, UNCLAIMED } from '../../../src/api/index.js';
import { PythonFailure } from '../../support/runners/python-failure.js';
import { Crash, findCrash } from './crash.js';
import { PROGRESS_SIGNATURES, Progress } from './progress.js';
import { Recap } from './recap.js';
import { SUGAR_START, Sugar } from './sugar.js';
import { readCounts, type SessionTotals, TOTALS } from './totals.js';
import { Wrapped } from './wrapped.js';

type State = 'before' | 'running' | 'failures' | 'passes' | 'summary' | 'reports' | 'conftest';

/** A session that was killed leaves its last line unfinished, and the next one starts on it. */
const SESSION_START = /^(?:[\w/\\-]+\.py[^=]*)?={3,} test session starts =/;
const SECTIONS: readonly [RegExp, State][] = [
  [/^={14,400} (?:FAILURES|ERRORS) ={14,400}$/, 'failures'],
  [/^={3,400} short test summary info ={3,400}$/, 'summary'],
  [/^={3,400} rerun test summary info ={3,400}$/, 'summary'],
  [/^={3,400} (?:PASSES|XPASSES|XFAILURES|RERUNS) ={3,400}$/, 'passes'],
  [/^={3,400} (?:(?:pytest-)?warnings? summary|slowest |tests coverage|\d+ tests deselected)/, 'reports'],
  [/^-{1,400} (?:coverage: platform |generated xml file: |Generated html report: |benchmark[: ])/, 'reports'],
];
const MAY_BE_TOTALS = /^(?:[=\d]|no test)/;
const SUMMARY_FAILURE = /^(?:FAILED|ERROR) [\w./\\-]{1,300}\.py::/;
const CONFTEST_ERROR = /^ImportError while loading conftest '/;
const INTERNAL_ERROR = /^INTERNALERROR> ?/;
const STOPPED = /^!{1,400} [\w.]{0,40}(?:KeyboardInterrupt|Interrupted: |Exit: |stopping after )/;

const VERSION = /^platform \S+ -- Python .{1,200}?pytest-(?<version>\d[^\s,]{0,40})/;
const SEED = /^Using --random(?:ly|-order)-seed=(?<seed>\d{1,20})/;
/** xdist says it in one of two ways of its own. */
const COLLECTED = /^(?:(?:collecting .{0,40})?collected |gw0 \[|\d{1,4} workers? \[)(?<count>\d{1,9})(?: item|\])/;
const COVERAGE = /^TOTAL {1,400}\d[\d ]{1,80} (?<percent>\d{1,3}(?:\.\d{1,9})?)%/;
const COVERAGE_TOO_LOW = /^FAIL Required test coverage of /;

const SIGNATURES = [
  SESSION_START,
  SUGAR_START,
  TOTALS,
  ...SECTIONS.slice(0, 2).map(([heading]) => heading),
  ...PROGRESS_SIGNATURES,
  SUMMARY_FAILURE,
  CONFTEST_ERROR,
  INTERNAL_ERROR,
];

export class PytestParser extends Parser {
  static override format = 'pytest';
  static override description = 'pytest 3 to 9: default, -q, -v, -s and -r, with xdist, rerunfailures, cov and sugar';
  static override detect = SIGNATURES;
  static override endMarker = 'the totals line';

  readonly #progress = new Progress(this);
  readonly #recap = new Recap(this, this.#progress);
  readonly #wrapped = new Wrapped((line) => this.#takeInSession(line));
  #sugar: Sugar | undefined;
  #state: State = 'before';
  #hasHeader = false;
  #hasTotals = false;
  #followsBlank = false;
  #collected: number | undefined;
  /** Sessions that a test ran, as those of a plug-in do, and that have not ended in its output. */
  #innerSessions = 0;
  /** pytest's own failure, as opposed to a test's. */
  #breakdown: PythonFailure | undefined;
  /** Counts only if the session does not go on to its end. */
  #crash: Crash | undefined;

  parseLine(line: string): LineResult {
    if (this.#state === 'before') return this.#begin(line);
    if (this.#state === 'conftest') return this.#takeConftestError(line);
    if (this.#sugar) return this.#takeSugared(line, this.#sugar);
    if (!this.#wrapped.take(line)) return this.#takeInSession(line);
  }

  #takeInSession(line: string): LineResult {
    if (line.endsWith('=') && SESSION_START.test(line)) {
      if (!this.#recap.inOutput) return UNCLAIMED;
      this.#innerSessions++;
    }
    const totals = MAY_BE_TOTALS.test(line) ? TOTALS.exec(line)?.groups : undefined;
    if (this.#innerSessions > 0) {
      if (totals) this.#innerSessions--;
      this.#recap.takeOutput(line);
    } else if (totals && this.#takeTotals(line, totals)) return END_OF_RECORD;
    else if (!this.#takeHeading(line)) this.#takeBody(line);
    this.#followsBlank = line === '';
  }

  override endRun(): void {
    this.#wrapped.flush();
    this.#enter('reports');
    if (this.#breakdown) {
      const { message, ...extras } = this.#breakdown.evidence;
      this.addError(message ?? 'internal error', extras);
    }
    if (this.#hasTotals) return;
    const { seen, isVerbose } = this.#progress;
    if (this.#crash?.record(this, isVerbose)) seen.failed++;
    if (!isVerbose && seen.passed + seen.failed + seen.skipped > this.numExecuted) this.addTotals(seen);
  }

  #begin(line: string): LineResult {
    if (!SIGNATURES.some((signature) => signature.test(line))) return UNCLAIMED;
    const sugared = SUGAR_START.exec(line)?.groups?.version;
    if (sugared) {
      this.setProperty('version', sugared);
      this.#sugar = new Sugar(this, this.#recap);
      this.#state = 'failures';
      return;
    }
    this.#hasHeader = SESSION_START.test(line);
    this.#state = CONFTEST_ERROR.test(line) ? 'conftest' : SUMMARY_FAILURE.test(line) ? 'summary' : 'running';
    if (!this.#hasHeader) return this.parseLine(line);
  }

  #takeSugared(line: string, sugar: Sugar): LineResult {
    if (sugar.state !== 'running') return sugar.takeResult(line);
    if (SUGAR_START.test(line) && !this.#recap.inOutput) return UNCLAIMED;
    if (!sugar.takeRunning(line) && !this.#takeHeading(line)) this.#takeBody(line);
  }

  #enter(state: State): void {
    this.#progress.flush();
    this.#recap.flush();
    this.#state = state;
  }

  #takeHeading(line: string): boolean {
    const first = line[0];
    if (first === '=' || first === '-') {
      const state = SECTIONS.find(([heading]) => heading.test(line))?.[1];
      if (state) this.#enter(state);
      return state !== undefined;
    }
    if (first === '!' && STOPPED.test(line)) {
      this.markIncomplete(`pytest stopped early: ${line.slice(line.indexOf(' ') + 1).split(' !', 1)[0]}`);
    } else if (first === 'I' && !this.#recap.inOutput && INTERNAL_ERROR.test(line)) {
      this.#breakdown ??= new PythonFailure();
      this.#breakdown.add(line.replace(INTERNAL_ERROR, ''));
    } else return false;
    this.#enter('reports');
    return true;
  }

  #takeBody(line: string): void {
    if (this.#state === 'running') this.#takeRunning(line);
    else if (this.#state === 'summary') this.#recap.takeSummary(line);
    else if (this.#state === 'reports') this.#takeCoverage(line);
    else this.#recap.takeTraceback(line, this.#state === 'failures');
  }

  #takeRunning(line: string): void {
    const crash = findCrash(line);
    const before = this.#results;
    this.#progress.take(crash ? line.slice(0, crash.index) : line);
    if (this.#results !== before) this.#crash = this.#crash?.outlived();
    if (crash && !this.#crash) this.#crash = new Crash(crash[0], this.lineNumber, this.#progress.running);
    else this.#crash?.add(line);
    if (this.#collected !== undefined || this.#progress.isInTest) return;
    const { version, seed, count } = (VERSION.exec(line) ?? SEED.exec(line) ?? COLLECTED.exec(line))?.groups ?? {};
    if (version) this.setProperty('version', version);
    if (seed) this.setProperty('seed', seed);
    if (count) this.#collected = Number(count);
  }

  get #results(): number {
    const { passed, failed, skipped } = this.#progress.seen;
    return passed + failed + skipped;
  }

  #takeCoverage(line: string): void {
    const percent = COVERAGE.exec(line)?.groups?.percent;
    if (percent) this.setProperty('coverage', Number(percent));
    else if (COVERAGE_TOO_LOW.test(line)) this.addError(line.slice('FAIL '.length));
  }

  /** No session starts after this, and nothing marks the end but the exception. */
  #takeConftestError(line: string): LineResult {
    this.#breakdown ??= new PythonFailure();
    this.#breakdown.add(line);
    if (/^E {3}\S/.test(line) || line === '') return END_OF_RECORD;
  }

  #takeTotals(line: string, { counts = '', seconds }: Record<string, string | undefined>): boolean {
    const totals = readCounts(counts);
    const ranNothing = totals.passed + totals.failed + totals.skipped === 0;
    if (this.#hasHeader && !line.startsWith('=')) return false;
    const mayBeOutput = this.#recap.inOutput || (this.#state === 'running' && !this.#progress.isFinished);
    if (mayBeOutput && !this.#fits(totals)) return false;
    this.#hasTotals = true;
    this.#recap.flush();
    if (totals.failed <= this.numFailed) this.#progress.settleReruns();
    if (counts.includes(' rerun') && !this.#progress.namesReruns) {
      this.addNote('tests were run again; without -v or -rR, pytest does not say which');
    }
    this.addTotals(totals);
    this.addDuration(Number(seconds) * 1000);
    if (ranNothing && !/^\d.{0,30} collected/.test(counts)) this.markIncomplete('no tests ran');
    return true;
  }

  /** Whether these can be the session's own totals, rather than a line that a test printed. */
  #fits({ passed, failed, skipped, deselected }: SessionTotals): boolean {
    const { seen, isFinished, isInTest } = this.#progress;
    if (passed === seen.passed && failed === seen.failed && !isInTest) return true;
    if (this.#collected === undefined) return !isFinished;
    if (passed > Math.max(this.#collected, seen.passed)) return false;
    // Skipped modules, errors at teardown and failed subtests all add to what was collected.
    if (passed + failed + skipped + deselected >= this.#collected) return true;
    // Fewer run when a hook drops tests, and with -x, which versions before 5.4 do not remark on.
    if (this.#state === 'running') return this.#followsBlank && !isInTest;
    return !isFinished && failed > 0 && failed === this.numFailed;
  }
}
