import type { Case } from '../../../src/api/index.js';

/** As many as a run keeps open to change. */
const MAX_AWAITED = 10_000;

/** Failed cases that the runner will name again. Those of one name come back in the order in which they went in. */
export class Awaited {
  readonly #byKey = new Map<string, Case[]>();
  #size = 0;

  add(key: string, draft: Case): void {
    if (this.#size === MAX_AWAITED) return;
    this.#size++;
    const drafts = this.#byKey.get(key);
    if (drafts) drafts.push(draft);
    else this.#byKey.set(key, [draft]);
  }

  take(key: string): Case | undefined {
    const drafts = this.#byKey.get(key);
    if (!drafts) return undefined;
    this.#size--;
    if (drafts.length === 1) this.#byKey.delete(key);
    return drafts.shift();
  }
}
