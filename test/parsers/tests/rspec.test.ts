import { expect, test } from 'vitest';
import { runsOf } from '../../support/runner-logs.js';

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
