import type { Batch } from '../lines/split.js';
import type { Format } from '../parser/format.js';

/** Lines of a batch that are searched one by one. Where the rest are passed over, no more are asked about. */
const FEW_LINES = 8;

/** Tells which lines of one log may be a watcher's. One search of a batch takes half the time of one for each line. */
export class Clues {
  /** One pattern for all is faster than a search for each. */
  readonly #any: RegExp | undefined;
  #text: string | undefined;
  /** The numbers of the batch's first and last line. */
  #first = 1;
  #last = 0;
  #asked = 0;
  #mayBeInBatch = true;

  constructor(watchers: readonly Format[]) {
    const sources = watchers.flatMap(({ clue }) => clue?.source ?? []);
    this.#any = sources.length > 0 ? new RegExp(sources.join('|')) : undefined;
  }

  /** The next lines of the log, before they are cleaned. */
  expect(lines: Batch): void {
    this.#text = lines.plain;
    this.#first = this.#last + 1;
    this.#last += lines.length;
    this.#asked = 0;
    this.#mayBeInBatch = true;
  }

  areIn(line: string, number: number): boolean {
    if (this.#asked++ === FEW_LINES && this.#text !== undefined) this.#mayBeInBatch = this.#finds(this.#text);
    return (this.#mayBeInBatch || number < this.#first) && this.#finds(line);
  }

  #finds(text: string): boolean {
    return this.#any?.test(text) === true;
  }
}
