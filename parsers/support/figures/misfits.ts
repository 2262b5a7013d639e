import type { Parser } from '../../../src/api/index.js';

/** Counts the rows that fit no header, so that none is dropped in silence. */
export class Misfits {
  readonly #parser: Parser;
  #count = 0;
  #firstLine = 0;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  count(): void {
    if (this.#count++ === 0) this.#firstLine = this.#parser.lineNumber;
  }

  end(): void {
    if (this.#count === 0) return;
    const rows = this.#count === 1 ? '1 row fits no header, on' : `${this.#count} rows fit no header, the first on`;
    this.#parser.addNote(`${rows} line ${this.#firstLine}`);
  }
}
