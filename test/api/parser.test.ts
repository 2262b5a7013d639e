import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { describe, expect, test, vi } from 'vitest';
import { createParser, END_OF_RECORD, Parser, parserClass, TextBlock } from '../../src/index.js';
import { MAX_DETAILS, MAX_DRAFTS } from '../../src/limits.js';
import { scratch } from '../support/cli.js';

class Checks extends Parser {
  parseLine(line) {
    const [word, ...rest] = line.split(' ');
    const name = rest.join(' ');
    if (['passed', 'failed', 'broken', 'skipped', 'inconclusive'].includes(word)) this.addCase({ name, status: word });
    else if (word === 'error') this.addError(name, { location: { file: 'a.c', line: 3 } });
    else if (word === 'warning') this.addWarning(name);
    else if (word === 'totals') this.addTotals(JSON.parse(name));
    else if (word === 'section') this.startSection();
    else if (word === 'done') this.markComplete();
    else if (word === 'end') return END_OF_RECORD;
  }
}

class Marked extends Checks {
  static endMarker = 'its last word';
}

async function runOf(text, Class = Checks) {
  const parser = new Class();
  await parser.parse(text);
  return parser.report.runs[0];
}

describe('input', () => {
  test('a string with a newline is text, and reaches the parser clean', async () => {
    const parser = new Checks();
    expect(await parser.parse('\x1b[32mpassed a\x1b[0m\r\nfailed b', 'night.log', 'runs/7')).toBeUndefined();
    expect(parser.report.runs[0]).toMatchObject({
      source: { name: 'night.log', path: 'runs/7' },
      cases: [
        { name: 'a', logLine: 1 },
        { name: 'b', logLine: 2 },
      ],
    });
  });

  test('any other string names a file, which is read up to the end of its first record', async () => {
    const path = join(scratch(), 'two.log');
    writeFileSync(path, 'passed a\nend\nfailed b\nend\n');
    const parser = new Checks();
    expect(await parser.parse(path)).toBe(END_OF_RECORD);
    expect([parser.name, parser.numExecuted, parser.numFailed]).toEqual(['two.log', 1, 0]);
  });

  test('another parser goes on in the same stream at the next line', async () => {
    const stream = Readable.from([Buffer.from('passed a\nend\nfai'), Buffer.from('led b\nend\nskipped c\n')]);
    const parsers = [new Checks(), new Checks(), new Checks()];
    const results = [];
    for (const parser of parsers) results.push(await parser.parse(stream));
    expect(results).toEqual([END_OF_RECORD, END_OF_RECORD, undefined]);
    expect(parsers.map(({ report }) => report.runs[0].cases.map(({ name, logLine }) => name + logLine))).toEqual([
      ['a1'],
      ['b3'],
      ['c5'],
    ]);
  });

  test('the line that starts the next run is left for the next parser', async () => {
    const stream = Readable.from(['1..1\nok 1\n1..1\nnot ok 1\n']);
    const [first, second] = [createParser('tap'), createParser('tap')];
    expect(await first.parse(stream)).toBe(END_OF_RECORD);
    await second.parse(stream);
    expect([first.report.verdict, second.report.verdict, second.report.runs[0].complete]).toEqual([
      'pass',
      'fail',
      true,
    ]);
  });

  test('failure rejects with the line or the file', async () => {
    await expect(new Checks().parse('passed a\ntotals {\n', 'x.log')).rejects.toThrow(/^x\.log, line 2: /);
    await expect(new Checks().parse('absent.log')).rejects.toThrow('absent.log: no such file or directory');
  });

  test('debug traces each line', async () => {
    const trace = vi.spyOn(console, 'error').mockImplementation(() => {});
    await Object.assign(new Checks(), { debug: 1 }).parse('passed a\n');
    expect(trace.mock.calls).toEqual([['custom:1: passed a']]);
    trace.mockRestore();
  });
});

describe('counts and verdict', () => {
  test('the getters count cases and diagnostics', async () => {
    const parser = new Checks();
    await parser.parse('passed a\nfailed b\nbroken c\nskipped d\ninconclusive e\nerror no disk\nwarning slow\n');
    const { numExecuted, numPassed, numFailed, numSkipped, numErrors, numWarnings, errors, warnings } = parser;
    expect([numExecuted, numPassed, numFailed, numSkipped, numErrors, numWarnings]).toEqual([5, 1, 2, 1, 1, 1]);
    expect([errors, warnings]).toEqual([['a.c:3: no disk'], ['slow']]);
  });

  test.each([
    ['passed a\nwarning w\n', Checks, 'pass'],
    ['passed a\nerror e\n', Checks, 'fail'],
    ['passed a\n', Marked, 'incomplete'],
    ['failed a\n', Marked, 'fail'],
    ['passed a\nend\n', Marked, 'pass'],
    ['passed a\ndone\nsection\n', Marked, 'incomplete'],
  ])('%j gives the right verdict', async (text, Class, verdict) => {
    expect((await runOf(text, Class)).verdict).toBe(verdict);
  });

  test('totals rule over the cases named, and invent none', async () => {
    const run = await runOf('failed a\ntotals {"passed":8,"failed":2}\n');
    expect([run.counts.executed, run.counts.failed, run.cases.length, run.notes]).toEqual([10, 2, 1, []]);
  });

  test('a failed case that the totals deny fails the run, with a note', async () => {
    const run = await runOf('failed a\ntotals {"passed":1}\n');
    expect([run.verdict, run.notes]).toEqual(['fail', ["the log names 1 failed, but the runner's totals say 0"]]);
  });

  test('a section without totals counts by its cases', async () => {
    const { counts } = await runOf('passed a\ntotals {"passed":5}\nsection\npassed b\nfailed c\n');
    expect([counts.passed, counts.failed]).toEqual([6, 1]);
  });

  test('drafts keep their place and count as they end up, however many there are', async () => {
    const parser = new Checks();
    const drafts = Array.from({ length: MAX_DRAFTS + 5 }, (_, index) => {
      parser.addCase({ name: `final ${index}`, status: 'passed' });
      return parser.draftCase({ name: `draft ${index}`, status: 'failed' });
    });
    Object.assign(drafts.at(-1), { status: 'passed', retries: 1 });
    const { cases, counts } = parser.report.runs[0];
    expect(cases.map(({ name }) => name)).toEqual(drafts.flatMap((_, index) => [`final ${index}`, `draft ${index}`]));
    expect([counts.failed, cases.at(-1).retries]).toEqual([MAX_DRAFTS + 4, 1]);
  });

  test('a status that does not exist is refused', () => {
    expect(() => new Checks().addCase({ name: 'a', status: 'pass' })).toThrow("'pass' is no status");
  });
});

describe("Test::Parser's members", () => {
  test('columns and data make a table, with zeros and late columns', () => {
    const parser = new Checks();
    const speed = parser.addColumn('Throughput', 'MB/sec');
    parser.addData(0, speed);
    parser.incDatum();
    parser.addData(2.5, speed);
    parser.addData('ext4', parser.addColumn('Filesystem'));
    parser.incDatum();
    const keys = [parser.getKey('Throughput', 1), parser.getKey('Filesystem', 2), parser.getKey('Latency', 1)];
    expect(keys).toEqual([0, 'ext4', 'Latency']);
    expect(parser.report.runs[0].tables[0].rows).toEqual([
      [0, null],
      [2.5, 'ext4'],
    ]);
    expect(parser.toXml()).toContain('<c id="01" name="Throughput" units="MB/sec"/>');
  });

  test('getKey reads the tables that addTable made', () => {
    const parser = new Checks();
    parser.addTable('load', ['r'], [[4], [7]]);
    expect(parser.getKey('r', 2)).toBe(7);
  });

  test('name, testName and type reach the XML and the dump', () => {
    const parser = Object.assign(new Checks(), { name: 'night.log', testName: 'ledger', type: 'stress' });
    expect(parser.toXml()).toMatch(
      /<component [^>]*name="ledger".*log-filename="night.log" path="" suite-type="stress"/s,
    );
    expect(parser.toDump()).toContain("type: 'stress'");
    expect(() => Object.assign(parser, { type: 'smoke' })).toThrow("'smoke' is no suite type");
  });

  test('a type given as a class field counts', async () => {
    class Stress extends Checks {
      type = 'stress';
    }
    expect((await runOf('passed a\n', Stress)).type).toBe('stress');
  });
});

test('a built-in can be subclassed', async () => {
  class StrictTap extends parserClass('tap') {
    parseLine(line) {
      if (line.startsWith('# LEAK')) this.addError(line);
      return super.parseLine(line);
    }
  }
  const run = await runOf('1..1\nok 1\n# LEAK 4 bytes\n', StrictTap);
  expect([run.verdict, run.counts.passed, run.counts.errors]).toEqual(['fail', 1, 1]);
});

test('a long block keeps its start and its end, and counts what it cut', () => {
  const block = new TextBlock();
  for (let line = 1; line <= 100_000; line++) block.add(`frame ${line}`);
  const lines = block.text.split('\n');
  const cut = Number(/^\[(\d+) lines cut\]$/m.exec(block.text)[1]);
  expect([lines[0], lines.at(-1), lines.length - 1 + cut]).toEqual(['frame 1', 'frame 100000', 100_000]);
  expect(block.text.length).toBeLessThanOrEqual(MAX_DETAILS);
});
