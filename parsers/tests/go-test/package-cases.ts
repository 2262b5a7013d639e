/**
 * Records the cases of one package's events. In gotestsum's `--jsonfile` nothing marks a retry: the package comes again,
 * with none of its tests but those that failed.
 */
import type { Case, Parser } from '../../../src/api/index.js';
import type { GoFailures } from './failures.js';

/** Results that wait to show whether they are a retry. More than this are taken for a run of their own. */
const MAX_HELD = 10_000;

export class PackageCases {
  /** Whether a top-level test did not fail, without which a retry looks like another run of the whole package. */
  hasSoundTest = false;

  readonly #parser: Parser;
  readonly #failures: GoFailures;
  readonly #suite: string;
  #held: Case[] | undefined;

  constructor(parser: Parser, failures: GoFailures, suite: string, mayBeRetry: boolean) {
    this.#parser = parser;
    this.#failures = failures;
    this.#suite = suite;
    this.#held = mayBeRetry ? [] : undefined;
  }

  /** Gives back a failure, which may still be changed. */
  record(one: Case): Case | undefined {
    one.suite = this.#suite;
    if (this.#held) {
      const isRetry = one.status !== 'broken' && this.#failures.mayRetry(one.name, this.#suite);
      one.logLine = this.#parser.lineNumber;
      if (isRetry && this.#held.push(one) < MAX_HELD) return one;
      this.flush();
      if (isRetry) return undefined;
    }
    if (one.status === 'failed') return this.#failures.draft(one);
    this.hasSoundTest ||= !one.name.includes('/');
    this.#parser.addCase(one);
  }

  /** What waited was no retry, or one that did not end. */
  flush(): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    for (const one of held) this.record(one);
  }

  /** The package has ended. */
  end(): void {
    for (const one of this.#held?.splice(0) ?? []) {
      const draft = this.#failures.find(one.name, this.#suite)?.draft;
      if (draft) Object.assign(draft, { status: this.#statusAfter(one), retries: (draft.retries ?? 0) + 1 });
      else if (one.status === 'failed') this.#failures.draft(one);
    }
  }

  /** A retry that skips a test has not shown it to pass. */
  #statusAfter({ status }: Case): Case['status'] {
    return status === 'passed' ? status : 'failed';
  }
}
