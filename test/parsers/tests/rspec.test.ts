import { expect, test } from 'vitest';
import { runsOf } from '../../support/runner-logs.js';

test("another runner's seed starts no run of RSpec", async () => {
  const jasmine =
    'Randomized with seed 5\nStarted\n..\n\n2 specs, 0 failures\nFinished in 0.01 seconds\nRandomized with seed 5\n';
  const runs = await runsOf(jasmine, '$ prove\n1..1\nok 1\n');
  expect(runs.map(({ format }) => format)).not.toContain('rspec');
});
