/**
 * What Surefire and Failsafe print, without Maven's `[LEVEL]`.
 *
 *     Running org.depot.ShelfTest
 *     Tests run: 4, Failures: 1, Errors: 0, Skipped: 1, Time elapsed: 0.02 s <<< FAILURE! -- in org.depot.ShelfTest
 *     org.depot.ShelfTest.holds -- Time elapsed: 0.01 s <<< FAILURE!
 *     Results:
 *     Failures:
 *       ShelfTest.holds:12 expected:<3> but was:<4>
 *     Tests run: 4, Failures: 1, Errors: 0, Skipped: 1
 */
import type { Case, Parser, Status } from '../../../src/api/index.js';
import { JavaTrace } from '../../support/runners/java-trace.js';
import { parseDuration } from '../../support/text/duration.js';
import { listedFailure, type TestName, testName } from './names.js';

export const COUNTS = String.raw`Tests run: (?<run>\d{1,9}), Failures: (?<failures>\d{1,9}), Errors: (?<errors>\d{1,9}), Skipped: (?<skipped>\d{1,9})`;
const TOTALS = new RegExp(String.raw`^${COUNTS}(?:, Flakes: (?<flakes>\d{1,9}))?$`);
/** A test's output may precede it on its line. */
const CLASS_COUNTS = new RegExp(String.raw`${COUNTS}(?:, Flakes: \d{1,9})?, Time elapsed: `);
const RUNNING = /^Running (?<name>[\w.$]{1,500})$/;
const ELAPSED = /^(?<time>[\d.,]{1,20} s)(?:ec)?(?: {1,2}<<< (?<word>FAILURE|ERROR)!)?$/;
const RESULTS = /^Results ?:$/;
const HEADING = /^(?<heading>Failures|Failed tests|Errors|Tests in error|Flakes|Flaked tests):/;
const ATTEMPT = /^ {2}Run (?<number>\d{1,4}): /;
const ELAPSED_MARK = ' Time elapsed: ';

/** Failures that a rerun can still turn into passes. */
const MAX_REMEMBERED = 10_000;

export type Recorder = Pick<Parser, 'addCase' | 'draftCase' | 'addTotals'>;

type Counts = { passed: number; failed: number; skipped: number };

function countsOf(groups: Record<string, string> | undefined): Counts {
  const failed = Number(groups?.failures) + Number(groups?.errors);
  const skipped = Number(groups?.skipped);
  return { passed: Math.max(0, Number(groups?.run) - failed - skipped), failed, skipped };
}

function statusUnder(heading: string): Status {
  if (heading.startsWith('Flake')) return 'passed';
  return heading.startsWith('Fail') ? 'failed' : 'broken';
}

function keyOf({ suite, name }: TestName): string {
  return `${suite} ${name}`;
}

export class Surefire {
  /** Whether any test was started. */
  hasBegun = false;
  readonly #parser: Recorder;
  /** `class`: tests are running, and may print anything. */
  #state: 'idle' | 'class' | 'between' | 'results' = 'idle';
  #className: string | undefined;
  /** The counts of the classes since the last totals, for a log that ends before the next. */
  #unsummed: Counts | undefined;
  /** Modules that are built in parallel mix their results. */
  #totalsDue = 0;
  #executions = 0;
  #failedInTotals = 0;
  #flakes = 0;
  readonly #failures = new Map<string, Case>();
  /** Whether failures are printed with their class. If not, the results are all that names them. */
  #hasTraces = false;
  #trace: JavaTrace | undefined;
  #listing: Status | undefined;
  /** In the results, the line before `Run 1:` names the test. */
  #previous = '';
  #rerun: Case | undefined;

  constructor(parser: Recorder) {
    this.#parser = parser;
  }

  get isInClass(): boolean {
    return this.#state === 'class';
  }

  get isIdle(): boolean {
    return this.#state === 'idle';
  }

  get isAtWork(): boolean {
    return this.#state !== 'idle' || this.#executions > 0;
  }

  get hasFailures(): boolean {
    return this.#failedInTotals > 0;
  }

  /** Whether the line is Surefire's. `logged` says that it had a `[LEVEL]`, which no line of a trace has. */
  take(text: string, logged: boolean): boolean {
    if (this.#takeMarker(text)) return true;
    if (this.#state === 'results' && logged && text.startsWith('--- ')) this.leave();
    if (this.#state === 'results') this.#takeListed(text);
    else if (logged) this.#endTrace();
    else this.#trace?.add(text);
    return this.#state === 'results' || this.#trace !== undefined;
  }

  /** Maven has gone on to something else. */
  leave(): void {
    this.#endTrace();
    this.#state = 'idle';
  }

  end(): void {
    this.#endTrace();
    if (this.#unsummed) this.#parser.addTotals(this.#unsummed);
    else if (this.#flakes > 0 && !this.hasFailures) {
      // The results may name a flake otherwise than its trace did.
      for (const failure of this.#failures.values()) Object.assign(failure, { status: 'passed', rawStatus: 'Flake' });
    }
  }

  #takeMarker(text: string): boolean {
    if (text.includes('Tests run: ')) return this.#takeClass(text) || this.#takeTotals(text);
    if (text.includes(ELAPSED_MARK)) return this.#takeTest(text);
    const running = RUNNING.exec(text)?.groups?.name;
    if (running && this.#state !== 'idle') {
      this.#className = running;
      this.#enter('class');
    } else if (text === ' T E S T S') {
      this.#executions++;
      this.#enter('between');
    } else if (RESULTS.test(text)) {
      this.#totalsDue++;
      this.#listing = undefined;
      this.#enter('results');
    } else if (this.#state !== 'class' && HEADING.exec(text)?.[0] === text) {
      // Under -q, and in a log without its head, the list has no `Results:` before it.
      this.#enter('results');
      return false;
    } else return false;
    return true;
  }

  #enter(state: 'class' | 'between' | 'results'): void {
    this.#endTrace();
    this.hasBegun = true;
    this.#state = state;
  }

  #takeClass(text: string): boolean {
    const match = CLASS_COUNTS.exec(text);
    if (!match) return false;
    const counts = countsOf(match.groups);
    this.#unsummed ??= { passed: 0, failed: 0, skipped: 0 };
    for (const outcome of ['passed', 'failed', 'skipped'] as const) this.#unsummed[outcome] += counts[outcome];
    const named = text.indexOf('- in ', match.index);
    if (named >= 0) this.#className = text.slice(named + '- in '.length);
    this.#enter('between');
    return true;
  }

  #takeTotals(text: string): boolean {
    const groups = TOTALS.exec(text)?.groups;
    if (!groups || (this.#state === 'class' && this.#totalsDue === 0)) return false;
    const counts = countsOf(groups);
    this.#parser.addTotals(counts);
    this.#failedInTotals += counts.failed;
    this.#flakes += Number(groups.flakes ?? 0);
    this.#totalsDue = Math.max(0, this.#totalsDue - 1);
    this.#executions = Math.max(0, this.#executions - 1);
    this.hasBegun = true;
    this.#unsummed = undefined;
    this.leave();
    return true;
  }

  #takeTest(text: string): boolean {
    const at = text.lastIndexOf(ELAPSED_MARK);
    const result = ELAPSED.exec(text.slice(at + ELAPSED_MARK.length))?.groups;
    if (!result) return false;
    const title = text.slice(0, text.endsWith(' --', at) ? at - 3 : at).trim();
    const test = { ...testName(title, this.#className), durationMs: parseDuration(result.time) };
    this.#enter('between');
    if (this.#failures.has(keyOf(test))) return true;
    if (!result.word) this.#parser.addCase({ ...test, status: 'passed' });
    else {
      this.#hasTraces = true;
      this.#trace = new JavaTrace(this.#draft({ ...test, status: result.word === 'ERROR' ? 'broken' : 'failed' }));
    }
    return true;
  }

  #takeListed(text: string): void {
    const heading = HEADING.exec(text);
    const attempt = ATTEMPT.exec(text);
    if (heading?.groups?.heading) this.#listing = statusUnder(heading.groups.heading);
    if (!this.#listing) return;
    if (attempt) this.#takeAttempt(Number(attempt.groups?.number), text.slice(attempt[0].length), this.#listing);
    else if (!this.#hasTraces && (heading || text.startsWith('  '))) {
      const failure = listedFailure(text.slice(heading?.[0].length).trim());
      if (failure) this.#parser.addCase({ ...failure, status: this.#listing });
    }
    this.#previous = text;
  }

  #takeAttempt(number: number, outcome: string, status: Status): void {
    if (number === 1) {
      const test = testName(this.#previous.trim());
      this.#rerun = this.#failures.get(keyOf(test));
      if (!this.#hasTraces) this.#rerun ??= this.#draft({ ...test, status, message: outcome });
      if (this.#rerun && status === 'passed') Object.assign(this.#rerun, { status, rawStatus: 'Flake' });
    } else if (this.#rerun) this.#rerun.retries = number - 1;
  }

  #draft(failure: Case): Case {
    const draft = this.#parser.draftCase(failure);
    if (this.#failures.size < MAX_REMEMBERED) this.#failures.set(keyOf(draft), draft);
    return draft;
  }

  #endTrace(): void {
    this.#trace?.end();
    this.#trace = undefined;
  }
}
