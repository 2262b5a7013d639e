/**
 * A test can print a runner's whole ending, failures and totals alike. What only its own lines vouch for therefore
 * waits here until the run is over, and is taken back if the runner turns out to go on.
 */
import type { Case, Parser, Totals } from '../../../../src/api/index.js';

/** As many as a run keeps open to change. */
export const MAX_HELD = 10_000;

export interface Proposal extends Partial<Totals> {
  ms?: number;
  /** The totals count, but do not show that the run reached its end. */
  isDoubtful?: boolean;
}

export class Ending {
  totals: Proposal | undefined;

  readonly #parser: Parser;
  /** The failures of earlier sections, which these totals leave out. */
  readonly #failedBefore: number;
  #held: Case[] = [];

  constructor(parser: Parser) {
    this.#parser = parser;
    this.#failedBefore = parser.numFailed;
  }

  get held(): readonly Case[] {
    return this.#held;
  }

  /** Like `draftCase`, for a case that the totals may yet deny. */
  hold(one: Case): Case {
    if (this.#held.length === MAX_HELD) return this.#parser.draftCase(one);
    one.logLine ??= this.#parser.lineNumber;
    this.#held.push(one);
    return one;
  }

  /** A test printed all of it. */
  retract(): void {
    this.#held = [];
    this.totals = undefined;
  }

  /** Records the held cases, with at most `room` failures among them. Those that the log explains come first. */
  release(room = Number.POSITIVE_INFINITY): void {
    const failures = this.#held.filter(({ status }) => status === 'failed' || status === 'broken');
    const ranked = failures.sort((a, b) => Number(!a.details) - Number(!b.details));
    const denied = new Set(ranked.slice(Math.max(0, room)));
    for (const one of this.#held) if (!denied.has(one)) this.#parser.addCase(one);
    this.#held = [];
  }

  /** For `endRun`. */
  settle(): void {
    const { ms, isDoubtful, ...totals } = this.totals ?? { isDoubtful: true };
    this.release(isDoubtful ? undefined : this.#failedBefore + (totals.failed ?? 0) - this.#parser.numFailed);
    if (this.totals) this.#parser.addTotals(totals);
    if (ms !== undefined) this.#parser.addDuration(ms);
    if (!isDoubtful) this.#parser.markComplete();
  }
}
