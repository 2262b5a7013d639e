/**
 * Tests can print anything, totals too. The runner's own are known by the line that stands before or after them.
 *
 *     Finished in 0.05 seconds         3 specs, 1 failure
 *     3 examples, 1 failure            Finished in 0.05 seconds
 */
import type { Parser } from '../../../src/api/index.js';
import { type Words, wordedTotals } from './worded-counts.js';

/** Blank lines never count as neighbours. With neither neighbour given, totals count wherever they stand. */
export interface TotalsStyle extends Words {
  /** A line of the totals. If it has a group `counts`, only that is read. */
  line: RegExp;
  /** The line that comes before them. */
  follows?: RegExp;
  /** The line that comes after them. With this, the totals may take several lines in a row. */
  precedes?: RegExp;
}

/** More lines of totals in a row than any runner prints. */
const MAX_LINES = 20;

export class PlacedTotals {
  /** The text of the latest totals, for `wordedCounts` to read further words from. */
  text = '';

  readonly #parser: Parser;
  readonly #style: TotalsStyle;
  #previous = '';
  #pending: string[] = [];
  /** Totals with which the run began, so that the line before them may have been lost. */
  #opening: string | undefined;
  #isRecorded = false;

  constructor(parser: Parser, style: TotalsStyle) {
    this.#parser = parser;
    this.#style = style;
  }

  /** Give it every line. True on the line that shows totals to be the runner's: they are recorded, and the run is complete. */
  take(line: string): boolean {
    if (line === '') return false;
    const { follows, precedes } = this.#style;
    const previous = this.#previous;
    this.#previous = line;
    if (this.#pending.length > 0 && precedes?.test(line)) return this.#record();
    const match = this.#style.line.exec(line);
    if (!match) {
      if (this.#pending.length > 0) this.#pending = [];
      return false;
    }
    const counts = match.groups?.counts ?? line;
    if (previous === '' && follows) this.#opening = counts;
    const isPlaced = this.#pending.length > 0 || !follows || follows.test(previous);
    this.#pending = isPlaced ? [...this.#pending.slice(1 - MAX_LINES), counts] : [];
    this.text = isPlaced ? this.#pending.join('\n') : counts;
    return isPlaced && !precedes && this.#record();
  }

  /** For `endRun`. Totals at either end of the log count without their neighbour, which a cut took, but complete nothing. */
  end(): void {
    const text = this.#style.line.test(this.#previous) ? this.text : this.#opening;
    if (text && !this.#isRecorded) this.#parser.addTotals(wordedTotals(text, this.#style));
  }

  #record(): true {
    this.#pending = [];
    this.#isRecorded = true;
    this.#parser.addTotals(wordedTotals(this.text, this.#style));
    this.#parser.markComplete();
    return true;
  }
}
