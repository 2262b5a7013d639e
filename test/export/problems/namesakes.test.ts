import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Namesakes } from '../../../src/export/problems/namesakes.js';

function numbered(names) {
  const seen = new Set();
  return names.map(([name, group]) => {
    let unique = name;
    for (let count = 2; seen.has(`${group}\n${unique}`); count++) unique = `${name} (${count})`;
    seen.add(`${group}\n${unique}`);
    return unique;
  });
}

test('a name that its group has had gets the first number that is free', () => {
  const name = fc.oneof(fc.constantFrom('a', 'a (2)', 'a (3)', 'a (2) (2)', ''), fc.string({ unit: 'grapheme' }));
  const names = fc.array(fc.tuple(name, fc.constantFrom('', 'cart')), { maxLength: 300, size: 'max' });
  const property = fc.property(names, (given) => {
    const namesakes = new Namesakes();
    expect(given.map(([one, group]) => namesakes.unique(one, group))).toEqual(numbered(given));
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test('of 150,000 like names none is taken for another, and each is known again', () => {
  const namesakes = new Namesakes();
  const names = Array.from({ length: 150_000 }, (_, at) => `test ${at % 97} ${at}`);
  expect(names.filter((name) => namesakes.unique(name) !== name)).toEqual([]);
  expect(names.filter((name) => namesakes.unique(name) !== `${name} (2)`)).toEqual([]);
});
