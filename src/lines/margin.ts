import { LOOK_BEHIND_CHARS, LOOK_BEHIND_LINES } from '../limits.js';
import { Cleaner, type CleanOptions } from './clean.js';
import { labelOf } from './labels/label.js';

/** The most that a tool indents all of its own lines by. */
const OWN_INDENT = 8;

/** Whether a clean line starts a run, given the lines before it. */
export type StartsRun = (line: string, earlier: readonly string[]) => boolean;

function isBlank(line: string): boolean {
  return line.trim() === '';
}

/**
 * Takes off the indentation of a whole log, as in a mail or a bug report. Lines wait while every one is indented.
 * Some tools indent all that they print, so the margin is the width at which most lines are recognised.
 */
export class Margin {
  readonly #startsRun: StartsRun;
  readonly #options: CleanOptions;
  /** Nothing once the margin is known. */
  #held: string[] | undefined = [];
  #heldChars = 0;
  /** While lines are held, the indentation that they share. */
  #margin: string | undefined;

  constructor(startsRun: StartsRun, options: CleanOptions) {
    this.#startsRun = startsRun;
    this.#options = options;
  }

  /** The lines that can be read now: the same array, for a log that has no margin. */
  remove(lines: string[]): string[] {
    const held = this.#held;
    if (!held) return this.#margin ? lines.map((line) => this.#cut(line)) : lines;
    for (const [at, line] of lines.entries()) {
      held.push(line);
      this.#heldChars += line.length;
      if (!isBlank(line)) this.#narrow(line);
      if (this.#margin === '' || held.length >= LOOK_BEHIND_LINES || this.#heldChars >= LOOK_BEHIND_CHARS) {
        return [...this.end(), ...this.remove(lines.slice(at + 1))];
      }
    }
    return [];
  }

  /** The lines that were still waiting. */
  end(): string[] {
    const held = this.#held;
    if (!held) return [];
    this.#held = undefined;
    this.#margin = this.#margin?.slice(0, this.#bestWidth(held, this.#margin.length));
    return this.remove(held);
  }

  #narrow(line: string): void {
    const shared = this.#margin ?? line;
    let width = 0;
    while ((line[width] === ' ' || line[width] === '\t') && line[width] === shared[width]) width++;
    this.#margin = line.slice(0, width);
  }

  #bestWidth(lines: string[], shared: number): number {
    if (shared === 0) return 0;
    // No tool has a tab or four spaces before every line, so such a margin also goes when that loses nothing.
    const isWide = shared >= 4 || this.#margin?.includes('\t');
    let best = { width: 0, score: this.#score(lines, 0) - (isWide ? 1 : 0) };
    // A run that starts before any deeper line settles it: deeper lines may be quoted output that looks like results.
    const deeper = lines.findIndex((line) => !isBlank(line) && isBlank(line.charAt(shared)));
    const slack = deeper > 0 && this.#score(lines.slice(0, deeper), shared) > 0 ? 0 : OWN_INDENT;
    for (let width = shared; width > 0 && width >= shared - slack; width--) {
      const score = this.#score(lines, width);
      if (score > best.score) best = { width, score };
    }
    return best.width;
  }

  #score(lines: string[], width: number): number {
    const cleaner = new Cleaner(this.#options);
    let earlier: string[] = [];
    let unlabelled: string[] = [];
    let score = 0;
    for (const raw of lines) {
      const line = cleaner.clean(raw.slice(width)) ?? '';
      const rest = labelOf(line)?.rest;
      if (this.#startsRun(line, earlier) || (rest !== undefined && this.#startsRun(rest, unlabelled))) {
        score++;
        earlier = [];
        unlabelled = [];
      } else {
        earlier.push(line);
        if (rest !== undefined) unlabelled.push(rest);
      }
    }
    return score;
  }

  /** A line that lacks the margin ends it. */
  #cut(line: string): string {
    if (this.#margin && line.startsWith(this.#margin)) return line.slice(this.#margin.length);
    if (!isBlank(line)) this.#margin = '';
    return line;
  }
}
