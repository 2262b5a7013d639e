import { CUT_MARK } from '../../model/text.js';
import { shorten } from '../words/wording.js';

/** Bytes of messages and details in one file. GitLab reads no JUnit of 30 MB, nor GitHub SARIF that zips to over 10. */
const MAX_BYTES = 20_000_000;
/** No text is cut shorter than this, so that each failure keeps its reason. */
const MIN_CHARS = 120;

/** Keeps the texts of a file within a size. They are whole until half of it is spent; the later ones share the rest. */
export class TextBudget {
  #bytes = MAX_BYTES;
  #awaited: number;
  #cuts = 0;

  /** `texts` is how many are awaited. Any beyond those get what is left. */
  constructor(texts: number) {
    this.#awaited = texts;
  }

  /** How many texts have been cut. */
  get cuts(): number {
    return this.#cuts;
  }

  /** The text as `encode` writes it, cut if need be. */
  spend(text: string, encode: (text: string) => string): string {
    const share = this.#bytes > MAX_BYTES / 2 ? Number.POSITIVE_INFINITY : this.#bytes / Math.max(1, this.#awaited);
    let written = encode(text);
    const bytes = Buffer.byteLength(written);
    const chars = Math.max(MIN_CHARS, Math.floor((text.length * share) / bytes));
    if (bytes > share && chars + CUT_MARK.length < text.length) {
      written = encode(shorten(text, chars) + CUT_MARK);
      this.#cuts++;
    }
    this.#bytes -= Buffer.byteLength(written);
    this.#awaited--;
    return written;
  }
}
