/** The failed tests of a run, which stay open to change: gotestsum's `--rerun-fails` may yet run them again. */
import type { Case, Parser } from '../../../src/api/index.js';
import { rootOf } from './package-run.js';

/** Past this many, a failure that passes on a retry stays failed. */
const MAX_FAILURES = 10_000;

export interface Failure {
  draft: Case;
  /** The last retry on which it failed too, from 1. */
  failedRetry: number;
}

/** gotestsum leaves the module's path off a package's name. */
function isPackage({ suite }: Case, name: string): boolean {
  return suite === name || suite?.endsWith(`/${name}`) === true;
}

export class GoFailures {
  readonly #parser: Parser;
  readonly #byName = new Map<string, Failure[]>();
  #count = 0;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  get all(): Failure[] {
    return [...this.#byName.values()].flat();
  }

  draft(one: Case): Case {
    const draft = this.#parser.draftCase(one);
    if (one.status !== 'failed' || this.#count++ >= MAX_FAILURES) return draft;
    const namesakes = this.#byName.get(draft.name) ?? [];
    namesakes.push({ draft, failedRetry: 0 });
    this.#byName.set(draft.name, namesakes);
    return draft;
  }

  /** A package has ended. Its cases are final, unless a failure is among those that wait. */
  closeDrafts(): void {
    if (this.#count === 0) this.#parser.closeDrafts();
  }

  namesakes(name: string): readonly Failure[] {
    return this.#byName.get(name) ?? [];
  }

  find(name: string, packageName: string): Failure | undefined {
    return this.namesakes(name).findLast(({ draft }) => isPackage(draft, packageName));
  }

  /** Whether a retry may run this test: it belongs to a top-level test that has failed. */
  mayRetry(name: string, packageName?: string): boolean {
    const root = rootOf(name);
    return packageName === undefined ? this.#byName.has(root) : this.find(root, packageName) !== undefined;
  }
}
