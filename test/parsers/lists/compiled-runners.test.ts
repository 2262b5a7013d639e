import { describe, expect, test } from 'vitest';
import { log, outcomes, runsOf } from '../../support/runner-logs.js';

const JEST =
  'PASS src/a.test.js\n\nTest Suites: 1 passed, 1 total\nTests:       1 passed, 1 total\nTime:        0.2 s\n';

/** How many lines of its green log show that a runner is at work. */
const UNDER_WAY = {
  ant: 4,
  'junit-console': 2,
  testng: 2,
  sbt: 4,
  bazel: 5,
  ginkgo: 4,
  catch2: 2,
  doctest: 2,
  'boost-test': 1,
  lit: 2,
  xctest: 4,
};

describe.each(Object.keys(UNDER_WAY))('%s', (format) => {
  const green = log(format, 'green');

  test('fails after a runner that passed', async () => {
    expect(await outcomes(JEST, log(format, 'mixed'))).toEqual(['jest pass', `${format} fail`]);
  });

  test('gives way to the next tool when it has ended', async () => {
    expect(await outcomes(green, JEST)).toEqual([`${format} pass`, 'jest pass']);
  });

  test('claims nothing after its end', async () => {
    const [run] = await runsOf(green, 'uploading results\nOSError: no space left\n');
    expect(run.lines.last).toBeLessThan(green.split('\n').length);
  });

  test('counts twice when it has run twice', async () => {
    const [once] = await runsOf(green);
    const twice = await runsOf(green, green);
    expect(twice.reduce((sum, run) => sum + run.counts.executed, 0)).toBe(2 * once.counts.executed);
  });

  test('gives way to the next tool when it was killed', async () => {
    const head = green.split('\n').slice(0, UNDER_WAY[format]).join('\n');
    expect(await outcomes(`${head}\nKilled\n`, JEST)).toEqual([`${format} incomplete`, 'jest pass']);
  });
});
