/**
 * A test that is run again is one case: the last attempt's, with `retries`.
 *
 *     ✘ shelf › counts crates                       attempts.record(key, { name, status: 'failed' });
 *     ✓ shelf › counts crates (retry #1)            attempts.retry(key, { name, status: 'passed' });
 */
import type { Case, Parser } from '../../../src/api/index.js';

/** As many as a run keeps open to change. */
const MAX_FAILED = 10_000;

export class Attempts {
  readonly #parser: Parser;
  readonly #failed = new Map<string, Case>();

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  /** The draft of the test with this key, if an attempt at it has failed. */
  get(key: string): Case | undefined {
    return this.#failed.get(key);
  }

  /** A first attempt. If it failed, the result is its draft. */
  record(key: string, one: Case): Case | undefined {
    if (one.status !== 'failed' && one.status !== 'broken') {
      this.#parser.addCase(one);
      return undefined;
    }
    const draft = this.#parser.draftCase(one);
    if (this.#failed.size < MAX_FAILED) this.#failed.set(key, draft);
    return draft;
  }

  /**
   * An attempt that replaces a failed one, if there was any. What it does not say, such as why the earlier attempt
   * failed, is kept. If any attempt failed, the result is the draft.
   */
  retry(key: string, one: Case): Case | undefined {
    const earlier = this.#failed.get(key);
    if (!earlier) return this.record(key, one);
    return Object.assign(earlier, one, { retries: one.retries ?? (earlier.retries ?? 0) + 1 });
  }
}
