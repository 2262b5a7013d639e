import { expect, test } from 'vitest';
import { Parser, parseText, UNCLAIMED } from '../../src/index.js';
import { exit, GREEN, log } from '../support/jobs.js';

const building = (from, to) =>
  Array.from({ length: to - from }, (_, at) => `[${from + at}/99] Building C object m${at}.o`);

class Counter extends Parser {
  static format = 'counter';
  static detect = /^\[7\/99\] /;

  parseLine(line) {
    if (!line.startsWith('[7/')) return UNCLAIMED;
    this.addCase({ name: line, status: 'passed' });
  }
}

class Idle extends Parser {
  parseLine() {}
}

test.each([
  ['a warning between them', [building(1, 9), "a.c:1:2: warning: unused 'x' [-Wunused]", building(9, 20), GREEN]],
  [
    'a line that holds an error',
    [building(1, 9), '[9/99] Building C object b.o\rb.c:3:1: error: no', building(10, 20)],
  ],
  ['a test that prints them', ['1..1', 'not ok 1', building(1, 9), 'Bail out!', building(9, 12)]],
])('passing over progress changes nothing in a log with %s', async (_, lines) => {
  expect(await parseText(log(lines))).toEqual(await parseText(log(lines), { parsers: [Idle] }));
});

test('the last line before a failure is kept, with its number', async () => {
  const { runs } = await parseText(log(building(1, 50), exit(137)));
  expect(runs[0].diagnostics[0].details).toContain('49 | [49/99] Building');
});

test("a parser of the user's own sees every line", async () => {
  expect((await parseText(log(building(1, 20)), { parsers: [Counter] })).counts.passed).toBe(1);
});
