import { expect, test } from 'vitest';
import { log, outcomes } from '../../support/runner-logs.js';

test('mocha is recognised without its blank lines, under its command', async () => {
  expect(await outcomes('> mocha test\n', log('mocha', 'killed').trimStart().replace(/^/, '  '))).toEqual([
    'mocha incomplete',
  ]);
});
