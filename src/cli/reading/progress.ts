import type { Input } from '../../bytes/sources.js';
import { setStatus } from '../terminal.js';

/** Quick work shows no progress at all. */
const QUIET_MS = 1000;
const REFRESH_MS = 200;

const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;

/** How far a long reading has got, on a terminal. */
export class Progress {
  readonly #total: number | undefined;
  #read = 0;
  #due = Date.now() + QUIET_MS;

  /** `total` is in bytes, where it is known. */
  constructor(total: number | undefined) {
    this.#total = total;
  }

  advance(bytes: number): void {
    this.#read += bytes;
    if (Date.now() < this.#due) return;
    this.#due = Date.now() + REFRESH_MS;
    const share =
      this.#total && ` of ${megabytes(this.#total)} (${Math.min(100, Math.floor((100 * this.#read) / this.#total))}%)`;
    setStatus(`trpi: read ${megabytes(this.#read)}${share || ''}`);
  }

  watch(input: Input): Input {
    const advance = (bytes: number): void => this.advance(bytes);
    async function* open(): AsyncGenerator<Uint8Array | string> {
      for await (const chunk of input.open()) {
        advance(chunk.length);
        yield chunk;
      }
    }
    return process.stderr.isTTY ? { ...input, open } : input;
  }
}
