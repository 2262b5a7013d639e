import { expect, test } from 'vitest';
import { figuresOf } from '../../support/figures-of.js';
import { fixture } from '../../support/fixtures.js';
import { lines, messagesOf, outlineOf } from '../../support/outcomes.js';

const HEADER = 'Benchmark      Time             CPU   Iterations UserCounters...';
const ROW = 'BM_Copy     8.48 ns         2.87 ns      4924630';

test('counters lose their prefixes, binary or decimal', async () => {
  expect(await figuresOf(lines(HEADER, `${ROW} bytes_per_second=2Ki/s hits=1.5k per=250us`))).toMatchObject({
    'counters / BM_Copy / bytes_per_second / value': '2048 B/s',
    'counters / BM_Copy / hits / value': '1500',
    'counters / BM_Copy / per / value': '0.00025 s',
  });
});

test('a skipped benchmark is a warning', async () => {
  const log = lines(HEADER, "BM_Gpu    SKIPPED: 'no GPU'");
  expect([await outlineOf(log), await messagesOf(log)]).toEqual([
    ['google-benchmark pass'],
    ['BM_Gpu was skipped: no GPU'],
  ]);
});

test('a crash after a row fails the run', async () => {
  expect(await outlineOf(lines(HEADER, ROW, 'Segmentation fault (core dumped)'))).toEqual(['google-benchmark fail']);
});

test('half a row is incomplete', async () => {
  expect(await outlineOf(lines(HEADER, ROW, ROW.slice(0, 30)))).toEqual(['google-benchmark incomplete']);
});

test('a counter that is not a number costs nothing else', async () => {
  const log = fixture('google-benchmark/json-repetitions.log').text.replace(/"rows": [^,]+/, '"rows": NaN');
  expect(await outlineOf(log)).toEqual(['google-benchmark pass']);
});
