/** The results of a TRX file, which wait for the definitions after them to name their classes. */
import type { Case, Parser } from '../../../src/api/index.js';
import { identityOf } from './listing.js';

/** What is held, in characters: some 70,000 results with their definitions. A later one has only the class in its name. */
const MAX_CHARS = 1 << 24;
/** What an entry costs beside its text. */
const ENTRY_CHARS = 64;

export class TrxResults {
  readonly #parser: Parser;
  /** As JSON, which is small and keeps no piece of the document alive. */
  #held: string[] = [];
  readonly #classes = new Map<string, string>();
  #heldChars = 0;
  #classChars = 0;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  add(testId: string, one: Case): void {
    if (this.#heldChars > MAX_CHARS) this.#record(testId, one);
    else {
      const packed = JSON.stringify([testId, one]);
      this.#held.push(packed);
      this.#heldChars += packed.length + ENTRY_CHARS;
    }
  }

  /** MSTest adds the assembly to a class's name, after a comma. */
  define(testId: string, className: string): void {
    if (this.#classChars > MAX_CHARS) return;
    const name = className.includes('(') ? className : (className.split(', ', 1)[0] ?? '');
    this.#classes.set(...structuredClone<[string, string]>([testId, name]));
    this.#classChars += testId.length + name.length + ENTRY_CHARS;
  }

  flush(): void {
    for (const packed of this.#held) this.#record(...(JSON.parse(packed) as [string, Case]));
    this.#held = [];
  }

  #record(testId: string, one: Case): void {
    this.#parser.addCase({ ...one, ...identityOf(one.name, this.#classes.get(testId)) });
  }
}
