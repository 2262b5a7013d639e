import type { ParserClass } from '../parser/base-parser.js';
import { UNCLAIMED } from '../parser/format.js';
import type { Clues } from './clues.js';
import { OpenRun, type RunContext } from './open-run.js';
import { matchesByClue } from './signatures.js';

/** The runs of tools that speak in the midst of any other's output, such as a sanitizer. */
export class Watchers {
  /** The format that took the last line, if it has failed. */
  failed: string | undefined;
  readonly #context: RunContext;
  readonly #report: (run: OpenRun) => void;
  readonly #slots: { format: ParserClass; run?: OpenRun }[];
  readonly #clues: Clues | undefined;
  #openCount = 0;

  constructor(formats: readonly ParserClass[], context: RunContext, report: (run: OpenRun) => void) {
    this.#slots = formats.map((format) => ({ format }));
    this.#clues = formats.length > 0 ? context.clues : undefined;
    this.#context = context;
    this.#report = report;
  }

  /** Whether one of them took the line. Every line of a log comes here, and nearly all leave at once. */
  offer(line: string, number: number): boolean {
    return (this.#openCount > 0 || this.#clues?.areIn(line, number) === true) && this.#offerEach(line, number);
  }

  /** Ends the runs that are at an end marker, or with `all` every one. */
  close(all: boolean): void {
    for (const slot of this.#slots) {
      const { run } = slot;
      if (!run || !(all || run.session.run.ended)) continue;
      slot.run = undefined;
      this.#openCount--;
      this.#report(run);
    }
  }

  #offerEach(line: string, number: number): boolean {
    for (const slot of this.#slots) {
      if (!slot.run && matchesByClue(slot.format, line)) {
        slot.run = new OpenRun(slot.format, this.#context, true);
        this.#openCount++;
      }
      if (!slot.run || slot.run.parseLine(line, number) === UNCLAIMED) continue;
      this.failed = slot.run.session.run.hasFailed ? slot.format.format : undefined;
      return true;
    }
    return false;
  }
}
