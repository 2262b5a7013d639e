/** Reports as input, when they are not as trpi wrote them. */
import { describe, expect, test } from 'vitest';
import { parseText, render } from '../../../src/index.js';
import { casesIn, expectIncomplete, GREEN_REPORT } from '../../support/documents.js';
import { fixture } from '../../support/fixtures.js';

const RICH = await parseText(
  ['trpi/tests-and-build.log', 'trpi/written-test-parser.log'].map((id) => fixture(id).text).join(''),
);

describe('a stored report', () => {
  const reordered = (arrange) => (_, value) =>
    value?.constructor === Object ? Object.fromEntries(arrange(Object.entries(value))) : value;

  test.each([
    ['on one line', null, 0],
    ['with its keys sorted', reordered((entries) => entries.sort(([a], [b]) => (a < b ? -1 : 1))), '\t'],
    ['with its keys reversed', reordered((entries) => entries.reverse()), 4],
  ])('reads the same as JSON %s', async (_, replacer, indent) => {
    expect(await parseText(JSON.stringify(RICH, replacer, indent))).toEqual(RICH);
  });

  test('reads the same as TRPI with another prefix and no indentation', async () => {
    const text = render(RICH).replace(/(?<=<\/?| )t:|(?<=xmlns:)t(?==)/g, (old) => old.replace('t', 'ns1'));
    expect(await parseText(text.replace(/>\n *</g, '><'))).toEqual(RICH);
  });

  test('may have fields that a later version adds', async () => {
    const runs = GREEN_REPORT.runs.map((run) => ({ ...run, host: { cores: [1, 2] } }));
    expect(await parseText(JSON.stringify({ ...GREEN_REPORT, runs, labels: [] }))).toEqual(GREEN_REPORT);
  });

  test.each(['trpi', 'json', 'ndjson'])('of a newer schema version is no pass as %s', async (kind) => {
    const text = render(GREEN_REPORT, kind).replace(/(?<=schema-?version\W{2,3})1/i, '2');
    const report = await expectIncomplete(parseText(text), /schema version 2.*upgrade trpi/);
    expect(report.counts.passed).toBe(2);
  });

  test.each([
    [
      'an unknown status',
      (report) => Object.assign(report.runs[0].cases[0], { status: 'fine' }),
      /a case has the wrong/,
    ],
    ['a number for a name', (report) => Object.assign(report.runs[0].cases[0], { name: 7 }), /a case has the wrong/],
    ['cases that are no list', (report) => Object.assign(report.runs[0], { cases: {} }), /list of cases/],
    ['a run that is none', (report) => report.runs.push(null), /a run has the wrong shape: null/],
    ['an unknown kind', (report) => Object.assign(report.runs[0], { kind: 'smoke' }), /'smoke' is no kind/],
    ['a run without a verdict', (report) => delete report.runs[0].verdict, /lacks its verdict/],
    ['counts that do not add up', (report) => report.runs[0].counts.executed++, /counts has the wrong shape/],
    ['a run too many', (report) => report.runs.push(report.runs[0]), /not the sums/],
    ['no run', (report) => report.runs.pop(), /holds no run/],
    ['a row too wide', (report) => report.runs[0].tables.push({ name: 't', columns: [], rows: [[1]] }), /does not fit/],
    ['a table without columns', (report) => report.runs[0].tables.push({ name: 't' }), /lacks its name or/],
  ])('is incomplete with %s', async (_, change, note) => {
    const report = structuredClone(GREEN_REPORT);
    change(report);
    await expectIncomplete(parseText(JSON.stringify(report)), note);
  });

  test.each(['fail', 'incomplete'])('keeps its verdict of %s though no run explains it', async (verdict) => {
    expect((await parseText(JSON.stringify({ ...GREEN_REPORT, verdict }))).verdict).toBe(verdict);
  });

  test('fails on a failed case that its verdict and counts deny', async () => {
    expect((await parseText(render(GREEN_REPORT).replace('status="passed"', 'status="failed"'))).verdict).toBe('fail');
  });

  test.each(['trpi', 'json', 'ndjson'])('gives the cases before a cut as %s', async (kind) => {
    const text = render(GREEN_REPORT, kind);
    const report = await expectIncomplete(parseText(text.slice(0, text.indexOf('rounds'))), /cut short/);
    expect(casesIn(report).map((one) => one.name)).toEqual(['adds']);
  });

  test.each(['trpi', 'json', 'ndjson', 'junit', 'ctrf'])('is no pass as %s with a log after it', async (kind) => {
    await expectIncomplete(parseText(`${render(GREEN_REPORT, kind)}not ok 1\n`), /not read|cannot be read/);
  });
});
