/**
 * The outcome of the last test under `-v`, held until the next begins: it may be a word that the test printed.
 *
 *     test_upload (test_api.ApiTest) ... ok
 *     FAIL
 */
import type { Parser } from '../../../src/api/index.js';
import type { UnittestCases } from './cases.js';

const isFailure = (outcome: string): boolean => /^(?:FAIL|ERROR|unexpected success)/.test(outcome);

export class LastOutcome {
  readonly #parser: Parser;
  readonly #cases: UnittestCases;
  #held: { test: string; logLine: number; failure?: string; other?: string } | undefined;

  constructor(parser: Parser, cases: UnittestCases) {
    this.#parser = parser;
    this.#cases = cases;
  }

  hold(test: string, outcome: string): void {
    this.flush();
    this.#held = { test, logLine: this.#parser.lineNumber };
    this.amend(outcome);
  }

  /** Another outcome follows, with no test of its own. One that only ends a line may be part of any word. */
  amend(outcome: string, isAlone = true): void {
    if (!this.#held) return;
    const kind = isFailure(outcome) ? 'failure' : 'other';
    if (isAlone || !this.#held[kind]) this.#held[kind] = outcome;
  }

  flush(): void {
    if (!this.#held) return;
    const { test, logLine, failure, other } = this.#held;
    this.#held = undefined;
    if (failure && other) this.#cases.addUnsure(test, other, logLine);
    else this.#cases.add(test, failure ?? other ?? '', logLine);
  }
}
