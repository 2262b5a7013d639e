import { NameCounts } from './name-counts.js';

/** What is remembered, in characters: some 150,000 names, more than a JUnit file that GitLab reads can hold. */
const MAX_CHARS = 1 << 24;
/** What an entry counts for beside its text. */
const ENTRY_CHARS = 64;

/** Tells things of one name apart, for consumers that would keep only the first. */
export class Namesakes {
  readonly #groups = new Map<string, NameCounts>();
  #chars = 0;

  /** Whether further names are no longer remembered. */
  get isFull(): boolean {
    return this.#chars > MAX_CHARS;
  }

  /** The name itself the first time, and then `name (2)`, `name (3)`. */
  unique(name: string, group = ''): string {
    const seen = this.#groups.get(group) ?? this.#addGroup(group);
    const first = seen.find(name);
    let unique = name;
    let place = first;
    while (seen.countAt(place) > 0) {
      const count = seen.countAt(first) + 1;
      seen.set(first, count);
      unique = `${name} (${count})`;
      place = seen.find(unique);
    }
    if (!this.isFull) {
      seen.set(place, 1);
      this.#chars += unique.length + ENTRY_CHARS;
    }
    return unique;
  }

  #addGroup(group: string): NameCounts {
    const seen = new NameCounts();
    if (!this.isFull) this.#groups.set(group, seen);
    this.#chars += group.length + 4 * ENTRY_CHARS;
    return seen;
  }
}
