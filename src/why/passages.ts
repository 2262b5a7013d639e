import type { Lead, WeighedLine } from './types.js';

/** Lines this far apart are one passage. */
const ADJOINING = 2;

const isVague = ({ kind }: Lead): boolean => kind === 'unknown' || kind === 'exception';

/** Joins leads that are parts of one passage of the log, so that each line is quoted once. */
export class Passages {
  readonly #leads: Lead[] = [];
  readonly #owners = new Map<number, Lead>();

  /** Best first. */
  get leads(): Lead[] {
    for (const { lines } of this.#leads) lines.sort((a, b) => b.worth - a.worth);
    return this.#leads.toSorted((a, b) => b.score - a.score);
  }

  /** Leads have to come best first. */
  add(lead: Lead): void {
    const owner = lead.isKnown ? undefined : this.#passageOf(lead);
    this.#give(owner ?? this.#open(lead), lead.lines);
  }

  /** The last lines of a step go to the causes that stand among them, or else are one themselves. */
  addTail(tail: Lead): void {
    const owned = tail.lines.filter(({ number }) => this.#owners.has(number));
    if (owned.length === 0) this.#give(this.#open(tail), tail.lines);
    for (const line of owned.length > 0 ? tail.lines : []) {
      // A line goes on from the one above it. The tail runs upwards.
      const above = owned.find(({ number }) => number <= line.number) ?? (owned.at(-1) as WeighedLine);
      const owner = this.#owners.get(above.number) as Lead;
      owner.score = Math.max(owner.score, line.worth);
      this.#give(owner, [line]);
    }
  }

  /** A line that is quoted already is part of that cause, and so is one beside it that tells of no other. */
  #passageOf({ kind, lines: [key] }: Lead): Lead | undefined {
    if (!key) return undefined;
    for (let distance = 0; distance <= ADJOINING; distance++) {
      const owner = this.#owners.get(key.number - distance) ?? this.#owners.get(key.number + distance);
      if (!owner || (distance > 0 && kind !== 'unknown' && kind !== owner.kind && !isVague(owner))) continue;
      if (isVague(owner) && kind !== 'unknown') owner.kind = kind;
      return owner;
    }
    return undefined;
  }

  #open(lead: Lead): Lead {
    const opened = { ...lead, lines: [] };
    this.#leads.push(opened);
    return opened;
  }

  #give(owner: Lead, lines: readonly WeighedLine[]): void {
    for (const line of lines) {
      const earlier = this.#owners.get(line.number)?.lines.find(({ number }) => number === line.number);
      if (earlier) earlier.worth = Math.max(earlier.worth, line.worth);
      else owner.lines.push(line);
      if (!earlier) this.#owners.set(line.number, owner);
    }
  }
}
