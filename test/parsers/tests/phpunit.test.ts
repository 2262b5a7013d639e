import { expect, test } from 'vitest';
import { log, runsOf } from '../../support/runner-logs.js';

test('totals need no full stop', async () => {
  const text = log('phpunit', 'mixed');
  const bare = text.replace(/^(Tests: .*)\.$/m, '$1');
  expect(bare).not.toBe(text);
  expect(await runsOf(bare)).toEqual(await runsOf(text));
});
