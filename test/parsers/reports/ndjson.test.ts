import { expect, test } from 'vitest';
import { ndjsonClosing, ndjsonEvent, ndjsonOpening, ndjsonRun } from '../../../src/export/kinds/ndjson.js';
import { Parser, parseText, render } from '../../../src/index.js';
import { trpi } from '../../support/cli.js';
import { fixture } from '../../support/fixtures.js';

const LOGS = ['tap/bats-mixed.log', 'gcc/werror.log', 'junit/pytest-green.log', 'trpi/written-2005.log'].map(fixture);
const GREEN = await parseText('1..2\nok 1 - adds\nok 2 - rounds\n');

test('the reports of several workers merge into the report of one process', () => {
  const paths = LOGS.map(({ path }) => path);
  const input = paths.map((path) => trpi([path, '--to', 'ndjson']).stdout).join('');
  const merged = trpi(['--to', 'json'], { input }).stdout;
  expect(merged).toBe(trpi([...paths, '--to', 'json']).stdout);
  expect(JSON.parse(merged).component.name).toBe('libqueue');
}, 30_000);

test('the events of a reading, drafts among them, give its report', async () => {
  class Drafting extends Parser {
    static format = 'drafting';
    parseLine(name) {
      this.draftCase({ name, status: 'failed' }).message = 'told later';
    }
  }
  const records = [];
  const onEvent = (event) => records.push(ndjsonEvent(event));
  const report = await parseText('adds\nrounds\n', { format: 'drafting', parsers: [Drafting], onEvent });
  expect(records.filter((record) => record.startsWith('{"type":"draft"'))).toHaveLength(2);
  expect(await parseText([ndjsonOpening(), ...records, ndjsonClosing(report)].join(''))).toEqual(report);
});

test('runs may interleave', async () => {
  const report = await parseText(
    ['trpi/tests-and-build.log', 'trpi/written-test-parser.log'].map((id) => fixture(id).text).join(''),
  );
  const runs = report.runs.map((run, number) => [...ndjsonRun(run, number)]).reverse();
  const inTurn = Array.from({ length: Math.max(...runs.map((run) => run.length)) }, (_, at) =>
    runs.map((run) => run[at] ?? ''),
  );
  expect(await parseText([ndjsonOpening(), ...inTurn.flat(), ndjsonClosing(report)].join(''))).toEqual(report);
});

test('a worker that dies at any point leaves the stream incomplete, and costs no other report', async () => {
  const text = render(GREEN, 'ndjson');
  for (let cut = 1; cut < text.length - 1; cut++) {
    const { verdict, runs } = await parseText(text + text.slice(0, cut) + text);
    expect([verdict, runs[0], runs.at(-1)], text.slice(0, cut)).toEqual(['incomplete', ...GREEN.runs, ...GREEN.runs]);
  }
});

test.each(['report', 'end', 'summary'])('a stream that has lost a %s record is incomplete', async (type) => {
  const text = render(GREEN, 'ndjson');
  expect((await parseText(text + text.replace(new RegExp(`{"type":"${type}".*\n`), ''))).verdict).toBe('incomplete');
});
