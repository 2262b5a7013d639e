import { ANNOTATION_LINES, MAX_MESSAGE } from '../../limits.js';

/** The last few lines that went to the parsers unchanged. */
export class RecentLines {
  readonly #lines: string[] = new Array(ANNOTATION_LINES).fill('');
  #next = 0;

  add(line: string): void {
    // Lines keep alive the text that they were sliced from, so a giant's neighbours go too.
    if (line.length > MAX_MESSAGE) this.#lines.fill('');
    else this.#lines[this.#next] = line;
    this.#next = (this.#next + 1) % ANNOTATION_LINES;
  }

  has(line: string): boolean {
    return this.#lines.includes(line);
  }
}
