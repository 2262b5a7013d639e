/** The outputs that other tools read. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { create } from 'xmlbuilder2';
import { kindOfPath } from '../src/export/index.js';
import { Parser, parseText, render } from '../src/index.js';
import { anyReport, SEEDED } from './support/any-report.js';
import { fixture } from './support/fixtures.js';

class Recorder extends Parser {
  static format = 'till';
  parseLine() {}
}

function reportOf(record) {
  const parser = new Recorder();
  record(parser);
  return parser.report;
}

const elementsOf = (xml, name) => [...create(xml).root().node.ownerDocument.getElementsByTagName(name)];
const valuesOf = (xml, name, attribute) => elementsOf(xml, name).map((one) => one.getAttribute(attribute));

describe.each([
  [
    'error at till.c:3: no drawer',
    (run) => run.addError('no drawer\nat all', { location: { file: 'till.c', line: 3 } }),
  ],
  ['unnamed failures', (run) => run.addTotals({ passed: 1, failed: 4_000_000_000 })],
  ['unnamed errors', (run) => run.restoreRun({ counts: { passed: 1, errors: 2 } })],
  ['the run is incomplete', (run) => run.markIncomplete('killed')],
  ['the run failed', (run) => run.markFailed()],
])('beside a passed test, "%s" is a failing case', (name, record) => {
  const report = reportOf((run) => {
    run.addCase({ name: 'adds', status: 'passed' });
    record(run);
  });

  test.each(['junit', 'webtest-xml'])('in %s', async (kind) => {
    const [run] = (await parseText(render(report, kind))).runs;
    expect(run.cases.map((one) => one.name)).toEqual(['adds', name]);
    expect(run.counts).toMatchObject({ passed: 1, failed: 1 });
  });

  test('in ctrf', () => {
    const { tests, summary } = JSON.parse(render(report, 'ctrf')).results;
    expect(tests).toMatchObject([{ status: 'passed' }, { name, status: 'failed' }]);
    expect(summary.failed).toBe(Math.max(1, report.counts.failed));
  });

  test('in testresult-xml', () => {
    const xml = render(report, 'testresult-xml');
    expect(elementsOf(xml, 'Result')[0].textContent).toBe('Fail');
    expect(valuesOf(xml, 'Parameter', 'key')).toContain(name);
  });
});

test.each(['junit', 'ctrf', 'webtest-xml', 'testresult-xml'])(
  'a report without runs is no pass in %s',
  async (kind) => {
    const report = { ...reportOf(() => {}), verdict: 'incomplete', runs: [] };
    expect((await parseText(render(report, kind))).verdict).not.toBe('pass');
  },
);

describe('junit', () => {
  test('gives a case its class, time in seconds, place and outcome', () => {
    const location = { file: 'till.c', line: 3 };
    const xml = render(
      reportOf((run) => {
        run.addCase({ name: 'adds', suite: 'Till', status: 'failed', durationMs: 70, message: 'got 2', location });
        run.addCase({ name: 'opens', status: 'broken', rawStatus: 'TIMEOUT', details: 'a < b', durationMs: 0.00001 });
        run.addCase({ name: 'scans', status: 'inconclusive' });
      }),
      'junit',
    );
    expect(xml.replace(/\n */g, '')).toContain(
      [
        '<testcase name="adds" classname="Till" time="0.07" file="till.c" line="3">',
        '<failure message="got 2">got 2</failure></testcase>',
        '<testcase name="opens" classname="till" time="0"><error type="TIMEOUT">a &lt; b</error></testcase>',
        '<testcase name="scans" classname="till"><skipped type="inconclusive"/></testcase>',
      ].join(''),
    );
  });

  test('has one case, where there would be none, for a run that passed', () => {
    const xml = render(
      reportOf((run) => run.addTotals({ passed: 40 })),
      'junit',
    );
    expect(valuesOf(xml, 'testcase', 'name')).toEqual(['the run passed']);
    expect(xml).toContain('40 tests: 40 passed');
  });

  test('has totals that count its elements', () => {
    const counted = { tests: 'testcase', failures: 'failure', errors: 'error', skipped: 'skipped' };
    for (const report of fc.sample(anyReport, { ...SEEDED, numRuns: 40 })) {
      const xml = render(report, 'junit');
      const root = create(xml).root().node;
      for (const parent of [root, ...root.getElementsByTagName('testsuite')]) {
        for (const [total, name] of Object.entries(counted)) {
          expect(Number(parent.getAttribute(total))).toBe(parent.getElementsByTagName(name).length);
        }
      }
    }
  });
});

test('ctrf has the fields that its consumers require, and no others', () => {
  const needed = ['name', 'status', 'duration'];
  const allowed = [
    ...needed,
    'suite',
    'rawStatus',
    'message',
    'trace',
    'filePath',
    'line',
    'retries',
    'flaky',
    'extra',
  ];
  for (const report of fc.sample(anyReport, SEEDED)) {
    const { reportFormat, specVersion, results } = JSON.parse(render(report, 'ctrf'));
    const { tests, passed, failed, skipped, pending, other, start, stop } = results.summary;
    expect(`${reportFormat} ${specVersion}`).toMatch(/^CTRF \d+\.\d+\.\d+$/);
    expect(results.tool.name).toMatch(/./s);
    expect([tests, start, stop].every(Number.isInteger)).toBe(true);
    expect(tests).toBe(passed + failed + skipped + pending + other);
    expect(failed === 0).toBe(report.verdict === 'pass');
    for (const one of results.tests) {
      expect(allowed).toEqual(expect.arrayContaining(Object.keys(one)));
      expect(one.name).toMatch(/./s);
      expect(['passed', 'failed', 'skipped', 'other']).toContain(one.status);
      expect(Number.isInteger(one.duration)).toBe(true);
    }
  }
});

test('testresult-xml keeps the groups and images of a document of its kind', async () => {
  const [given] = (await parseText(fixture('testresult-xml/written-pass.log').text)).runs;
  const [again] = (await parseText(render({ ...reportOf(() => {}), runs: [given] }, 'testresult-xml'))).runs;
  expect(again.attachments).toEqual(given.attachments);
  expect(again.tables[0].rows).toEqual(expect.arrayContaining(given.tables[0].rows));
});

test.each([
  ['junit.xml', 'junit'],
  ['out/unit.junit.xml', 'junit'],
  ['unit.xml', 'trpi'],
  ['ctrf-report.json', 'ctrf'],
  ['gl-code-quality-report.json', 'codeclimate'],
  ['all.ndjson', 'ndjson'],
])('the file %s means %s', (path, kind) => expect(kindOfPath(path)).toBe(kind));
