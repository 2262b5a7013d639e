import { expect, test } from 'vitest';
import { log, outcomes, runsOf } from '../../support/runner-logs.js';

test("another runner's seed starts no run of RSpec", async () => {
  const jasmine =
    'Randomized with seed 5\nStarted\n..\n\n2 specs, 0 failures\nFinished in 0.01 seconds\nRandomized with seed 5\n';
  const runs = await runsOf(jasmine, '$ prove\n1..1\nok 1\n');
  expect(runs.map(({ format }) => format)).not.toContain('rspec');
});

test.each([
  ['Started\n..\n', 'incomplete'],
  ['Started\n..\n\n2 specs, 0 failures\nFinished in 0.01 seconds\n', 'pass'],
  ['Jasmine started\n\n  Kettle\n    ✓ boils\n', 'incomplete'],
])('a seed after a blank line leaves %j to Jasmine', async (rest, verdict) => {
  const runs = await runsOf('compiled\n\nRandomized with seed 5\n', rest);
  expect(runs).toMatchObject([{ format: 'jasmine', verdict }]);
});

const totals = (count) =>
  `\n\nFinished in 0.01 seconds (files took 0.1 seconds to load)\n${count} examples, 0 failures\n\n`;

test.each([
  ['...'],
  ['*.Killed\n'],
  ['.opened the till\n..'],
  [`...Killed\n..${totals(2)}`],
  [`$ rspec\n...$ rspec\n..${totals(2)}`],
])('marks that are cut off after a green run are incomplete, %#', async (rest) => {
  expect(await outcomes('..', totals(2), rest)).toContain('rspec incomplete');
});

test("marks after RSpec's command are its run, whatever tool came before", async () => {
  expect(await outcomes(log('jest', 'green'), '$ bundle exec rspec\n...')).toEqual(['jest pass', 'rspec incomplete']);
  expect(await outcomes(log('jest', 'green'), '$ gem install rspec\n...')).toEqual(['jest pass']);
});

test('a tool that follows a killed run is read', async () => {
  expect(await outcomes('$ rspec\n...Killed\n', log('jest', 'green'))).toEqual(['rspec incomplete', 'jest pass']);
});

test.each([
  ['.Terminated\n..'],
  ['.$ git status\n..'],
  ['$ rspec\n.Terminated\n..'],
  ['$ rspec\n.\n$ prove\n1..1\nok 1\n..'],
])('a second run whose example uses a shell passes, %#', async (progress) => {
  expect(await outcomes('..', totals(2), progress, totals(3))).toEqual(['rspec pass', 'rspec pass']);
});
