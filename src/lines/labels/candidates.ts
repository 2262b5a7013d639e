import { LOOK_BEHIND_CHARS, LOOK_BEHIND_LINES } from '../../limits.js';

/** The lines that have had one label and that no run took, without the label. */
export interface Candidate {
  lines: string[];
  numbers: number[];
  /** The number of the last that would have started a run. */
  startsAt?: number;
  /** Whether a signature has asked for the label, as Maven's does for its logger's time. */
  isOwned?: boolean;
}

/** Labels that have yet to prove themselves. Their lines are kept for as long as a late runner may look behind. */
export class Candidates extends Map<string, Candidate> {
  #chars = 0;
  #sweptAt = 0;

  of(channel: string): Candidate {
    let candidate = this.get(channel);
    if (!candidate) {
      candidate = { lines: [], numbers: [] };
      this.set(channel, candidate);
    }
    return candidate;
  }

  /** Hears of every line, since one that is kept keeps alive the text around it. */
  age(length: number, number: number): void {
    this.#chars += length;
    if (this.#chars < LOOK_BEHIND_CHARS && number - this.#sweptAt < LOOK_BEHIND_LINES) return;
    for (const [channel, { lines, numbers }] of this) {
      const old = numbers.findLastIndex((one) => one < this.#sweptAt) + 1;
      lines.splice(0, old);
      numbers.splice(0, old);
      if (lines.length === 0) this.delete(channel);
    }
    this.#chars = 0;
    this.#sweptAt = number;
  }
}
