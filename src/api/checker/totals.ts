import type { Parser } from '../parser.js';
import type { Groups } from './facts.js';

/** What a checker says it found, which may be more than its log shows. */
export class StatedTotals {
  #errors: number | undefined;
  #warnings: number | undefined;
  #problems: number | undefined;

  get count(): number {
    return this.#problems ?? (this.#errors ?? 0) + (this.#warnings ?? 0);
  }

  take({ errors, warnings, problems }: Groups): void {
    if (errors) this.#errors = Number(errors);
    if (warnings) this.#warnings = Number(warnings);
    if (problems) this.#problems = Number(problems);
  }

  /** Fails the run on what the totals alone know of, and notes where they and the log differ. */
  judge(parser: Parser, named: { error: number; warning: number }, failsOnWarnings = false): void {
    const count = named.error + named.warning;
    const isShort = this.count > count;
    if (this.#errors || (failsOnWarnings && isShort)) parser.markFailed();
    if (isShort) {
      const note = `the log names ${count} of the ${this.count} problems that the tool counts`;
      // Those that are missing may be errors.
      if (this.#problems !== undefined && this.#errors === undefined) parser.markIncomplete(note);
      else parser.addNote(note);
    } else if (this.#errors !== undefined && this.#errors !== named.error) {
      parser.addNote(`the log names ${named.error} errors, but the tool counts ${this.#errors}`);
    }
  }
}
