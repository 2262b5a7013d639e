/**
 * What pytest prints while tests run: a letter a test, or with `-v` a line.
 *
 *     tests/test_cart.py ..F.s                                [ 50%]
 *     tests/test_tax.py::test_rate[de] SKIPPED (no rates)     [ 60%]
 *     [gw1] [ 70%] PASSED tests/test_tax.py::test_rate[fr]
 */
import type { Parser } from '../../../src/api/index.js';
import { AnnouncedTest } from '../../support/runners/announced-test.js';
import { Failures } from './failures.js';
import { findEndOfId, namingOfId } from './node-id.js';

const WORD = '(?<word>PASSED|FAILED|ERROR|SKIPPED|XFAIL|XPASS|RERUN|xfail|xpass)';
const SHARE = String.raw`\[ {0,8}\d{1,9}(?:%| ?/ ?\d{1,9})\]`;
const TIME = String.raw`\d[\d.hm ]{0,8}[mu]?s`;
const LETTERS = '(?<letters>[.FEsxXRuy,-]{1,100000})';

const OUTCOME = new RegExp(String.raw`^${WORD}(?: \((?<reason>.{0,2000})\))?(?: {1,400}(?:${SHARE}|${TIME}))? ?$`);
const OUTCOME_BEFORE_OUTPUT = new RegExp(`^${WORD}(?:(?![ :A-Z])| \\(| {1,400}${SHARE}|(?<=PASSED) )`);
const OUTCOME_AFTER_OUTPUT = new RegExp(`${WORD}(?: {1,400}${SHARE})?$`);
const STARTS_WITH_ID = /^[\w./\\-][^\s:]{0,1000}(?: [^\s:]{1,200}){0,3}\.\w{1,8}::/;
const LETTERS_LINE = new RegExp(String.raw`^(?:\S{1,1000}\.\w{1,8} )?${LETTERS}(?: {1,400}(?:${SHARE}|${TIME}))? ?$`);
const FROM_WORKER = new RegExp(String.raw`^\[gw\d{1,4}\] (?:${SHARE} )?${WORD} `);

/** Lines that show a session at work though its header is missing, as it is with `-q`. */
export const PROGRESS_SIGNATURES = [
  /^[.FEsxXRu]{1,400} {1,400}\[[ \d]{3}%\]$/,
  /^[\w./\\-]{1,300}\.py(?: [.FEsxXRu]{1,400} {1,400}\[[ \d]{3}%\]$|::\S.{0,1000} (?:PASSED|FAILED|ERROR)\b)/,
  FROM_WORKER,
];

/** Tests whose retries are counted at one time. */
const MAX_RERUNS = 10_000;

interface Outcome {
  word: string;
  reason?: string;
}

function outcomeOf(match: RegExpExecArray | null): Outcome | undefined {
  return match ? { word: match.groups?.word ?? '', reason: match.groups?.reason } : undefined;
}

/** What follows a node id. An inherited test says where it was defined. */
function restOf(line: string, end: number): string {
  return line.slice(line.startsWith(' <- ', end) ? line.indexOf(' ', end + 4) + 1 || line.length : end + 1);
}

function endOfIdIn(line: string): number {
  return findEndOfId(line, (end) => OUTCOME.test(restOf(line, end)));
}

export function namesTest(line: string): boolean {
  return STARTS_WITH_ID.test(line);
}

export function isResult(line: string): boolean {
  return namesTest(line) && OUTCOME.test(restOf(line, endOfIdIn(line)));
}

export class Progress {
  /** The outcomes so far, by letter or by word. */
  readonly seen = { passed: 0, failed: 0, skipped: 0 };
  readonly failures: Failures;
  readonly errors: Failures;
  /** Whether tests were named as they ran. */
  isVerbose = false;
  isFinished = false;
  namesReruns = false;

  readonly #parser: Parser;
  readonly #announced = new AnnouncedTest<Outcome>((id, outcome) => this.#record(id, outcome));
  readonly #reruns = new Map<string, number>();

  constructor(parser: Parser) {
    this.#parser = parser;
    this.failures = new Failures(parser, { status: 'failed' });
    this.errors = new Failures(parser, { status: 'broken', rawStatus: 'ERROR' });
  }

  /** The test that awaits its outcome. */
  get running(): string | undefined {
    return this.#announced.test;
  }

  get isInTest(): boolean {
    return this.#announced.test !== undefined;
  }

  take(line: string): void {
    if (line.endsWith('[100%]')) this.isFinished = true;
    if (line.startsWith('[gw')) this.#takeFromWorker(line);
    else if (STARTS_WITH_ID.test(line)) this.#takeNamed(line);
    else if (this.isInTest) this.#takeOutput(line);
    else if (!this.isVerbose) this.#takeLetters(line);
  }

  flush(): void {
    this.#announced.flush();
  }

  /** Without `-v`, only the list that `-rR` asks for names the tests that were run again. */
  noteRerun(id: string): void {
    this.namesReruns = true;
    // A copy, or the key would keep alive the whole chunk of the log that it was cut from.
    if (this.#reruns.size < MAX_RERUNS) this.#reruns.set(structuredClone(id), (this.#reruns.get(id) ?? 0) + 1);
  }

  /** How often a test that has now ended was run again. */
  takeRetries(id: string): number | undefined {
    const retries = this.#reruns.size > 0 ? this.#reruns.get(id) : undefined;
    if (retries) this.#reruns.delete(id);
    return retries;
  }

  /** The session has ended: what was run again and is not among the failures has passed. */
  settleReruns(): void {
    for (const id of this.isVerbose ? [] : [...this.#reruns.keys()]) {
      const hasFailed = this.failures.knows(id) || this.errors.knows(id);
      if (!hasFailed) this.addCase(id, { word: 'PASSED' }, this.takeRetries(id));
    }
  }

  /** For a test that did not fail, wherever it is named. */
  addCase(id: string, { word, reason }: Outcome, retries?: number): void {
    const { name, suite } = namingOfId(id);
    const status = word === 'PASSED' || word === 'XPASS' ? 'passed' : 'skipped';
    const rawStatus = word.startsWith('X') ? word : undefined;
    this.#parser.addCase({ name, suite, status, rawStatus, retries, message: reason });
  }

  #takeNamed(line: string): void {
    const end = endOfIdIn(line);
    const id = line.slice(0, end);
    const rest = restOf(line, end);
    const outcome = outcomeOf(OUTCOME.exec(rest));
    if (outcome) this.#announced.report(id, outcome);
    else {
      if (id !== this.#announced.test) this.#announced.announce(id);
      this.#takeOutput(rest);
    }
  }

  #takeFromWorker(line: string): void {
    const match = FROM_WORKER.exec(line);
    const outcome = outcomeOf(match);
    if (!match || !outcome) return;
    const rest = line.slice(match[0].length);
    if (match[0].includes('[100%]')) this.isFinished = true;
    this.#announced.cancel();
    const end = findEndOfId(rest, (at) => at >= rest.length - 1 || rest.startsWith(' <- ', at));
    this.#record(rest.slice(0, end), outcome);
  }

  /** With `-s` or live logging, a test's output comes between its name and its outcome. */
  #takeOutput(text: string): void {
    const alone = outcomeOf(OUTCOME.exec(text));
    if (alone) this.#announced.conclude(alone);
    else if (!text.startsWith('SUB')) {
      const amidOutput = outcomeOf(OUTCOME_AFTER_OUTPUT.exec(text.slice(-500)) ?? OUTCOME_BEFORE_OUTPUT.exec(text));
      if (amidOutput) this.#announced.suggest(amidOutput);
    }
  }

  #takeLetters(line: string): void {
    for (const letter of LETTERS_LINE.exec(line)?.groups?.letters ?? '') {
      if (letter === '.' || letter === 'X') this.seen.passed++;
      else if (letter === 'F' || letter === 'E') this.seen.failed++;
      else if (letter === 's' || letter === 'x') this.seen.skipped++;
    }
  }

  #record(id: string, outcome: Outcome): void {
    if (!this.isVerbose) Object.assign(this.seen, { passed: 0, failed: 0, skipped: 0 });
    this.isVerbose = true;
    const word = outcome.word.toUpperCase();
    if (word === 'RERUN') {
      this.noteRerun(id);
      return;
    }
    const retries = this.takeRetries(id);
    if (word === 'FAILED' || word === 'ERROR') {
      this.seen.failed++;
      const draft = (word === 'FAILED' ? this.failures : this.errors).byId('progress', id);
      if (draft) draft.retries = retries;
    } else {
      this.seen[word === 'PASSED' || word === 'XPASS' ? 'passed' : 'skipped']++;
      this.addCase(id, { word, reason: outcome.reason }, retries);
    }
  }
}
