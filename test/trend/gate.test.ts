import { expect, test } from 'vitest';
import { parseFile } from '../../src/index.js';
import { objectionsTo } from '../../src/trend/gate.js';
import { fixture } from '../support/fixtures.js';
import { analysisOf, benchmark, buildsOf, levels, steady } from '../support/histories.js';
import { QUIET_FAILURES, reportWith } from '../support/reports.js';

const NONE = { broken: [], faults: [], worse: [] };
const objections = (reports) => objectionsTo(analysisOf(reports));
const flaking = (last = {}, each = {}) => buildsOf({ flaky: '.F..F.F' }, (build) => (build === 6 ? last : each));

test('a known flake may fail, and is listed', () => {
  expect([objections(flaking()), analysisOf(flaking()).last.excused]).toEqual([NONE, [{ name: 'flaky' }]]);
});

test.each([
  ['a cut', { complete: false }, 'the tap run is incomplete'],
  ['a failure without a name', { counts: { failed: 2 } }, 'it does not name 1 of its failures'],
  ['an error', { diagnostics: [{ severity: 'error', message: 'no disk' }] }, 'the tap run has an error: no disk'],
  ["the tool's own word", { notes: ['coverage is too low'] }, 'the tap run failed: coverage is too low'],
])('a known flake does not hide %s', (_, run, fault) => {
  expect(objections(flaking(run)).faults).toEqual([fault]);
});

test("a runner's usual note is no fault", () => {
  const run = { notes: ['it prints no totals'] };
  expect(objections(flaking(run, run))).toEqual(NONE);
});

test("Gradle's note on uncounted passes is no fault, whichever tasks it names", async () => {
  const green = await parseFile(fixture('gradle/green.log').path);
  const [note] = green.runs[0].notes;
  expect(objections(flaking({ notes: [note.replace(':test', ':web:test')] }, { notes: [note] }))).toEqual(NONE);
});

test('a word that has failed a run by itself does not become usual beside a flake', () => {
  const notes = ['coverage is too low'];
  const runs = { 1: { notes }, 2: { notes, verdict: 'fail' }, 4: { notes }, 6: { notes } };
  const reports = buildsOf({ flaky: '.F..F.F' }, (build) => runs[build] ?? {});
  expect(objections(reports).faults).toEqual(['the tap run failed: coverage is too low']);
});

test.each(QUIET_FAILURES)('the last build may not have %s, and an earlier one may', (_, report) => {
  const green = reportWith({ cases: [{ name: 'adds', status: 'passed' }] });
  expect([objections([green, report]).faults.length, objections([report, green])]).toEqual([1, NONE]);
});

test('the last build may not be an outage', () => {
  expect(objections(buildsOf(steady(5, '...F')))).toEqual({ ...NONE, faults: ['it is an outage'] });
});

test('a figure may not become worse within the last five builds', () => {
  const worse = (builds, value) =>
    objections(levels([9, 10], [builds, value]).map((one) => reportWith(benchmark(one)))).worse.length;
  expect([worse(3, 20), worse(5, 20), worse(6, 20), worse(3, 5)]).toEqual([1, 1, 0, 0]);
});
