/** What is remembered, in characters: some 150,000 names, more than a JUnit file that GitLab reads can hold. */
const MAX_CHARS = 1 << 24;
/** What an entry costs beside its text. */
const ENTRY_CHARS = 64;

/** Tells things of one name apart, for consumers that would keep only the first. */
export class Namesakes {
  readonly #groups = new Map<string, Map<string, number>>();
  #chars = 0;

  /** Whether further names are no longer remembered. */
  get isFull(): boolean {
    return this.#chars > MAX_CHARS;
  }

  /** The name itself the first time, and then `name (2)`, `name (3)`. */
  unique(name: string, group = ''): string {
    const seen = this.#groups.get(group) ?? this.#addGroup(group);
    let unique = name;
    let count = seen.get(name);
    if (count !== undefined) {
      while (seen.has(unique)) unique = `${name} (${++count})`;
      seen.set(name, count);
    }
    if (!this.isFull) {
      seen.set(unique, 1);
      this.#chars += unique.length + ENTRY_CHARS;
    }
    return unique;
  }

  #addGroup(group: string): Map<string, number> {
    const seen = new Map<string, number>();
    if (!this.isFull) this.#groups.set(group, seen);
    this.#chars += group.length + 4 * ENTRY_CHARS;
    return seen;
  }
}
