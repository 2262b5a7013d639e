import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FORMATS } from '../../parsers/index.js';
import { builtInPositions } from '../../src/detect/built-in.js';
import { NO_POSITIONS } from '../../src/detect/positions.js';
import { Sieve } from '../../src/detect/sieve.js';
import { signaturesOf } from '../../src/detect/signatures.js';
import { tabulate } from '../../src/detect/tabulate.js';
import { FIXTURES } from '../support/fixtures.js';

function missed(patterns, sieve, line) {
  const candidates = sieve.candidates(line);
  return patterns.filter((pattern, index) => pattern.test(line) && !candidates.includes(index));
}

test('passes on every signature that a line of a fixture matches, and few others', () => {
  const patterns = FORMATS.filter(({ aside, clue }) => !aside && !clue).flatMap(({ detect }) => detect ?? []);
  const sieve = new Sieve(patterns);
  const lines = [...new Set(FIXTURES.flatMap(({ text }) => text.split(/\r?\n/)))];
  expect(lines.flatMap((line) => missed(patterns, sieve, line).map((pattern) => [pattern, line]))).toEqual([]);
  expect(lines.flatMap((line) => sieve.candidates(line)).length).toBeLessThan(lines.length);
});

test('misses no match of any pattern', () => {
  const atoms = [
    'a',
    'b',
    'é',
    '-',
    ':',
    '.',
    '\\.',
    '\\d',
    '\\S',
    '\\x61',
    '\\u00e9',
    '\\$',
    '\\(',
    '[ab]',
    '[^a]',
    '[\\]é]',
    '}',
    '{',
  ];
  const repeats = ['', '', '', '?', '*', '+', '*?', '??', '{2}', '{0}', '{0,1}', '{1,2}', '{2,}', '{5}', '{1,2}?'];
  const { choice } = fc.letrec((tie) => {
    const group = (...openers) =>
      fc.tuple(fc.constantFrom(...openers), tie('choice')).map(([opener, inner]) => `${opener}${inner})`);
    const repeat = (term) => fc.tuple(term, fc.constantFrom(...repeats)).map((parts) => parts.join(''));
    const term = fc.oneof(
      { maxDepth: 2 },
      { arbitrary: repeat(fc.constantFrom(...atoms)), weight: 4 },
      fc.constantFrom('^', '$', '\\b'),
      repeat(group('(', '(?:')),
      group('(?=', '(?!', '(?<=', '(?<!'),
    );
    const branch = fc.array(term, { maxLength: 3 }).map((terms) => terms.join(''));
    return { choice: fc.array(branch, { minLength: 1, maxLength: 2 }).map((branches) => branches.join('|')) };
  });
  const lines = fc.array(fc.string({ unit: fc.constantFrom(...'aabbé日-.1$(]{} :'), maxLength: 6 }), { minLength: 20 });
  const property = fc.property(fc.array(choice, { minLength: 1, maxLength: 4 }), lines, (sources, tried) => {
    const patterns = sources.flatMap((source) => [new RegExp(source), new RegExp(`^(?:${source})$`)]);
    const sieve = new Sieve(patterns, NO_POSITIONS);
    expect(tried.flatMap((line) => missed(patterns, sieve, line))).toEqual([]);

    // Far into a line, where the sieve may stop early. Nested repeats would take for ever if they could reach the x's.
    const ahead = sources.filter((source) => !source.includes('(?<'));
    const late = ahead.map((source) => new RegExp(`^x+(?::x+)?(?!:?x)(?:${source})$`));
    const lateSieve = new Sieve(late, NO_POSITIONS);
    const long = tried.flatMap((line, at) => ['x'.repeat(12 + at) + line, `x:${'x'.repeat(12 + at)}${line}`]);
    expect(long.flatMap((line) => missed(late, lateSieve, line))).toEqual([]);
  });
  fc.assert(property, { seed: 2005, numRuns: 500 });
});

test('passes on every pattern once it has no room for more states', () => {
  // To know the 16th character from the end takes 65,536 states.
  const sieve = new Sieve([/^never$/, /a.{4}.{4}.{4}.{3}$/]);
  const line = Array.from({ length: 30_000 }, (_, index) => index.toString(2).replaceAll('1', 'a')).join('');
  expect([sieve.candidates('b'), sieve.candidates(line)]).toEqual([[], [0, 1]]);
});

test('reads on to a colon or a bar that stands far into a line', () => {
  const sieve = new Sieve([/^.{1,99}: error$/, /^.{1,99} \| PASS$/]);
  const endings = [': error', ' | PASS', ' error'];
  expect(endings.map((ending) => sieve.candidates('x'.repeat(70) + ending))).toEqual([[0], [1], []]);
});

test('has the outlines of the built-in signatures ready, as it would work them out', () => {
  const patterns = signaturesOf(FORMATS).map(({ pattern }) => pattern);
  const known = builtInPositions();
  expect(tabulate(patterns, known)).toBe(known);
  const made = tabulate(patterns, NO_POSITIONS);
  expect([...known.starts]).toEqual([...made.starts]);
  expect(known.table.join()).toBe(made.table.join());
  expect(known.sets.join()).toBe(made.sets.join());
});

test("sifts a plug-in's patterns beside built-in ones", () => {
  const [{ pattern }] = signaturesOf(FORMATS).filter(({ pattern }) => pattern.test('TAP version 13'));
  const sieve = new Sieve([/^own [§%]{2}$/, pattern]);
  expect(['own §%', 'TAP version 13', 'own ab'].map((line) => sieve.candidates(line))).toEqual([[0], [1], []]);
});

test('passes on a pattern that is too large for its table, whatever the line', () => {
  const sieve = new Sieve([new RegExp(`^${'ab'.repeat(4000)}$`), /^c$/]);
  expect(['c', 'd'].map((line) => sieve.candidates(line))).toEqual([[0, 1], [0]]);
});
