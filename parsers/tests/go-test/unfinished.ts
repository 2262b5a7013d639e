/**
 * The tests that have begun and not ended, by name, oldest first. Most end before the next begins, so the newest stays
 * out of the map, which spares its name the hashing.
 */
export class Unfinished<Test extends object> {
  readonly #older = new Map<string, Test>();
  #newest: Test | undefined;
  #newestName = '';

  get size(): number {
    return this.#older.size + (this.#newest ? 1 : 0);
  }

  get(name: string): Test | undefined {
    if (this.#isNewest(name)) return this.#newest;
    return this.#older.size > 0 ? this.#older.get(name) : undefined;
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  /** For a name that it does not have. */
  add(name: string, test: Test): void {
    if (this.#newest) this.#older.set(this.#newestName, this.#newest);
    this.#newest = test;
    this.#newestName = name;
  }

  delete(name: string): void {
    if (this.#isNewest(name)) this.#newest = undefined;
    else this.#older.delete(name);
  }

  *[Symbol.iterator](): Generator<[string, Test]> {
    yield* this.#older;
    if (this.#newest) yield [this.#newestName, this.#newest];
  }

  #isNewest(name: string): boolean {
    if (!this.#newest || name !== this.#newestName) return false;
    // The same string compares at once the next time, where an equal one has to be read.
    this.#newestName = name;
    return true;
  }
}
