/** The report as one JSON record a line, which can be written while a log is read. docs/report.md lists the records. */
import { type ReportEvent, type ReportView, type RunView, SCHEMA_VERSION } from '../../model/types.js';

export function ndjsonOpening(): string {
  return `${JSON.stringify({ type: 'report', schemaVersion: SCHEMA_VERSION })}\n`;
}

export function ndjsonEvent({ type, run, format, ...body }: ReportEvent): string {
  return `${JSON.stringify({ type, run, format, ...body })}\n`;
}

/** The events that recording this run would have given. */
export function* ndjsonRun({ cases, diagnostics, tables, ...header }: RunView, run: number): Generator<string> {
  const { format } = header;
  for (const one of cases) yield ndjsonEvent({ type: 'case', run, format, case: one });
  for (const diagnostic of diagnostics) yield ndjsonEvent({ type: 'diagnostic', run, format, diagnostic });
  for (const [table, { name, columns, rows }] of tables.entries()) {
    yield ndjsonEvent({ type: 'table', run, format, table, name, columns });
    for (const row of rows) yield ndjsonEvent({ type: 'row', run, format, table, row });
  }
  yield ndjsonEvent({ type: 'end', run, format, header });
}

export function ndjsonClosing({ component, verdict, counts }: ReportView): string {
  return `${JSON.stringify({ type: 'summary', component, verdict, counts })}\n`;
}

export function* ndjson(report: ReportView): Generator<string> {
  yield ndjsonOpening();
  for (const [number, run] of report.runs.entries()) yield* ndjsonRun(run, number);
  yield ndjsonClosing(report);
}
