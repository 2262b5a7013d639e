/** The XML report of HTTP::WebTest: a `group` for each suite, and a `test` with one `result` for each case. */
import { isFailure } from '../../model/counts.js';
import type { Case, ReportView, RunView } from '../../model/types.js';
import { runsOf } from '../problems/problems.js';
import { standIns, wholeRunCase } from '../problems/stand-ins.js';
import { attributes, element, xmlDocument } from '../syntax/xml.js';

/** Its DTD knows only PASS and FAIL, so a test that was neither is left out; and it allows no empty report. */
function* decidedCases(run: RunView): Generator<Case> {
  let count = 0;
  for (const one of run.cases) {
    if (one.status !== 'passed' && !isFailure(one.status)) continue;
    count++;
    yield one;
  }
  yield* standIns(run);
  if (count === 0 && run.verdict === 'pass') yield wholeRunCase(run);
}

function* groups(report: ReportView): Generator<string> {
  for (const run of runsOf(report)) {
    let open: string | undefined;
    for (const { suite = run.format, name, status, message } of decidedCases(run)) {
      if (suite !== open) {
        if (open !== undefined) yield '  </group>\n';
        yield `  <group${attributes({ name: suite, url: run.source.path })}>\n`;
        open = suite;
      }
      const result = element('result', { status: status === 'passed' ? 'PASS' : 'FAIL' }, message);
      yield `    <test${attributes({ name })}>${result}</test>\n`;
    }
    if (open !== undefined) yield '  </group>\n';
  }
}

/** The date is required, but a report has no clock. */
export function webtestXml(report: ReportView): Iterable<string> {
  return xmlDocument({ root: 'testresults', attributes: { date: '' } }, groups(report));
}
