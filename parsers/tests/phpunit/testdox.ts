/**
 * PHPUnit's TestDox printer.
 *
 *     Shelf
 *      ✔ Holds a crate
 *      ✘ Counts crates
 *        │ Failed asserting that 2 is identical to 3.
 */
import type { Parser, Status } from '../../../src/api/index.js';
import type { FailureText } from '../../support/runners/failure-text.js';
import { parseDuration } from '../../support/text/duration.js';

const TESTDOX = /^ (?<mark>[✔✓✘↩∅☢⚠→]|\[x\]) (?<text>.+)/;
const TESTDOX_TIME = / (?: |\[)(?<time>\d{1,9}(?:\.\d{1,9})? ms)\]?$/;
const TESTDOX_DETAIL = /^ {3}[│├┐┴╵] ?/;

/** A risky test, and one with a warning, has passed unless the totals say otherwise. */
const MARKS: Record<string, Status> = { '✘': 'failed', '↩': 'skipped', '→': 'skipped', '∅': 'skipped' };

export class Testdox {
  readonly #parser: Parser;
  readonly #failure: FailureText;
  #state: 'none' | 'listing' | 'repeating' = 'none';
  #group = '';

  constructor(parser: Parser, failure: FailureText) {
    this.#parser = parser;
    this.#failure = failure;
  }

  /** Whether failures are named here, so that the closing lists only repeat them. */
  get namesFailures(): boolean {
    return this.#state !== 'none';
  }

  takeDetail(line: string): boolean {
    const margin = this.namesFailures ? TESTDOX_DETAIL.exec(line)?.[0] : undefined;
    if (margin) this.#failure.add(line.slice(margin.length));
    return margin !== undefined;
  }

  takeResult(line: string): boolean {
    if (this.namesFailures) this.#failure.close();
    if (line.startsWith('Summary of ') && this.#state === 'listing') this.#state = 'repeating';
    const { mark = '', text } = TESTDOX.exec(line)?.groups ?? {};
    if (!text && /^\S/.test(line)) this.#group = line;
    if (!text || this.#state === 'repeating') return false;
    const timed = TESTDOX_TIME.exec(text);
    const name = text.slice(0, timed?.index);
    const one = { name, suite: this.#group, durationMs: parseDuration(timed?.groups?.time) };
    const status = MARKS[mark] ?? 'passed';
    if (status === 'failed') this.#failure.openCase(this.#parser.draftCase({ ...one, status }));
    else this.#parser.addCase({ ...one, status });
    // The old format marks all that did not pass alike, so those are named by the lists, if at all.
    if (mark !== '[x]') this.#state = 'listing';
    return true;
  }
}
