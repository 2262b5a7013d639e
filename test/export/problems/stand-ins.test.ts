import { describe, expect, test } from 'vitest';
import { parseText, render } from '../../../src/index.js';
import { attributesOf, elementsOf, reportOf } from '../../support/exchange.js';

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
    expect(attributesOf(xml, 'Parameter', 'key')).toContain(name);
  });
});

test.each(['junit', 'ctrf', 'webtest-xml', 'testresult-xml'])(
  'a report without runs is no pass in %s',
  async (kind) => {
    const report = { ...reportOf(() => {}), verdict: 'incomplete', runs: [] };
    expect((await parseText(render(report, kind))).verdict).not.toBe('pass');
  },
);
