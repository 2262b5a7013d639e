import { MAX_DRAFTS } from '../limits.js';
import { countStatus, noStatuses } from '../model/counts.js';
import { normalCase } from '../model/normalise.js';
import type { Case, CaseSequence, Status } from '../model/types.js';
import { CASES, NUMBERS } from '../store/codecs.js';
import type { Storage, Store } from '../store/store.js';

/** The cases of a run in log order, though drafts are finished long after the cases behind them. */
export class CaseList implements CaseSequence {
  readonly #added: Store<Case>;
  /** For each draft, how many cases were added before it. Drafts are closed oldest first, so the orders agree. */
  readonly #places: Store<number>;
  readonly #closed: Store<Case>;
  #onFinal: ((one: Case) => void) | undefined;
  readonly #statuses = noStatuses();
  #drafts: Case[] = [];

  constructor(storage: Storage, onFinal: (one: Case) => void) {
    this.#added = storage.create(CASES);
    this.#places = storage.create(NUMBERS);
    this.#closed = storage.create(CASES);
    this.#onFinal = onFinal;
  }

  get length(): number {
    return this.#added.length + this.#places.length;
  }

  get statuses(): Record<Status, number> | undefined {
    return this.#drafts.length === 0 ? this.#statuses : undefined;
  }

  get draftStatuses(): Status[] {
    return this.#drafts.map((draft) => draft.status);
  }

  add(one: Case): void {
    this.#added.push(one);
    this.#settle(one);
  }

  addDraft(draft: Case): void {
    this.#places.push(this.#added.length);
    if (this.#drafts.push(draft) > MAX_DRAFTS) this.#close(this.#drafts.splice(0, MAX_DRAFTS / 100));
  }

  closeDrafts(): void {
    const drafts = this.#drafts;
    if (drafts.length === 0) return;
    this.#drafts = [];
    this.#close(drafts);
  }

  /** No case will follow. The list outlives its recording, which the callback would keep in memory. */
  seal(): void {
    this.#onFinal = undefined;
  }

  #settle(one: Case): void {
    countStatus(this.#statuses, one.status);
    this.#onFinal?.(one);
  }

  #close(drafts: readonly Case[]): void {
    for (const draft of drafts) {
      const one = normalCase(draft);
      this.#closed.push(one);
      this.#settle(one);
    }
  }

  /** No generator, which would take 0.15 s more for a million cases. */
  [Symbol.iterator](): Iterator<Case> {
    const added = this.#added[Symbol.iterator]();
    if (this.#places.length === 0) return added;
    const places = this.#places[Symbol.iterator]();
    const closed = this.#closed[Symbol.iterator]();
    const open = this.#drafts.values();
    let place: number | undefined = places.next().value;
    let passed = 0;
    return {
      next() {
        if (place !== passed) {
          passed++;
          return added.next();
        }
        place = places.next().value;
        return { done: false, value: closed.next().value ?? normalCase(open.next().value as Case) };
      },
    };
  }
}
