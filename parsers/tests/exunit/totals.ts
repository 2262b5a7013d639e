/**
 * ExUnit's totals, which name each type of test. Since Elixir 1.19 they leave out what was excluded.
 *
 *     1 doctest, 8 tests, 2 failures, 1 excluded, 1 skipped           up to 1.18
 *     1 doctest, 7 tests, 2 failures, 1 skipped (1 excluded)          1.19
 *     Result: 5/7 passed (1/1 doctest, 4/6 tests), 1 skipped          1.20
 */
import type { Totals } from '../../../src/api/index.js';
import { wordedCounts } from '../../support/runners/worded-counts.js';

export const TOTALS =
  /^(?<types>(?:\d{1,9} [a-z_]{1,30}, ){0,8})\d{1,9} failures?(?:, \d{1,9} [a-z]{7,8}){0,3}(?: \(\d{1,9} excluded\))?$/;
export const RESULT = /^Result: (?<passed>\d{1,9})(?:\/(?<ran>\d{1,9}))? (?:passed|tests)(?:$|,| \()/;

/** A test is invalid when its module's `setup_all` has failed. */
export function totalsIn(line: string): Partial<Totals> | undefined {
  const { types, passed, ran = passed } = (TOTALS.exec(line) ?? RESULT.exec(line))?.groups ?? {};
  if (types === undefined && !passed) return undefined;
  const count = wordedCounts(line);
  if (types === undefined) {
    const failed = Math.max(0, Number(ran) - Number(passed)) + count('invalid');
    return { passed: Number(passed), failed, skipped: count('skipped') };
  }
  const all = (types.match(/\b\d+/g) ?? []).reduce((sum, one) => sum + Number(one), 0);
  const failed = count('failure', 'invalid');
  const skipped = line.endsWith(')') ? count('skipped') : count('skipped', 'excluded');
  return { passed: Math.max(0, all - failed - skipped), failed, skipped };
}
