/**
 * A set of tests, as ranges of their numbers. Tests are numbered as they are first seen, so those of one build are a few
 * ranges however many they are.
 */
export class IdSet {
  readonly size: number;
  /** Where each range begins, and where it has ended, in turn. */
  readonly #edges: Int32Array;

  /** `ids` has no number twice. */
  constructor(ids: readonly number[]) {
    const edges: number[] = [];
    for (const id of Int32Array.from(ids).sort()) {
      if (edges.at(-1) === id) edges[edges.length - 1] = id + 1;
      else edges.push(id, id + 1);
    }
    this.size = ids.length;
    this.#edges = Int32Array.from(edges);
  }

  has(id: number): boolean {
    let [low, high] = [0, this.#edges.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#edges[middle] as number) <= id) low = middle + 1;
      else high = middle;
    }
    return low % 2 === 1;
  }

  /** `other` if it holds the same, so that builds can share one. */
  or(other: IdSet | undefined): IdSet {
    const isSame = other?.size === this.size && this.#edges.every((edge, at) => edge === other.#edges[at]);
    return isSame ? other : this;
  }
}
