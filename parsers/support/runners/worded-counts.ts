import type { Totals } from '../../../src/api/index.js';

const SEPARATOR = /[,;|()[\]\n]/;
const NUMBER_FIRST = /^(?<count>\d{1,9}) (?<word>[A-Za-z][A-Za-z -]{0,60})/;
const WORD_FIRST = /^(?<word>[A-Za-z][A-Za-z -]{0,60})[: ] {0,20}(?<count>\d{1,9})/;
/** No runner has as many kinds of result. */
const MAX_PARTS = 60;

/** A runner's words for each outcome, in the singular or the plural and in any case. */
export interface Words {
  /** Where the runner gives a total, those that did not fail and were not skipped have passed. */
  total?: readonly string[];
  passed?: readonly string[];
  failed: readonly string[];
  skipped?: readonly string[];
  /** How many of the failures counted were a test's second, as in its teardown. */
  repeats?(): number;
}

function keyOf(word: string): string {
  return word.trim().toLowerCase().replace(/s\b/g, '');
}

/**
 * Reads `1 failed, 2 passed`, `3 specs (1 failed | 2 passed)`, `Tests: 3, Errors: 1`, `FAIL 1 | PASS 2` or a line for
 * each, and sums the words that it is asked for.
 */
export function wordedCounts(text: string): (...words: string[]) => number {
  const counts = new Map<string, number>();
  for (const part of text.split(SEPARATOR, MAX_PARTS).map((one) => one.trim())) {
    const { word, count } = (NUMBER_FIRST.exec(part) ?? WORD_FIRST.exec(part))?.groups ?? {};
    if (word) counts.set(keyOf(word), Number(count));
  }
  return (...words) => [...new Set(words.map(keyOf))].reduce((sum, key) => sum + (counts.get(key) ?? 0), 0);
}

export function wordedTotals(text: string, words: Words): Totals {
  const count = wordedCounts(text);
  const failed = Math.max(0, count(...words.failed) - (words.repeats?.() ?? 0));
  const skipped = count(...(words.skipped ?? []));
  const passed = words.total ? Math.max(0, count(...words.total) - failed - skipped) : count(...(words.passed ?? []));
  return { passed, failed, skipped, inconclusive: 0 };
}
