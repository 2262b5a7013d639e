import { expect, test } from 'vitest';
import { wordedCounts, wordedTotals } from '../../../../parsers/support/runners/worded-counts.js';

test.each([
  '1 failure, 2 passed',
  '3 specs (1 failures | 2 Passed)',
  'Tests: 3, Failures: 1, Passed: 2.',
  '[ FAILURE 1 | PASSED 2 ]',
  '  1 failure\n  2 passed (1.5s)',
  '  Passed  :  2 (66.67%)\n  Failures:  1 (33.33%)',
])('%j is one failure and two passes', (text) => {
  expect(wordedTotals(text, { passed: ['passed'], failed: ['failure'] })).toMatchObject({ passed: 2, failed: 1 });
});

test('what a total leaves over has passed', () => {
  const words = { total: ['test', 'doctest'], failed: ['failure'], skipped: ['skipped'] };
  const totals = wordedTotals('1 doctest, 5 tests, 1 failure, 2 skipped', words);
  expect(totals).toEqual({ passed: 3, failed: 1, skipped: 2, inconclusive: 0 });
});

test('a word counts once, though it is asked for in both numbers', () => {
  expect(wordedCounts('2 errors')('error', 'errors')).toBe(2);
});

test('a phrase is not its first word', () => {
  expect(wordedCounts('0 failures, 1 error occurred outside')('error')).toBe(0);
});
