import { describe, expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { isTwoRunsWhenRestarted, readsOnOneLine } from '../../support/behaviours.js';
import { firstLines, fixture } from '../../support/fixtures.js';
import { figuresOf, lines, messagesOf, outlineOf } from '../../support/outcomes.js';

const json = (...jobs) => JSON.stringify({ 'fio version': 'fio-3.33', jobs }, null, 2);
const BUSY = { jobname: 'a', error: 0, read: { io_bytes: 4096 } };
const IDLE = { jobname: 'b', error: 0, read: { io_bytes: 0 } };
const UNKNOWN = 'fio: words of another version';

describe('a line that is not known as an error', () => {
  test('is one if a job has not run', async () => {
    expect(await messagesOf(lines(UNKNOWN, json(BUSY, IDLE)))).toEqual([UNKNOWN]);
    const text = fixture('fio/randrw.log').text.replace(/Starting \d+ .*/, 'Starting 9 processes');
    expect(await messagesOf(lines(UNKNOWN, text))).toEqual([UNKNOWN]);
  });

  test('is a notice if all have', async () => {
    expect(await outlineOf(lines(UNKNOWN, json(BUSY)))).toEqual(['fio pass']);
    expect(await outlineOf(lines(UNKNOWN, fixture('fio/randrw.log').text))).toEqual(['fio pass']);
  });
});

test('a report in which no job has run is incomplete, though its stderr is lost', async () => {
  expect(await outlineOf(lines(json(IDLE)))).toEqual(['fio incomplete']);
});

test('an error is recorded once, and a flood of them is counted', async () => {
  const errors = Array.from({ length: 1005 }, (_, at) => `fio: io_u error on file a: read offset=${at}`);
  expect(await messagesOf(lines(errors[0], errors[0], errors[0]))).toEqual([errors[0]]);
  const [run] = (await parseText(lines(...errors))).runs;
  expect([run.counts.errors, run.notes[0]]).toEqual([1000, '5 more errors were left out']);
});

describe('terse output', () => {
  const direction = (first, more) => [
    first,
    ...Array(11).fill(1),
    ...Array(20).fill('0%=0'),
    ...Array(9 + more).fill(2),
  ];
  const usage = ['1%', '2%', 77, 0, 5, ...Array(29).fill('0.0%')];

  test.each([
    ['2', 0],
    ['4;fio-3.33', 0],
    ['5;fio-3.33', 6],
  ])('version %s has its own fields', async (version, more) => {
    const line = [version, 'job', 0, 0, ...[10, 0, 30].flatMap((size) => direction(size, more)), ...usage].join(';');
    const [run] = (await parseText(lines(line))).runs;
    const rows = (name) => run.tables.find((table) => table.name === name).rows;
    expect(rows('jobs').map((row) => row.slice(1, 3).join(' '))).toEqual(['read 10', 'trim 30']);
    expect([run.verdict, rows('cpu')]).toEqual(['pass', [['job', 1, 2, 77, 0, 5]]]);
  });

  test('adds nothing to the text that it is printed with', async () => {
    const { text } = fixture('fio/randrw.log');
    const both = text.replace(/Starting .*\n/, (line) => line + fixture('fio/terse.log').text);
    expect((await parseText(both)).runs).toMatchObject([{ tables: (await parseText(text)).runs[0].tables }]);
  });
});

test("a warning between the lines of fio's JSON costs nothing", async () => {
  const interrupted = fixture('fio/json.log').text.replace('  "jobs"', 'note: the clock is slow\n  "jobs"');
  expect(figuresOf(await parseText(interrupted))).toEqual(figuresOf(await parseText(fixture('fio/json.log').text)));
});

test('a job of fio may have blanks and colons in its name, but a version alone is no run', async () => {
  const renamed = fixture('fio/randrw.log').text.replaceAll('mixed:', 'disk 0:1:');
  for (const log of [renamed, renamed.slice(renamed.indexOf('disk 0:1: (groupid'))]) {
    const { runs } = await parseText(`fio-3.33\n${log}`);
    expect(runs.map((run) => [run.verdict, run.tables[0].rows[0][0]])).toEqual([['pass', 'disk 0:1']]);
  }
  expect(await outlineOf('fio-3.33\n1..1\nok 1\n')).toEqual(['tap pass']);
});

isTwoRunsWhenRestarted('fio/randrw.log', firstLines('fio/randrw.log', 9));
isTwoRunsWhenRestarted('fio/json.log', firstLines('fio/json.log', 40));
readsOnOneLine('fio/json.log');
