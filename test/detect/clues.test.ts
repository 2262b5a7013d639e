import { expect, test } from 'vitest';
import { FORMATS } from '../../parsers/index.js';
import { parseStream } from '../../src/index.js';
import { piecesOf, streamOf } from '../support/input.js';

const FAULT = 'sum.c:4:12: runtime error: signed integer overflow: 2147483647 + 1 cannot be represented in type int';
const POINTS = Array.from({ length: 60 }, (_, at) => `ok ${at + 1} - adds`);

test.each([40, 300, 5000])('a watcher finds its line anywhere in a long run, in chunks of %i bytes', async (size) => {
  for (let at = 0; at <= POINTS.length; at++) {
    const log = Buffer.from(`1..60\n${POINTS.toSpliced(at, 0, FAULT).join('\n')}\n`);
    const { counts, verdict } = await parseStream(streamOf(...piecesOf(log, size)));
    expect([at, counts.passed, counts.errors, verdict]).toEqual([at, 60, 1, 'fail']);
  }
});

test("a watcher's clue has no anchor, which would miss the lines within a batch", () => {
  const clues = FORMATS.filter(({ aside }) => aside === 'watcher').map(({ clue }) => clue.source);
  expect(clues.length).toBeGreaterThan(0);
  expect(clues.filter((source) => /^\^|\|\^|\$/.test(source))).toEqual([]);
});
