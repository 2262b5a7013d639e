import type { Batch } from '../lines/split.js';
import type { Format } from '../parser/format.js';

/** Tells which lines of one log may be a watcher's. One search of a batch takes half the time of one for each line. */
export class Clues {
  readonly #patterns: RegExp[];
  #text: string | undefined;
  /** The numbers of the batch's first and last line. */
  #first = 1;
  #last = 0;
  #isInBatch: boolean | undefined;

  constructor(watchers: readonly Format[]) {
    this.#patterns = watchers.flatMap(({ clue }) => clue ?? []);
  }

  /** The next lines of the log, before they are cleaned. */
  expect(lines: Batch): void {
    this.#text = lines.plain;
    this.#first = this.#last + 1;
    this.#last += lines.length;
    this.#isInBatch = this.#text === undefined || undefined;
  }

  areIn(line: string, number: number): boolean {
    // Where all of a batch's lines are passed over, it is never searched.
    this.#isInBatch ??= this.#finds(this.#text ?? '');
    return (this.#isInBatch || number < this.#first) && this.#finds(line);
  }

  #finds(text: string): boolean {
    for (const pattern of this.#patterns) if (pattern.test(text)) return true;
    return false;
  }
}
