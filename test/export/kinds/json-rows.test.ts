import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rowsJson } from '../../../src/export/kinds/json-rows.js';

const written = (rows) => [...rowsJson(rows, '\n  ')].join('');
const stringified = (rows) => rows.map((row) => `\n  ${JSON.stringify(row)}`).join();

test('rows of any cells are written as JSON.stringify writes them', () => {
  const edge = fc.constantFrom(0, 9, 10, 99, 100, 999_999_999, 1e9, 2 ** 31 - 1, 2 ** 31, 2 ** 32, -1, 0.5, 1e21);
  const row = fc.oneof(fc.array(fc.nat()), fc.array(edge), fc.array(fc.oneof(edge, fc.string(), fc.constant(null))));
  const property = fc.property(fc.array(row), (rows) => written(rows) === stringified(rows));
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a long table, and a row longer than a block, come whole and in pieces', () => {
  const rows = Array.from({ length: 30_000 }, (_, at) => [at, 2 ** 31 - 1, at % 7000 === 0 ? 'é' : 0]);
  expect(Math.max(...[...rowsJson(rows, '\n')].map((piece) => piece.length))).toBeLessThan(1 << 17);
  rows[20_000] = Array(10_000).fill(123_456_789);
  expect(written(rows)).toBe(stringified(rows));
});
