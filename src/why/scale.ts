import { likenessOf } from '../model/likeness.js';
import { tellsOfMachine } from './kinds.js';
import { weigh } from './weigh.js';

/** Different suspect lines of one batch after which it is a flood, and its last lines, which are weighed all the same. */
const FLOOD = 1000;
const LAST_LINES = 200;

/**
 * Weighs the lines of one batch. In a hurry, it takes a line to weigh what an earlier one did that says the same, and
 * in a flood of different errors it looks only for trouble of the machine. That is four times faster.
 */
export class Scale {
  readonly #isHurried: boolean;
  readonly #weights = new Map<string, number>();
  #suspects = 0;
  #last = { text: '', likeness: '' };

  constructor(isHurried: boolean) {
    this.#isHurried = isHurried;
  }

  likenessOf(text: string): string {
    if (text !== this.#last.text) this.#last = { text, likeness: likenessOf(text) };
    return this.#last.likeness;
  }

  /** `left` is how many lines the batch has from this one on. */
  weigh(text: string, left: number): number {
    if (!this.#isHurried || left <= LAST_LINES) return weigh(text);
    if (this.#suspects > FLOOD) return tellsOfMachine(text) ? weigh(text) : 0;
    const likeness = this.likenessOf(text);
    const known = this.#weights.get(likeness);
    if (known !== undefined) return known;
    const weight = weigh(text);
    this.#weights.set(likeness, weight);
    if (weight > 0) this.#suspects++;
    return weight;
  }
}
