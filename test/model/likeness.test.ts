import { expect, test } from 'vitest';
import { groupsOf, likenessOf } from '../../src/model/likeness.js';

test.each([
  ['connect ECONNREFUSED 127.0.0.1:5432', 'connect ECONNREFUSED 10.0.0.7:80'],
  ["no such file '/tmp/a/cart.json'", "no such file 'data/tax.json'"],
  ['job 7f3a9c10-aaaa-bbbb-cccc-0123456789ab at 0x7ffe', 'job abcdefab-1111-bbbb-cccc-0123456789ab at 0xdead'],
  ['cart.c:3:9: error: no  frob', 'tax.c:41:1: error: no frob'],
])('%j is like %j', (a, b) => {
  expect(likenessOf(a)).toBe(likenessOf(b));
});

test.each([
  ["'cart' is not defined", "'tax' is not defined"],
  ['error TS2322: no', 'error TS2345: no'],
])('%j is unlike %j', (a, b) => {
  expect(likenessOf(a)).not.toBe(likenessOf(b));
});

test('groups keep the order of their first, and items without a message stand alone', () => {
  const groups = groupsOf(() => ['a 1', '', 'b', 'a 2', '', 'a 3'], String, 1);
  expect([...groups].map(({ first, count, others }) => [first, count, others])).toEqual([
    ['a 1', 3, ['a 2']],
    ['', 1, []],
    ['b', 1, []],
    ['', 1, []],
  ]);
});

test('no item is lost when there are more causes than groups', () => {
  const word = (at) => at.toString(26).replace(/\d/g, (digit) => 'QRSTUVWXYZ'[digit]);
  const items = Array.from({ length: 3000 }, (_, at) => word(at % 1500));
  expect([...groupsOf(() => items, String, 1)].reduce((sum, { count }) => sum + count, 0)).toBe(3000);
});
