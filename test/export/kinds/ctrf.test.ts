import fc from 'fast-check';
import { expect, test } from 'vitest';
import { render } from '../../../src/index.js';
import { anyReport, SEEDED } from '../../support/any-report.js';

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
