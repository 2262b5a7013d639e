import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { fixture } from '../../support/fixtures.js';
import { lines, outlineOf } from '../../support/outcomes.js';

const JSON_LOGS = ['iostat/json.log', 'mpstat/json.log', 'sar/sadf-json.log'].map(fixture);
const figures = async (text) => (await parseText(text)).runs.map(({ format, tables }) => ({ format, tables }));

test.each(JSON_LOGS)('$id gives the same figures however it is laid out', async ({ text }) => {
  for (const indent of [0, 2]) {
    expect(await figures(lines(JSON.stringify(JSON.parse(text), null, indent)))).toEqual(await figures(text));
  }
});

test.each(JSON_LOGS)('$id is incomplete without its last line', async ({ format, text }) => {
  expect(await outlineOf(text.replace(/\}\}\n$/, '') + text)).toEqual([`${format} incomplete`, `${format} pass`]);
});

test("another tool's JSON with a key of sysstat's starts no run", async () => {
  expect(await outlineOf(lines('{', '  "cpu-load": [1]', '}', '1..1', 'ok 1'))).toEqual(['tap pass']);
});

test("sadf's interrupts have a column for each CPU, and its restarts are notes", async () => {
  const log = lines(
    '# hostname;interval;timestamp;INTR;CPU*',
    'ci;-1;1772442900;LINUX-RESTART\t(2 CPU)',
    'ci;1;1772442901;sum;3,50;1,00;2,50',
  );
  const [{ notes, tables }] = (await parseText(log)).runs;
  expect(notes).toEqual(['1772442900: the machine restarted']);
  expect(tables[0].columns.map(({ name }) => name)).toEqual(['time', 'INTR', 'all', 'CPU0', 'CPU1']);
  expect(tables[0].rows).toEqual([['1772442901', 'sum', 3.5, 1, 2.5]]);
});
