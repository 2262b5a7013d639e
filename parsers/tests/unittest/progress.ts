/**
 * What unittest prints with `-v` while tests run.
 *
 *     test_empty (test_cart.CartTest) ... ok
 *     test_total (test_cart.CartTest)
 *     The first line of its docstring. ... what it printed
 *     FAIL
 */
import type { Parser } from '../../../src/api/index.js';
import { AnnouncedTest } from '../../support/runners/announced-test.js';
import type { UnittestCases } from './cases.js';
import { LastOutcome } from './outcomes.js';

export const TEST_LINE = /^test\w{0,300} \(\w{1,200}\.[\w.]{1,500}\)(?: \.\.\.(?: |$)|$)/;

const DOTS = ' ... ';
const TEST = /^(?<test>[\p{L}\p{N}_.]{1,500} \([\p{L}\p{N}_.<>]{1,1000}\))(?<dots> \.\.\.(?: |$)|$)/u;
const WORD = '(?:ok|FAIL|ERROR|expected failure|unexpected success)';
const OUTCOME = new RegExp(String.raw`^(?:${WORD}(?=$| \([\d.]{1,12}s\)$)|skipped u?['"].*|SKIP(?:: .*|$))`);
const OUTCOME_AFTER_OUTPUT = new RegExp(`${WORD}$`);
/** Without `-v`, a character a test. */
export const MARKS = /^[.FEsxu]{1,100000}$/;
const SUBTEST = /^ {2}\S{1,500} \([\w.]{1,1000}\) [[(]/;

/** Splits `description ... outcome`. Either may hold dots of its own. */
function splitResult(line: string): [string, string] | undefined {
  for (let at = line.indexOf(DOTS), tries = 0; at >= 0 && tries < 10; at = line.indexOf(DOTS, at + 1), tries++) {
    const outcome = OUTCOME.exec(line.slice(at + DOTS.length))?.[0];
    if (outcome) return [line.slice(0, at), outcome];
  }
  return undefined;
}

export function isOutcome(line: string): boolean {
  return OUTCOME.test(line);
}

export function isResultLine(line: string): boolean {
  return splitResult(line) !== undefined || TEST.test(line);
}

export class UnittestProgress {
  readonly #cases: UnittestCases;
  readonly #announced: AnnouncedTest<string>;
  readonly #last: LastOutcome;
  /** A test that stood alone on the line before, so that its docstring is next. */
  #documented: string | undefined;
  #firstTest: string | undefined;
  #isFalseStart = false;
  #hasResult = false;

  constructor(parser: Parser, cases: UnittestCases) {
    this.#cases = cases;
    this.#last = new LastOutcome(parser, cases);
    this.#announced = new AnnouncedTest((test, outcome) => this.#last.hold(test, outcome));
  }

  get isInTest(): boolean {
    return this.#announced.test !== undefined;
  }

  /** Whether a test still lacks its outcome. */
  get isWaiting(): boolean {
    return this.isInTest || this.#announced.abandoned > 0;
  }

  /** A test that seemed to be lost was running tests of its own. */
  resume(): void {
    if (!this.isInTest) this.#announced.abandoned--;
  }

  /** Whether all that was seen is a name in brackets, which any tool may print. */
  get isUnsure(): boolean {
    return this.#isFalseStart || (this.#documented !== undefined && this.#firstTest === undefined);
  }

  /**
   * Whether more tests began than the runner counts, as when it was killed and started again. Totals in the midst of a
   * test that count more are that test's own output.
   */
  lostTests(ran: number, endsInTest: boolean): boolean {
    const begun = this.#cases.named + this.#announced.abandoned;
    return this.#announced.abandoned > 0 && (begun > ran || (endsInTest && begun < ran));
  }

  /** What comes next is no longer the last test's. */
  closeLast(): void {
    this.#last.flush();
  }

  /** Whether the line belongs to this run. */
  take(line: string): boolean {
    const documented = this.#documented;
    this.#documented = undefined;
    if (documented && (line.includes(DOTS) || line.endsWith(' ...'))) {
      this.#begin(documented, splitResult(line)?.[1] ?? '');
      return true;
    }
    this.#isFalseStart ||= documented !== undefined && this.#firstTest === undefined && !this.#hasResult;
    const { test, dots } = TEST.exec(line)?.groups ?? {};
    if (this.#isFalseStart || (test && test === this.#firstTest && this.isInTest)) return false;
    if (!test) this.#takeOther(line);
    else if (!dots) this.#documented = test;
    else this.#begin(test, line.slice(test.length + dots.length));
    return true;
  }

  /** Whether a test was left without an outcome. */
  flush(): boolean {
    const { abandoned } = this.#announced;
    this.#announced.flush();
    this.#last.flush();
    return this.#announced.abandoned > abandoned;
  }

  #begin(test: string, rest: string): void {
    this.#firstTest ??= test;
    this.#last.flush();
    const outcome = OUTCOME.exec(rest)?.[0];
    if (outcome) {
      this.#announced.report(test, outcome);
      return;
    }
    this.#announced.announce(test);
    // Before Python 3.11 a test with a failed subtest has no outcome, and the next test goes on in its line.
    if (TEST.test(rest)) this.#takeLastOfLine(rest);
    else this.#takeOutput(rest);
  }

  #takeLastOfLine(line: string): void {
    let rest = line;
    for (let head = TEST.exec(rest); head && TEST.test(rest.slice(head[0].length)); head = TEST.exec(rest)) {
      rest = rest.slice(head[0].length);
    }
    this.#announced.flush();
    this.take(rest);
  }

  #takeOther(line: string): void {
    const result = splitResult(line);
    this.#hasResult ||= result !== undefined;
    if (SUBTEST.test(line)) {
      if (result?.[1] !== 'FAIL' && result?.[1] !== 'ERROR') return;
      if (this.isInTest) this.#announced.conclude(result[1]);
      else this.#last.amend(result[1], false);
    } else if (result?.[0].trim() && !this.isInTest) this.#last.hold(result[0].trim(), result[1]);
    else this.#takeOutput(line);
  }

  #takeOutput(text: string): void {
    const alone = OUTCOME.exec(text)?.[0];
    const amidOutput = OUTCOME_AFTER_OUTPUT.exec(text.slice(-20))?.[0];
    if (!this.isInTest) {
      const outcome = alone ?? amidOutput;
      if (outcome) this.#last.amend(outcome, alone !== undefined);
    } else if (alone) this.#announced.conclude(alone);
    // A failure is named again above its traceback, so it need not be guessed.
    else if (amidOutput) this.#announced.suggest(amidOutput === 'ok' ? amidOutput : undefined);
  }
}
