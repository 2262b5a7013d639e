import { expect, test } from 'vitest';
import { figuresOf } from '../../support/figures-of.js';
import { fixture } from '../../support/fixtures.js';
import { lines, outlineOf } from '../../support/outcomes.js';

const { text } = fixture('wrk/green.log');

test('times and sizes come in one unit, whichever wrk chose', async () => {
  const log = text.replace('0.86ms', '860.00us').replace('33.16ms', '1.50s').replace('195.00KB', '2.00MB');
  expect(await figuresOf(log)).toMatchObject({
    'percentiles / / / 50% / Latency': '0.86 ms',
    'percentiles / / / 99% / Latency': '1500 ms',
    'summary / / / Transfer/sec': '2048 KiB/s',
  });
});

test('a run that was killed is not hidden by the next', async () => {
  expect(await outlineOf(fixture('wrk/killed.log').text + text)).toEqual(['wrk incomplete', 'wrk pass']);
});

test("autocannon's first lines start nothing", async () => {
  expect(await outlineOf(lines('Running 10s test @ http://localhost:3000', '10 connections') + text)).toEqual([
    'wrk pass',
  ]);
});
