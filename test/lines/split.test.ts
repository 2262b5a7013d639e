import { describe, expect, test } from 'vitest';
import { parseStream, parseText } from '../../src/index.js';
import { LINE_ENDING_HEAD, MAX_LINE } from '../../src/limits.js';
import { splitLines } from '../../src/lines/split.js';
import { CUT_MARK } from '../../src/model/text.js';
import { outline, parseBytes, piecesOf, streamOf } from '../support/input.js';

async function linesOf(text, size) {
  let lines = [];
  for await (const batch of splitLines(streamOf(...piecesOf(text, size)))) lines = lines.concat(batch);
  return lines;
}

describe.each([1, 2, 1000])('in chunks of %i', (size) => {
  test.each([
    ['a\r\nb\r\n', ['a', 'b']],
    ['a\rb\r\rc', ['a', 'b', '', 'c']],
    ['a\rb\nc\rd', ['a\rb', 'c\rd']],
    ['a\n\nb', ['a', '', 'b']],
    ['a\n\ufeffb\ufeff\n', ['a', 'b\ufeff']],
  ])('%j', async (text, lines) => expect(await linesOf(text, size)).toEqual(lines));
});

describe.each([1001, 1 << 16, 1 << 23])('in chunks of %i', (size) => {
  test('a line at the limit is whole, and one past it is cut and marked', async () => {
    const full = 'x'.repeat(MAX_LINE);
    const [whole, cut, next] = await linesOf(`${full}\n${full}${full}y\nz\n`, size);
    expect([whole === full, cut.length, cut.endsWith(`x${CUT_MARK}`), next]).toEqual([true, MAX_LINE, true, 'z']);
  });

  test('a long file of lone carriage returns is split as it comes', async () => {
    const lines = await linesOf(`${'a\r'.repeat(LINE_ENDING_HEAD)}b\r\nc\rd\n`, size);
    expect([lines.length, ...lines.slice(-3)]).toEqual([LINE_ENDING_HEAD + 2, 'a', 'b', 'c\rd']);
  });
});

test.each(['\r', '40%\r', '\x1b[2K\r'])('the result after a million of %j is read', async (filler) => {
  expect(outline(await parseText(`1..1\n${filler.repeat(1_100_000)}ok 1\n`))).toEqual(['tap pass 1/1']);
});

test.each(['\x1b', '\x1b[', '\x1b]', '\b', '\x1b[8mha:', '\x1b_'])(
  'a line of a million %j is harmless',
  async (filler) => {
    expect(outline(await parseText(`1..1\n${filler.repeat(1_000_000)}\nok 1\n`))).toEqual(['tap pass 1/1']);
  },
);

test.each(['', '[ INFO ] x\n', '<6>[    1.000000] x\n', '{"a":1}\n', '  indented\n'])(
  'a live log that starts with %j is read without waiting for more',
  async (start) => {
    const heard = [];
    let heardBeforeEnd = 0;
    async function* live() {
      yield Buffer.from(`${start}1..3\nok 1\nok 2\n`);
      heardBeforeEnd = heard.length;
    }
    await parseStream(live(), { onEvent: (event) => heard.push(event) });
    expect(heardBeforeEnd).toBeGreaterThan(0);
  },
);

test('a no-break space, as copied from a web page, hides nothing', async () => {
  const copied = 'a.c:1:2: warning: idle\na.c:2:3: error: lost\n1..1\nnot ok 1 - stops\n'.replaceAll(' ', '\u00a0');
  expect((await parseBytes(copied)).counts).toMatchObject({ warnings: 1, errors: 1, failed: 1 });
});

test("GitLab's rest of a line joins its own stream's, past the other's", async () => {
  const parts = ['01O 1..2', '01O not ', '01E con', '01O+ok 1', '01E+necting', '01O ok 2', '00O done'];
  const { runs } = await parseText(parts.map((part) => `2026-01-02T03:04:05.123456Z ${part}\n`).join(''));
  expect(runs[0].cases.map(({ status, logLine }) => `${status} ${logLine}`)).toEqual(['failed 2', 'passed 6']);
});

describe('a command above', () => {
  const XML = '<?xml version="1.0"?>\n<testsuite name="s"><testcase name="a"><failure/></testcase></testsuite>\n';

  test.each([
    '$ cat build/results.xml\n',
    '+ cd build\n+ cat results.xml\n',
    'ci@runner:~/shop$ cat results.xml\r\n',
    'PS C:\\shop> type results.xml\n',
    '\n> shop@1.0.0 test\n> mocha -R xunit\n\n',
  ])('does not hide a report: %j', async (echo) => {
    for (const size of [1, 1000]) {
      expect(outline(await parseStream(streamOf(...piecesOf(echo + XML, size))))).toEqual(['junit fail 0/1']);
    }
  });

  test('keeps its line when what it printed is no report', async () => {
    const { runs } = await parseText('$ cat pom.xml\n<project/>\n1..1\nok 1\n');
    expect(runs).toMatchObject([{ format: 'tap', lines: { first: 3 } }]);
  });
});
