import { detach } from '../model/text.js';
import type { Guests } from '../parser/session.js';

/** Streams within one run that are kept open, each with its look-behind. Past this the one longest silent is ended. */
const MAX_GUEST_STREAMS = 32;

interface Reader {
  route(line: string, number: number): boolean;
  endStep(): void;
}

/** The streams of lines that a run hands on, each with a router that is made when its first line comes. */
export class GuestStreams implements Guests {
  readonly #open: () => Reader;
  /** In the order in which they last spoke. */
  readonly #readers = new Map<string, Reader>();
  #latest: { stream: string; reader: Reader } | undefined;

  constructor(open: () => Reader) {
    this.#open = open;
  }

  route(line: string, number: number, stream: string): boolean {
    if (this.#latest?.stream !== stream) this.#latest = { stream, reader: this.#turnTo(stream) };
    return this.#latest.reader.route(line, number);
  }

  end(): void {
    for (const reader of this.#readers.values()) reader.endStep();
    this.#readers.clear();
    this.#latest = undefined;
  }

  #turnTo(stream: string): Reader {
    const reader = this.#readers.get(stream) ?? this.#open();
    this.#readers.delete(stream);
    this.#readers.set(detach(stream), reader);
    for (const [oldest, silent] of this.#readers) {
      if (this.#readers.size <= MAX_GUEST_STREAMS) break;
      silent.endStep();
      this.#readers.delete(oldest);
    }
    return reader;
  }
}
