/** The cases of a unittest run. A failure is named as it happens with `-v`, and again above each of its tracebacks. */
import { type Case, type Parser, TextBlock, type Totals } from '../../../src/api/index.js';
import type { PythonFailure } from '../../support/runners/python-failure.js';

/** Past this many, a failure that was named as it happened goes without its traceback. */
const MAX_FAILURES = 10_000;

/** `test_total (test_cart.CartTest)`; from Python 3.11 the path ends in the name. A subtest's description may follow. */
const DESCRIPTION = /^(?<name>\S.{0,2000}?) \((?<path>[\p{L}\p{N}_.<>-]{1,1000})\)(?:(?<subtest> [[(].{0,4000})|$)/u;
/** nose's name for a test function. */
const DOTTED = /^(?<path>[\w.]{1,1000})\.(?<name>\w{1,500}(?:[({].*)?)$/;
/** These are not among the tests that ran. */
const FIXTURE = /^(?:(?:setUp|tearDown)(?:Class|Module) \(|test suite for <)/;
const SURPRISE = 'unexpected success';

interface Failure {
  draft: Case;
  details: TextBlock;
  tracebacks: number;
  /** Whether the parser has it. Until then `draft` is only a case. */
  isRecorded: boolean;
  /** What became of a test whose words disagree, unless a traceback names it. */
  otherwise?: Outcome;
}

type Outcome = Pick<Case, 'status' | 'rawStatus' | 'message'>;

function outcomeOf(word: string): Outcome {
  if (word === 'ok') return { status: 'passed' };
  if (word === 'expected failure') return { status: 'skipped', rawStatus: word };
  if (word === 'FAIL') return { status: 'failed' };
  if (word === 'ERROR') return { status: 'broken', rawStatus: word };
  if (!/^skip/i.test(word)) return { status: 'failed', rawStatus: SURPRISE };
  return { status: 'skipped', message: word.replace(/^\w{4,7}:? ?/, '').replace(/^u?(['"])(.*)\1$/, '$2') };
}

function describe(description: string): { name: string; suite?: string; subtest?: string } {
  const {
    name = description,
    path,
    subtest,
  } = (DESCRIPTION.exec(description) ?? DOTTED.exec(description))?.groups ?? {};
  const suite = path?.endsWith(`.${name}`) ? path.slice(0, -name.length - 1) : path;
  return { name, suite, subtest: subtest?.trim() };
}

export class UnittestCases {
  /** Tests that were named as they ran. */
  named = 0;

  readonly #parser: Parser;
  readonly #failures = new Map<string, Failure>();
  #passed = 0;
  /** Tracebacks beyond the first of a test: its subtests', or its tearDown's. */
  #repeats = 0;
  #failedFixtures = 0;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  /** `outcome` is what follows the dots. */
  add(description: string, word: string, logLine: number): void {
    const { name, suite } = describe(description);
    const outcome = outcomeOf(word);
    this.named++;
    if (outcome.status === 'passed') this.#passed++;
    const one = { name, suite, ...outcome, logLine };
    if (outcome.status === 'passed' || outcome.status === 'skipped') this.#parser.addCase(one);
    else this.#record(this.#failure(one, true));
  }

  /** A test that has said both this and a word of failure. */
  addUnsure(description: string, word: string, logLine: number): void {
    const { name, suite } = describe(description);
    this.named++;
    const failure = this.#failure({ name, suite, status: 'inconclusive', logLine }, true);
    if (failure) failure.otherwise = outcomeOf(word);
    this.#record(failure);
  }

  /** A traceback begins. Call what this returns when it ends. */
  explain(description: string, word: string): (failure: PythonFailure) => void {
    const { name, suite, subtest } = describe(description);
    const known = this.#failure(
      { name, suite, ...outcomeOf(word), logLine: this.#parser.lineNumber },
      this.named === 0,
    );
    if (known?.draft.status === 'inconclusive') Object.assign(known.draft, outcomeOf(word));
    // Generated tests may share a description, so only a subtest or an error after a failure is surely the same test.
    const isSameTest = subtest !== undefined || (word === 'ERROR' && known?.draft.status === 'failed');
    if (known && ++known.tracebacks > 1 && isSameTest) this.#repeats++;
    else if (FIXTURE.test(description)) this.#failedFixtures++;
    return (failure) => {
      if (!known) return;
      const { message, details = '', location } = failure.evidence;
      if (subtest) known.details.add(`subtest ${subtest}`);
      for (const line of [...details.split('\n'), '']) known.details.add(line);
      known.draft.details = known.details.text;
      known.draft.message ??= message;
      known.draft.location ??= location;
    };
  }

  /** The tracebacks so far are this run's own. */
  keepTracebacks(): void {
    for (const failure of this.#failures.values()) this.#record(failure);
  }

  /** Takes out the failures that only a traceback has named, which may not be this run's. */
  setAside(): Case[] {
    const held = [...this.#failures].filter(([, { isRecorded }]) => !isRecorded);
    for (const [key] of held) this.#failures.delete(key);
    this.#repeats = this.#failedFixtures = 0;
    return held.map(([, { draft }]) => draft);
  }

  /** Every failure has been named. */
  clearUnsure(): void {
    for (const { draft, otherwise } of this.#failures.values()) {
      if (draft.status === 'inconclusive') Object.assign(draft, otherwise);
    }
  }

  forgiveSurprises(): void {
    for (const { draft } of this.#failures.values()) if (draft.rawStatus === SURPRISE) draft.status = 'passed';
  }

  /** The runner counts tests that ran, but tracebacks rather than the tests that failed, and never those that passed. */
  totals(ran: number, tracebacks: number, skipped: number): Partial<Totals> {
    const failed = Math.max(tracebacks - this.#repeats, Math.min(tracebacks, 1));
    const notFailed = Math.max(0, ran - Math.max(0, failed - this.#failedFixtures));
    // A skipped class is not among the tests that ran, nor is any skipped test in Python 3.12.1.
    return { passed: Math.max(notFailed - skipped, Math.min(this.#passed, notFailed)), failed, skipped };
  }

  #failure(one: Case, isFirstMention: boolean): Failure | undefined {
    const key = `${one.suite} ${one.name}`;
    const known = this.#failures.get(key);
    const isFull = this.#failures.size >= MAX_FAILURES;
    if (known || (isFull && !isFirstMention)) return known;
    const failure = { draft: one, details: new TextBlock(), tracebacks: 0, isRecorded: false };
    if (isFull) this.#record(failure);
    else if (this.#failures.set(key, failure).size === MAX_FAILURES) this.keepTracebacks();
    return failure;
  }

  #record(failure: Failure | undefined): void {
    if (!failure || failure.isRecorded) return;
    failure.draft = this.#parser.draftCase(failure.draft);
    failure.isRecorded = true;
  }
}
