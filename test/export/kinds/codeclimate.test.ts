import { expect, test } from 'vitest';
import { render } from '../../../src/index.js';
import { QUIET_FAILURES, reportWith } from '../../support/reports.js';

const issuesOf = (report) => JSON.parse(render(report, 'codeclimate'));
const unused = (line, file = './src/a.c') => ({
  severity: 'warning',
  message: 'unused',
  code: '-Wunused',
  location: { file, line },
});
const fingerprintsOf = (...diagnostics) => issuesOf(reportWith({ diagnostics })).map((one) => one.fingerprint);

test('failures and warnings are issues with the fields that GitLab needs', () => {
  const cases = [{ name: 'carries', suite: 'sum', status: 'failed', message: 'got 3\nof 4', logLine: 12 }];
  expect(issuesOf(reportWith({ diagnostics: [unused(3)], cases }))).toMatchObject([
    {
      check_name: 'failed-test',
      description: 'sum › carries failed: got 3',
      severity: 'critical',
      location: { path: 'ci/unit.log', lines: { begin: 12 } },
    },
    {
      check_name: '-Wunused',
      description: 'unused',
      severity: 'minor',
      location: { path: 'src/a.c', lines: { begin: 3 } },
    },
  ]);
});

test('a clean pass has no issues', () => expect(issuesOf(reportWith({ counts: { passed: 2 } }))).toEqual([]));

test.each(QUIET_FAILURES)('has a grave issue for %s', (_, report, words) => {
  expect(issuesOf(report)).toMatchObject([
    { severity: expect.stringMatching(/critical|blocker/), description: expect.stringContaining(words) },
  ]);
});

test('twins have fingerprints of their own, which outlast a move and a new issue elsewhere', () => {
  const before = fingerprintsOf(unused(3), unused(3));
  expect(new Set(before).size).toBe(2);
  expect(fingerprintsOf(unused(1, 'b.c'), unused(8), unused(9)).slice(1)).toEqual(before);
});
