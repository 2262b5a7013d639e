import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parseFile, parseText } from '../../../src/index.js';
import { fixture } from '../../support/fixtures.js';

function folderOf(files) {
  const folder = mkdtempSync(join(tmpdir(), 'trpi-dbt-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

const rowsOf = (run, name) => run.tables.find((table) => table.name === name).rows;

test('each file of a results directory is a run of the one report', async () => {
  const files = {
    'db/param.out': 'pg-options/pg-settings.log',
    'driver/mix.log': 'dbt2/written-current.log',
    'iostatx.out': 'iostat/extended-human.log',
    'proc.out': 'sysctl/linux.log',
    'readme.txt': 'dbt-readme/written-dbt2.log',
    'sar.out': 'sar/activities.log',
    'vmstat.out': 'vmstat/plain.log',
  };
  const texts = Object.entries(files).map(([name, id]) => [name, fixture(id).text]);
  const report = await parseFile(folderOf(Object.fromEntries(texts)));
  expect(report.runs.map((run) => run.format)).toEqual(Object.values(files).map((id) => fixture(id).format));
  expect(report.verdict).toBe('pass');
});

test("the last START of any driver's file begins the measurement of all", async () => {
  const { runs } = await parseFile(
    folderOf({
      'mix-1.log': '10,START,,,1,,\n20,n,C,9.0,1,1,1\n60,n,C,9.0,1,1,1\n90,n,R,0.5,1,1,1\n99,TERMINATED,,,1,,\n',
      'mix-2.log': '60,n,C,9.0,2,1,1\n60,START,,,2,,\n60,n,C,0.1,2,1,1\n180,n,C,0.3,2,1,1\n180,TERMINATED,,,2,,\n',
      'mix-3.log': '30,START,,,3,,\n60,n,C,9.0,3,1,1\n99,TERMINATED,,,3,,\n',
    }),
  );
  expect(runs).toHaveLength(1);
  expect(runs[0].properties['throughput (NOTPM)']).toBe(1.5);
  expect(rowsOf(runs[0], 'transactions')).toEqual([['New Order', 100, 0.3, 0.5, 3, 1, 33.33]]);
  expect(rowsOf(runs[0], 'throughput')).toEqual([
    [1, 2],
    [2, 1],
  ]);
});

test("DBT-5's START is in a file of its own", async () => {
  const [, ...parts] = fixture('dbt5/written-current.log').text.split(/==> (.*) <==\n/);
  const files = parts.flatMap((name, index) => (index % 2 === 0 ? [[name, parts[index + 1]]] : []));
  const { runs } = await parseFile(folderOf(Object.fromEntries(files)));
  expect(runs).toMatchObject([{ format: 'dbt5', verdict: 'pass', properties: { 'throughput (trtps)': 0.2 } }]);
});

test('a DBT-2 log that begins with its START is not taken for DBT-5', async () => {
  const { runs } = await parseText('100,START\n130,n,0.010000,7\n');
  expect(runs).toMatchObject([{ format: 'dbt2', verdict: 'pass', properties: { 'throughput (NOTPM)': 2 } }]);
});

test.each([
  ['in its ramp-up', 1],
  ['at its START', 2],
  ['before its drivers end', 9],
])('a mix log cut %s is incomplete', async (_, lines) => {
  const cut = fixture('dbt2/written-current.log').text.split('\n').slice(0, lines);
  expect((await parseText(`${cut.join('\n')}\n`)).verdict).toBe('incomplete');
});

test.each([
  [10, 1e3],
  [999, 5e4],
  [70_001, 6e7],
])('the percentile of %i response times is what sorting gives', async (count, range) => {
  const times = Array.from({ length: count }, (_, index) => (index * 2_654_435_761) % range);
  const lines = times.map((time, index) => `${1 + (index >> 4)},n,${(time / 1e6).toFixed(6)},7\n`);
  const { runs } = await parseText(`0,START\n${lines.join('')}`);
  const [[, , mean, percentile, total]] = rowsOf(runs[0], 'transactions');
  expect(total).toBe(count);
  expect(percentile).toBe(times.toSorted((a, b) => a - b)[Math.ceil(count * 0.9) - 1] / 1e6);
  expect(mean).toBeCloseTo(times.reduce((a, b) => a + b) / count / 1e6, 5);
});

test('a response time of minutes is kept to the millisecond', async () => {
  const { runs } = await parseText('0,START\n1,n,0.500000,7\n700,n,612.345678,7\n');
  expect(rowsOf(runs[0], 'transactions')[0][3]).toBe(612.346);
});
