import { expect, test } from 'vitest';
import { cutAt, figuresOf } from '../../support/figures-of.js';
import { fixture } from '../../support/fixtures.js';
import { lines, messagesOf, outlineOf } from '../../support/outcomes.js';

const { text } = fixture('jmh/written-green.log');

test('a table with fewer rows than there were results is incomplete', async () => {
  expect(await outlineOf(cutAt(text, 'CartBench.total   '))).toEqual(['jmh incomplete']);
});

test('a run that was killed is not hidden by the next', async () => {
  const killed = lines('# JMH version: 1.37', '# Benchmark: shop.CartBench.load', 'Killed');
  expect(await outlineOf(killed + text)).toEqual(['jmh incomplete']);
});

test('a fork that dies is an error', async () => {
  const log = text.replace('# Run complete', '<forked VM failed with exit code 134>\n# Run complete');
  expect(await messagesOf(log)).toEqual(['shop.CartBench.total: forked VM failed with exit code 134']);
});

test('a console that cannot print ± loses no figure', async () => {
  expect(await figuresOf(text.replaceAll(/[±≈]/g, '?'))).toEqual(await figuresOf(text));
});

test("another program's list of benchmarks is no run", async () => {
  expect(await outlineOf(lines('[', '  {', '    "benchmark" : "sort"', '  }', ']') + text)).toEqual(['jmh pass']);
});

test('it is read inside a Maven build', async () => {
  const goal = lines('[INFO] Scanning for projects...', '[INFO] --- exec:3.1.0:exec (default-cli) @ shop ---');
  expect((await outlineOf(goal + text + lines('[INFO] BUILD SUCCESS'))).sort()).toEqual(['jmh pass', 'maven pass']);
});
