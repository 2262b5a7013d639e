/**
 * The closing block: a line for each kind of result that there is, always in one order.
 *
 *       1 failed
 *         fares.spec.js:5:3 › fares › halve for children ─────────
 *       1 skipped
 *       2 passed (25.7s)
 */

import { MAX_HELD } from '../../support/runners/js/ending.js';
import { parseDuration } from '../../support/text/duration.js';
import { PLACE } from './tests.js';

const WORDS = ['failed', 'interrupted', 'flaky', 'skipped', 'did not run', 'passed'] as const;
type Word = (typeof WORDS)[number];

/** GitHub's page puts `Notice: ` before the annotation that holds the block. */
const COUNT =
  /^(?:Notice: )? {2}(?<count>\d{1,9}) (?<word>failed|interrupted|flaky|skipped|did not run|passed(?= ))(?: \((?<time>[\d.]{1,12}(?:ms|[smhd]))\))?$/;
export const LISTED = new RegExp(`^ {4}${PLACE}`);

/** A title without the rule that fills its line. */
export function unpadded(text: string): string {
  let end = text.length;
  while (text[end - 1] === '─' || text[end - 1] === '=') end--;
  return (text[end - 1] === ' ' ? text.slice(0, end) : text).trim();
}

export class PlaywrightTotals {
  counts: Partial<Record<Word, number>> = {};
  listed: { title: string; word: Word }[] = [];
  ms: number | undefined;

  #word: Word | undefined;

  get sum(): number {
    return Object.values(this.counts).reduce((sum, count) => sum + count, 0);
  }

  /** Whether the line belongs to a block. A new block replaces the one before, which a test printed. */
  take(line: string): boolean {
    const { count, word, time } = COUNT.exec(line)?.groups ?? {};
    const kind = WORDS.find((one) => one === word);
    if (kind) {
      if (!this.#word || WORDS.indexOf(kind) <= WORDS.indexOf(this.#word)) this.clear();
      this.#word = kind;
      this.counts[kind] = Number(count);
      this.ms = parseDuration(time);
    } else if (this.#word && LISTED.test(line)) {
      if (this.listed.length < MAX_HELD) this.listed.push({ title: unpadded(line), word: this.#word });
    } else this.#word = undefined;
    return this.#word !== undefined;
  }

  clear(): void {
    this.counts = {};
    this.listed = [];
    this.#word = undefined;
  }
}
