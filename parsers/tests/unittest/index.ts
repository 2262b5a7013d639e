/**
 * Python's unittest, and the runners built on it.
 *
 *     test_total (test_cart.CartTest.test_total) ... FAIL
 *
 *     ======================================================================
 *     FAIL: test_total (test_cart.CartTest.test_total)
 *     ----------------------------------------------------------------------
 *     Traceback (most recent call last):
 *     AssertionError: 4 != 5
 *
 *     ----------------------------------------------------------------------
 *     Ran 1 test in 0.001s
 *
 *     FAILED (failures=1)
 */
import { type LineResult, Parser, type Totals, UNCLAIMED } from '../../../src/api/index.js';
import { isCommand } from '../../support/runners/command.js';
import { isSignal } from '../../support/runners/interruption.js';
import { splitMarks } from '../../support/runners/marks.js';
import { PythonFailure } from '../../support/runners/python-failure.js';
import { Sequel } from '../../support/runners/sequel.js';
import { UnittestCases } from './cases.js';
import { type Doubted, type Marks, wasPrinted } from './doubted.js';
import { isOutcome, isResultLine, MARKS, TEST_LINE, UnittestProgress } from './progress.js';
import { marksBeforeTotals, StrayTotals } from './stray-totals.js';
import { FAILED, type Verdict, verdictOf } from './verdict.js';

// A rule may follow output that lacked a newline.
const DOUBLE_RULE = '='.repeat(60);
const RULE = '-'.repeat(60);
const HEADING = /^(?<word>FAIL|ERROR|UNEXPECTED SUCCESS)(?: \[[\d.]{1,12}s\])?: (?=\S)/;
const RAN = /^[.FEsxu]{0,10000}Ran (?<count>\d{1,9}) tests? in (?<seconds>\d{1,9}\.\d{1,6})s ?$/;
const DJANGO_START = /^Found \d{1,9} test\(s\)\.$/;
/** These follow the last mark on its line. */
const DEATH = /\^C|Killed|Terminated|Segmentation fault|Aborted|Fatal Python error|Traceback \(most/;
/** Before other text, only what begins with a pass is taken for marks. */
const FIRST_MARKS = /^\.[.FEsxu]{0,10000}/;
const COMMAND = / -m unittest(?: |$)/;
const CAPTURED = /^(?:Stdout:|Stderr:)$|^-{1,40} >> begin captured /;

/** What a test may print between totals of its own and its outcome. Marks, which any tool prints, must follow at once. */
const MAX_LINES_TO_OUTCOME = 20;

const isRule = (line: string): boolean => line.endsWith(RULE) || line.endsWith(DOUBLE_RULE);
/** Bash names the command that a signal has ended. */
const isOwnDeath = (line: string): boolean => COMMAND.test(line) && isSignal(line);
const belongs = (line: string): boolean => line === '' || isRule(line) || isResultLine(line) || MARKS.test(line);

export class UnittestParser extends Parser {
  static override format = 'unittest';
  static override description = "Python's unittest, 2.7 to 3.13, default and -v; also nose and Django's runner";
  static override detect = [TEST_LINE, HEADING, RAN, FAILED, DJANGO_START];
  static override endMarker = 'OK or FAILED';

  /** A heading counts only under a rule. nose's results could be any tool's, until one of these lines follows. */
  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    if (HEADING.test(line) && !earlier.at(-1)?.endsWith(DOUBLE_RULE)) return false;
    const kept = earlier.slice(earlier.findLastIndex((one) => !belongs(one)) + 1);
    return kept.length - (kept.some(Boolean) ? kept.findIndex(Boolean) : kept.length);
  }

  readonly #cases = new UnittestCases(this);
  readonly #progress = new UnittestProgress(this, this.#cases);
  readonly #stray = new StrayTotals();
  #sequel = new Sequel(COMMAND);
  /** After them, nothing shows whether the run is alive, so other tools may follow at any line. */
  #hasStrayTotals = false;
  /** `doubting`: totals have come that do not fit the progress, and the next line shows whether a test printed them. */
  #state: 'running' | 'heading' | 'traceback' | 'ran' | 'doubting' | 'ended' = 'running';
  /** A rule is held back until the next line shows whether it ends a traceback. */
  #rule: string | undefined;
  #open: { failure: PythonFailure; close(failure: PythonFailure): void } | undefined;
  #ran = { count: 0, durationMs: Number.NaN };
  #marks: Marks = { count: 0, isNoisy: false };
  #verdict: Verdict | undefined;
  #patience = 0;
  #doubted: Doubted | undefined;

  parseLine(line: string): LineResult {
    if (this.#state === 'doubting' && this.#verdict && !this.#goesOn(line, this.#verdict)) {
      if (line !== '' && this.#patience-- <= 0) this.#state = 'ended';
      return this.#afterTotals(line);
    }
    if (this.#state === 'ended') return this.#afterTotals(line);
    if (this.#state === 'ran') return this.#takeVerdict(line);
    this.#stray.see(line);
    if (this.#state === 'running') this.#marks.count += marksBeforeTotals(line);
    const rule = this.#rule;
    this.#rule = undefined;
    if (rule?.endsWith(DOUBLE_RULE) && this.#takeHeading(line)) return;
    if ((rule || (this.#state === 'running' && !this.#progress.isInTest)) && this.#takeRan(line)) return;
    if (this.#state === 'running') return this.#takeRunning(line);
    this.#takeFailure(line, rule);
  }

  override endRun(): void {
    this.#closeFailure();
    if (this.#doubted) {
      this.#believe(this.#doubted);
      this.markIncomplete('tests went on after the totals, and have none of their own');
    }
    if (this.#verdict) this.#sumUp(this.#verdict);
    this.#progress.flush();
    this.#cases.keepTracebacks();
    this.#sequel.settle(this);
    if (this.#progress.isUnsure) this.discard();
  }

  #afterTotals(line: string): LineResult {
    if (isOwnDeath(line)) this.markIncomplete('a signal ended unittest');
    this.#sequel.see(splitMarks(line, FIRST_MARKS));
    return UNCLAIMED;
  }

  #takeRunning(line: string): LineResult {
    if (!this.#progress.isInTest && FAILED.test(line))
      return this.#hasStrayTotals ? undefined : this.#takeVerdict(line);
    if (MARKS.test(line)) this.#marks.count += line.length;
    else if (isRule(line)) this.#rule = line;
    else if (line !== '') this.#marks.isNoisy = true;
    // The mark of an outer run, before the first line of a verbose one.
    if (line.startsWith('.test') && isResultLine(line)) this.#marks.count++;
    if (!this.#progress.isInTest) {
      // The run has died, and must not take the totals of the next.
      if (isOwnDeath(line) || isCommand(splitMarks(line, FIRST_MARKS).rest, COMMAND)) this.#state = 'ended';
      if (this.#hasStrayTotals && !belongs(line)) return UNCLAIMED;
    }
    // A test's own runner may begin on the line that announces the test.
    if ((!this.#rule || TEST_LINE.test(line)) && !this.#progress.take(line)) return UNCLAIMED;
  }

  #takeHeading(line: string): boolean {
    const match = HEADING.exec(line);
    if (!match) return false;
    this.#progress.closeLast();
    this.#closeFailure();
    const close = this.#cases.explain(line.slice(match[0].length), match.groups?.word ?? '');
    this.#open = { failure: new PythonFailure(), close };
    this.#state = 'heading';
    return true;
  }

  #takeFailure(line: string, rule: string | undefined): void {
    if (rule && this.#state === 'heading') this.#state = 'traceback';
    else if (rule) this.#open?.failure.add(rule);
    if (line === 'Slowest test durations') this.#closeFailure();
    else if (CAPTURED.test(line)) this.#open?.failure.beginOutput();
    if (isRule(line)) this.#rule = line;
    else if (this.#state === 'traceback') this.#open?.failure.add(line);
  }

  #closeFailure(): void {
    this.#open?.close(this.#open.failure);
    this.#open = undefined;
  }

  #takeRan(line: string): boolean {
    const ran = line.includes('Ran ') ? RAN.exec(line.trimEnd())?.groups : undefined;
    if (!ran) return false;
    if (this.#stray.close() && !this.#progress.isWaiting) {
      this.#hasStrayTotals = true;
      return true;
    }
    this.#progress.closeLast();
    this.#closeFailure();
    this.#ran = { count: Number(ran.count), durationMs: Number(ran.seconds) * 1000 };
    this.#state = 'ran';
    return true;
  }

  /** What the tests wrote to a buffered stdout may come between the count and the verdict. */
  #takeVerdict(line: string): LineResult {
    const verdict = verdictOf(line, this.#ran);
    if (!verdict) return UNCLAIMED;
    if (this.#doubted && !wasPrinted(this.#doubted, this.#marks, verdict)) this.#believe(this.#doubted);
    this.#doubted = undefined;
    this.#verdict = verdict;
    const fits = this.#marks.count > 0 ? this.#marks.count === verdict.count : this.#cases.named >= verdict.count;
    this.#state = fits && !this.#progress.isWaiting ? 'ended' : 'doubting';
    if (this.#state === 'ended') this.markComplete();
    this.#patience = this.#progress.isWaiting ? MAX_LINES_TO_OUTCOME : 0;
  }

  /** Whether the line goes on with the progress that the totals broke into. */
  #goesOn(line: string, verdict: Verdict): boolean {
    const { isWaiting } = this.#progress;
    if (!(isWaiting ? isOutcome(line) : MARKS.test(line.split(DEATH, 1)[0] ?? ''))) return false;
    const totals = this.#totalsOf(verdict);
    const failures = this.#cases.setAside();
    if (isWaiting) this.#progress.resume();
    else this.#doubted = { verdict, marks: this.#marks.count + this.#cases.named, totals, failures };
    this.#marks = { count: 0, isNoisy: false };
    this.#sequel = new Sequel(COMMAND);
    this.#verdict = undefined;
    this.#state = 'running';
    return true;
  }

  #totalsOf({ count, tracebacks, skipped }: Verdict): Partial<Totals> {
    return this.#cases.totals(count, tracebacks, skipped);
  }

  #believe({ verdict, totals, failures }: Omit<Doubted, 'marks'>): void {
    for (const one of failures) this.addCase(one);
    if (verdict.hasFailed) this.markFailed();
    this.addTotals(totals);
    this.addDuration(verdict.durationMs);
  }

  #sumUp(verdict: Verdict): void {
    const { count, hasFailed, skipped } = verdict;
    const endsInTest = this.#progress.flush();
    this.#cases.clearUnsure();
    this.#believe({ verdict, totals: this.#totalsOf(verdict), failures: [] });
    this.markComplete();
    if (hasFailed) return;
    this.#cases.forgiveSurprises();
    if (count === 0 && skipped === 0) this.markIncomplete('no tests ran');
    else if (this.#progress.lostTests(count, endsInTest && skipped === 0)) this.markIncomplete('a test has no result');
  }
}
