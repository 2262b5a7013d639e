/**
 * A run in trpi's own namespace, which holds all of it but its tables.
 *
 *     <t:run index="0" format="tap" kind="test" type="unit" verdict="fail" complete="true" name="a.log" …>
 *       <t:counts executed="1" passed="0" failed="1" …/>
 *       <t:case name="adds" status="failed" message="off by one">got 3</t:case>
 *     </t:run>
 */
import type { Parser } from '../../../src/api/index.js';
import { isCount, shaped } from '../../support/document/shape.js';
import { type Attributes, type Branch, factOf, numberOf, type Visitor } from '../../support/document/xml.js';
import type { StoredReport } from '../stored/report.js';
import { COUNTS, isAttachment, isCase, isDiagnostic } from '../stored/shapes.js';

const BOOLEANS = new Map([
  ['true', true],
  ['false', false],
]);

function locationOf({ file, line, column }: Attributes): object | undefined {
  return file === undefined ? undefined : { file, line: numberOf(line), column: numberOf(column) };
}

function caseOf(given: Attributes, details: string): object {
  return {
    name: given.name,
    suite: given.suite,
    status: given.status,
    rawStatus: given['raw-status'],
    durationMs: numberOf(given['duration-ms']),
    retries: numberOf(given.retries),
    message: given.message,
    details,
    location: locationOf(given),
    logLine: numberOf(given['log-line']),
  };
}

function diagnosticOf(given: Attributes, details: string): object {
  const { severity, message, code } = given;
  return { severity, message, code, details, location: locationOf(given), logLine: numberOf(given['log-line']) };
}

function readPart(parser: Parser, report: StoredReport, name: string, given: Attributes): Visitor {
  switch (name) {
    case 'case':
      return (text) => parser.addCase(shaped(caseOf(given, text), isCase, 'a case'));
    case 'diagnostic':
      return (text) => parser.addDiagnostic(shaped(diagnosticOf(given, text), isDiagnostic, 'a diagnostic'));
    case 'counts':
      return () => report.setRunField('counts', Object.fromEntries(COUNTS.map((key) => [key, numberOf(given[key])])));
    case 'note':
      return (text, whole) => whole && parser.addNote(text);
    case 'property':
      return (text, whole) => whole && parser.setProperty(given.name ?? '', factOf(text, given.type));
    case 'attachment':
      return () => parser.addAttachment(shaped(given, isAttachment, 'an attachment'));
    default:
      return undefined;
  }
}

export function readOwnRun(parser: Parser, report: StoredReport, given: Attributes): Branch {
  const { format, kind, type, verdict, complete, name, path } = given;
  report.beginRun(shaped(numberOf(given.index), isCount, "a run's index"));
  report.setRunFields({
    format,
    kind,
    type,
    verdict,
    complete: BOOLEANS.get(complete ?? ''),
    source: { name, path },
    lines: { first: numberOf(given['first-line']), last: numberOf(given['last-line']) },
    durationMs: numberOf(given['duration-ms']),
  });
  return {
    child: (part, attributes) => readPart(parser, report, part, attributes),
    end: (whole) => report.endRun(whole),
  };
}
