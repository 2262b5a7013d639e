import type { Step } from '../model/step.js';

/** The latest lines of a log, each with its number and its step. */
export class Window {
  texts: string[] = [];
  numbers: number[] = [];
  steps: Step[] = [];
  #chars = 0;
  #last = 0;
  readonly #maxLines: number;
  readonly #maxChars: number;

  /** It holds at least so much, and at most twice that. */
  constructor(lines: number, chars: number) {
    this.#maxLines = lines;
    this.#maxChars = chars;
  }

  /** Whether it is now full. */
  add(text: string, number: number, step: Step): boolean {
    if (number <= this.#last) return this.#replace(text, number, step);
    this.#last = number;
    this.numbers.push(number);
    this.steps.push(step);
    this.#chars += text.length;
    return this.texts.push(text) > 2 * this.#maxLines || this.#chars > 2 * this.#maxChars;
  }

  /** How many of the oldest lines it can spare. */
  get surplus(): number {
    const { texts } = this;
    let count = Math.max(0, texts.length - this.#maxLines);
    for (let chars = this.#charsFrom(count); chars > this.#maxChars; count++) chars -= (texts[count] as string).length;
    return count;
  }

  drop(count: number): void {
    this.#chars = this.#charsFrom(count);
    this.texts = this.texts.slice(count);
    this.numbers = this.numbers.slice(count);
    this.steps = this.steps.slice(count);
  }

  /** The index of the first line that has this number or a later one. */
  indexOf(number: number): number {
    let low = 0;
    let high = this.numbers.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.numbers[middle] as number) < number) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** A line comes again when its prefix has been learnt. */
  #replace(text: string, number: number, step: Step): false {
    const at = this.indexOf(number);
    if (this.numbers[at] === number) [this.texts[at], this.steps[at]] = [text, step];
    return false;
  }

  #charsFrom(start: number): number {
    let chars = 0;
    for (let at = start; at < this.texts.length; at++) chars += (this.texts[at] as string).length;
    return chars;
  }
}
