import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { fixture } from '../../support/fixtures.js';

test('reads on after a document that was left unterminated', async () => {
  const logs = ['written-died-with-dtd.log', 'written-mixed.log'].map((name) => fixture(`webtest-xml/${name}`).text);
  expect((await parseText(logs.join(''))).runs).toMatchObject([
    { verdict: 'incomplete', counts: { executed: 1 } },
    { verdict: 'fail', complete: true, counts: { executed: 5 } },
  ]);
});
