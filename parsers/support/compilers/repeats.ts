/** Characters that are remembered: some 20,000 diagnostics with their code frames. Later ones are not known again. */
const MAX_CHARS = 1 << 22;

/** Knows a diagnostic that a tool prints more than once. */
export class Repeats {
  readonly #seen = new Map<string, number>();
  #chars = 0;

  /** The `occasion` with which the key first came, or nothing if this is the first time. */
  first(key: string, occasion = 0): number | undefined {
    const first = this.#seen.get(key);
    if (first === undefined && this.#chars < MAX_CHARS) {
      this.#seen.set(key, occasion);
      this.#chars += key.length;
    }
    return first;
  }
}
