import { expect, test } from 'vitest';
import { cutAt, figuresOf } from '../../support/figures-of.js';
import { fixture } from '../../support/fixtures.js';
import { lines, outlineOf } from '../../support/outcomes.js';

test('a figure has the same name in any unit, and in text and JSON', async () => {
  const text = await figuresOf(fixture('hyperfine/units.log').text);
  expect(text).toMatchObject({ 'results / quick / mean': '3.2 ms', 'results / slow / mean': '1.004 s' });
  expect(await figuresOf(lines('{"results":[{"command":"slow","mean":1.5}]}'))).toEqual({
    'results / slow / mean': '1.5 s',
  });
});

test('two commands need their summary', async () => {
  expect(await outlineOf(cutAt(fixture('hyperfine/units.log').text, 'Summary'))).toEqual(['hyperfine incomplete']);
});

test('a second call is a second run', async () => {
  const one = cutAt(fixture('hyperfine/units.log').text, 'Benchmark 2');
  expect(await outlineOf(one + one)).toEqual(['hyperfine pass', 'hyperfine pass']);
});

test("a script's own numbered benchmarks start nothing", async () => {
  const log = lines('Benchmark 1: parsing', 'took 3 s') + fixture('wrk/green.log').text;
  expect(await outlineOf(log)).toEqual(['wrk pass']);
});
