/**
 * Most runners name a failure twice: as it happens, and over a block that explains it. A number or the name pairs them.
 *
 *       counts crates (FAILED - 1)                  blocks.list(1, { name, suite, status });
 *
 *       1) Shelf counts crates                      if (blocks.takeNumber(1)) blocks.explain(1, { name, status });
 *          expected 3, got 2                        else blocks.add(line);
 */
import type { Case, Parser } from '../../../src/api/index.js';
import { Awaited } from './awaited.js';
import { type FailureStyle, FailureText } from './failure-text.js';

export class FailureBlocks extends FailureText {
  readonly #parser: Parser;
  #listed = new Awaited();
  #number = 0;

  constructor(parser: Parser, style: FailureStyle) {
    super(parser, style);
    this.#parser = parser;
  }

  /** The number of the last block that `takeNumber` has accepted. */
  get number(): number {
    return this.#number;
  }

  /** Records a failure whose block is still to come. */
  list(key: string | number, one: Case): Case {
    const draft = this.#parser.draftCase(one);
    this.#listed.add(String(key), draft);
    return draft;
  }

  /** Whether a heading with this number comes in its turn. One that does not is a test's output, or a failure's text. */
  takeNumber(number: string | number | undefined): boolean {
    if (Number(number) !== this.#number + 1) return false;
    this.close();
    this.#number++;
    return true;
  }

  /** Another list begins, which counts from `first`. */
  renumber(first = 1): void {
    this.close();
    this.#number = first - 1;
  }

  /** The lines that follow explain the case listed under this key. If there is none, `unlisted` is recorded for it. */
  explain(key: string | number, unlisted: Case): Case {
    const draft = this.claim(key) ?? this.#parser.draftCase(unlisted);
    this.openCase(draft);
    return draft;
  }

  /** The case listed under this key, which is then awaited no longer. */
  claim(key: string | number): Case | undefined {
    return this.#listed.take(String(key));
  }

  /** No block will come for the cases listed so far. */
  forget(): void {
    this.#listed = new Awaited();
  }
}
