import { expect, test } from 'vitest';
import { log, outcomes, runsOf } from '../../support/runner-logs.js';

test('a command that only prints its help is no run', async () => {
  const banner = log('junit-console', 'green').split('\n')[1];
  expect(await outcomes(log('lit', 'green'), `${banner}\n\nUsage: junit [OPTIONS]\n`)).toEqual(['lit pass']);
});

test('without a banner or a tree, the failures before the totals are read', async () => {
  const text = log('junit-console', 'summary');
  const [run] = await runsOf(text.slice(text.indexOf('Failures (')));
  expect(run.cases.map(({ location }) => location.line)).toEqual([6, 7, 10]);
});

test('a line of a message that is indented like a heading is no failure', async () => {
  const [run] = await runsOf(log('junit-console', 'summary').replace('\nsecond line', '\n  second: line'));
  expect(run.cases).toHaveLength(3);
});
