import { expect, test } from 'vitest';
import { log, outcomes } from '../../support/runner-logs.js';

test('vitest is incomplete when its totals leave tests unaccounted for', async () => {
  expect(await outcomes(log('vitest', 'green').replace('2 passed (2)', '1 passed (2)'))).toEqual(['vitest incomplete']);
});
