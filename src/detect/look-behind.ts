import { LOOK_BEHIND_CHARS, LOOK_BEHIND_LINES } from '../limits.js';

/** The latest lines that no run has claimed. */
export class LookBehind {
  lines: string[] = [];
  #numbers: number[] = [];
  #chars = 0;
  readonly #onPassed: ((line: string, number: number) => void) | undefined;

  /** `onPassed` hears, in their order, of the lines that no run can take any more. */
  constructor(onPassed?: (line: string, number: number) => void) {
    this.#onPassed = onPassed;
  }

  add(line: string, number: number): void {
    this.lines.push(line);
    this.#numbers.push(number);
    this.#chars += line.length;
    // Trimming at twice the limit keeps the cost of a line constant.
    if (this.lines.length > 2 * LOOK_BEHIND_LINES || this.#chars > 2 * LOOK_BEHIND_CHARS) this.#trim();
  }

  /** The last `count` lines with their numbers. The ones before them are passed on. */
  take(count: number): [string, number][] {
    const start = Math.max(0, this.lines.length - count);
    const taken = this.lines.slice(start).map((line, at): [string, number] => [line, this.#numbers[start + at] ?? 0]);
    this.#pass(start);
    this.clear();
    return taken;
  }

  passAll(): void {
    this.#pass(this.lines.length);
    this.clear();
  }

  /** Forgets the lines without passing them on. */
  clear(): void {
    if (this.lines.length === 0) return;
    this.lines = [];
    this.#numbers = [];
    this.#chars = 0;
  }

  #pass(count: number): void {
    if (!this.#onPassed) return;
    for (let at = 0; at < count; at++) this.#onPassed(this.lines[at] as string, this.#numbers[at] as number);
  }

  #trim(): void {
    let start = 0;
    while (this.lines.length - start > LOOK_BEHIND_LINES || this.#chars > LOOK_BEHIND_CHARS) {
      this.#chars -= (this.lines[start++] as string).length;
    }
    this.#pass(start);
    this.lines = this.lines.slice(start);
    this.#numbers = this.#numbers.slice(start);
  }
}
