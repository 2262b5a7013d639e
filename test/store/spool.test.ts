import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { normalCase, normalCell } from '../../src/model/normalise.js';
import { STATUSES } from '../../src/model/types.js';
import { CASES, DIAGNOSTICS, ROWS } from '../../src/store/codecs.js';
import { Spool } from '../../src/store/spool.js';
import { scratch } from '../support/cli.js';

afterEach(() => vi.unstubAllEnvs());

function filled(spool, codec, items) {
  const list = spool.create(codec);
  for (const item of items) list.push(item);
  return list;
}

const diagnostics = (count, prefix = '') =>
  Array.from({ length: count }, (_, index) => ({ severity: 'warning', message: `${prefix}größe ${index}` }));

test('lists that share a spool come back whole and in order, and leave no file', () => {
  const folder = scratch();
  vi.stubEnv('TMPDIR', folder);
  const spool = new Spool(100_000);
  const lists = [spool.create(DIAGNOSTICS), spool.create(DIAGNOSTICS)];
  const items = diagnostics(9000);
  for (const [index, item] of items.entries()) lists[index % 2].push(item);

  const expected = [0, 1].map((rest) => items.filter((_, index) => index % 2 === rest));
  expect(lists.map((list) => [...list])).toEqual(expected);
  expect([lists[0].length, readdirSync(folder)]).toEqual([4500, []]);
});

test('many short lists are packed before their blocks are full', () => {
  const spool = new Spool(0);
  const items = Array.from({ length: 400 }, (_, index) => diagnostics(150, `${index} `));
  const lists = items.map((some) => filled(spool, DIAGNOSTICS, some));
  expect(spool.holders.size).toBeLessThan(lists.length);
  expect(JSON.stringify(lists.map((list) => [...list]))).toBe(JSON.stringify(items));
});

const text = fc.oneof(fc.constantFrom('', 'cart'), fc.string({ unit: 'binary' }));
const number = fc.oneof(fc.integer(), fc.constantFrom(-1, 0, 2 ** 31), fc.double());
const anyCase = fc.record(
  { name: text, status: fc.constantFrom(...STATUSES), suite: text, durationMs: number, logLine: number, message: text },
  { requiredKeys: ['name', 'status'] },
);

test.each([
  ['cases', CASES, anyCase.map((one) => normalCase(one))],
  ['rows', ROWS, fc.array(fc.oneof(number, text, fc.constant(null)).map(normalCell))],
])('any %s come back as they were, from a loose block, from memory and from the file', (_, codec, item) => {
  const property = fc.property(fc.array(item), fc.constantFrom(0, 1 << 20), (items, budget) => {
    const spool = new Spool(budget);
    const list = filled(spool, codec, items);
    expect(JSON.stringify([...list])).toBe(JSON.stringify(items));
    list.pack();
    expect(JSON.stringify([...list])).toBe(JSON.stringify(items));
    spool.close();
  });
  fc.assert(property, { seed: 2005, numRuns: 300 });
});

test('a temporary folder that cannot be used is a clear error', () => {
  vi.stubEnv('TMPDIR', join(scratch(), 'absent'));
  expect(() => filled(new Spool(0), DIAGNOSTICS, diagnostics(2000))).toThrow(/^cannot keep results in .*set TMPDIR/);
});
