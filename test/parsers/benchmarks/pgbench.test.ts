import { expect, test } from 'vitest';
import { figuresOf } from '../../support/figures-of.js';
import { fixture } from '../../support/fixtures.js';
import { outlineOf } from '../../support/outcomes.js';

test('fewer transactions than planned are incomplete', async () => {
  const log = fixture('pgbench/written-12.log').text.replace('400/400', '310/400');
  expect(await outlineOf(log)).toEqual(['pgbench incomplete']);
});

test('a latency that includes failures keeps its unit', async () => {
  const figures = await figuresOf(fixture('pgbench/serialization-failures.log').text);
  expect(figures['summary / <builtin: TPC-B (sort of)> / latency average']).toBe('7.171 ms');
});

test('a run that cannot connect does not take the figures of the next', async () => {
  const log = fixture('pgbench/refused.log').text + fixture('pgbench/green.log').text;
  expect(await outlineOf(log)).toEqual(['pgbench fail', 'pgbench pass']);
});
