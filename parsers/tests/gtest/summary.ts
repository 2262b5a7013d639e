/** GoogleTest's totals, and the lists of failed and skipped tests among them. */
import { type Case, type LineResult, type Parser, UNCLAIMED } from '../../../src/api/index.js';

/** A test's output may precede it on its line. */
export const RESULT = /\[(?<word> {7}OK | {2}FAILED {2}| {2}SKIPPED )\] (?<test>[^\s,]{1,2000})/;
export const RAN =
  /^\[={10}\] (?:[\w.-]{1,100}: )?(?<ran>\d{1,9}) test(?:s? from \d{1,9} test \w{4,6} ran|\(s\) run)\.(?: \((?<ms>\d{1,12}) ms total\))?/;
export const COUNT = /^\[ {2}(?<word>PASSED|FAILED|SKIPPED) {1,2}\] (?:[\w.-]{1,100}: )?(?<count>\d{1,9}) test/;
const SUITE_FAILED = ': SetUpTestSuite or TearDownTestSuite';
const CLOSING = /^ {0,2}(?:\d{1,9} (?:FAILED|SKIPPED) TEST|YOU HAVE (?<disabled>\d{1,9}) DISABLED TEST)/;

/** Failed and skipped tests that the closing lists are checked against. */
const MAX_REMEMBERED = 100_000;

type Outcome = 'passed' | 'failed' | 'skipped';

export function outcomeOf(word = ''): Outcome {
  if (word.includes('FAILED')) return 'failed';
  return word.includes('SKIPPED') ? 'skipped' : 'passed';
}

export function nameOf(test: string): Pick<Case, 'name' | 'suite'> {
  const dot = test.indexOf('.');
  return dot > 0 ? { suite: test.slice(0, dot), name: test.slice(dot + 1) } : { name: test };
}

export class Summary {
  readonly #parser: Parser;
  readonly #listed = new Set<string>();
  #skips = 0;
  #ran: number | undefined;
  readonly #stated: Partial<Record<Outcome, number>> = {};

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  /** This test has its case, so the lists only repeat it. */
  remember(test: string, outcome: Outcome): void {
    if (this.#listed.size < MAX_REMEMBERED) this.#listed.add(test);
    if (outcome === 'skipped') this.#skips++;
  }

  end(): void {
    const { passed, failed, skipped = this.#skips } = this.#stated;
    if (passed === undefined) {
      if (failed) this.#parser.addTotals({ failed });
      return;
    }
    // --gtest_brief prints no count of failures.
    const rest = Math.max(0, (this.#ran ?? 0) - passed - skipped);
    this.#parser.addTotals({ passed, skipped, failed: failed ?? rest });
  }

  take(line: string): LineResult {
    const ran = RAN.exec(line)?.groups;
    const count = COUNT.exec(line)?.groups;
    if (ran) {
      if (this.#ran !== undefined) return UNCLAIMED;
      this.#ran = Number(ran.ran);
      this.#parser.addDuration(Number(ran.ms));
    } else if (count) return this.#takeCount(outcomeOf(count.word), Number(count.count));
    else if (line.startsWith('[  ') && !line.startsWith('[   ')) return this.#takeListed(line);
    else {
      const closing = CLOSING.exec(line);
      if (!closing) return UNCLAIMED;
      if (closing.groups?.disabled) this.#parser.setProperty('disabled', Number(closing.groups.disabled));
    }
  }

  #takeCount(outcome: Outcome, count: number): LineResult {
    if (this.#stated[outcome] !== undefined) return UNCLAIMED;
    this.#stated[outcome] = count;
    if (outcome === 'passed') this.#parser.markComplete();
    // With no failed test, it is a fixture or the environment that failed.
    if (outcome === 'failed') this.#parser.markFailed();
  }

  #takeListed(line: string): LineResult {
    const listed = RESULT.exec(line)?.groups;
    if (!listed?.test) return UNCLAIMED;
    if (line.endsWith(SUITE_FAILED)) this.#parser.markFailed(line.slice(line.indexOf('] ') + 2));
    else if (!this.#listed.has(listed.test) && this.#listed.size < MAX_REMEMBERED) {
      this.#parser.addCase({ ...nameOf(listed.test), status: outcomeOf(listed.word) });
    }
  }
}
