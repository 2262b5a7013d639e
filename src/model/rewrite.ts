/** Changes to the texts and places of a report, made as its lists are read. */
import { mapped } from './sequences.js';
import type { Case, Cell, Diagnostic, ReportEvent, ReportView, RunHeader, RunView } from './types.js';

export interface Rewrite {
  /** Changes any text that came from a log. */
  text?(text: string): string;
  /** Changes a case or diagnostic that has a location. */
  place?<T extends Case | Diagnostic>(one: T): T;
}

/** Fields whose values are words of trpi's own. */
const OWN_FIELDS = new Set(['status', 'severity', 'format', 'kind', 'type', 'verdict']);

function inTexts<T>(value: T, change: (text: string) => string): T {
  if (typeof value === 'string') return change(value) as T;
  if (Array.isArray(value)) return value.map((item) => inTexts(item, change)) as T;
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).map(([key, item]) => [key, OWN_FIELDS.has(key) ? item : inTexts(item, change)]);
  return Object.fromEntries(entries) as T;
}

function record<T extends Case | Diagnostic>(one: T, { text, place }: Rewrite): T {
  const placed = place && one.location ? place(one) : one;
  return text ? inTexts(placed, text) : placed;
}

function header(
  { source, notes, properties, attachments }: RunHeader,
  text: (text: string) => string,
): Partial<RunHeader> {
  const values = Object.entries(properties).map(([key, value]) => [text(key), inTexts(value, text)]);
  return {
    ...inTexts({ source, notes, ...(attachments && { attachments }) }, text),
    properties: Object.fromEntries(values),
  };
}

function run(view: RunView, rewrite: Rewrite): RunView {
  const { text } = rewrite;
  const cases = mapped(view.cases, (one) => record(one, rewrite));
  const diagnostics = mapped(view.diagnostics, (one) => record(one, rewrite));
  if (!text) return { ...view, cases, diagnostics };
  const tables = view.tables.map(({ rows, ...head }) => ({
    ...inTexts(head, text),
    rows: mapped<Cell[]>(rows, (row) => inTexts(row, text)),
  }));
  return { ...view, ...header(view, text), cases, diagnostics, tables };
}

export function rewriteReport(report: ReportView, rewrite: Rewrite): ReportView {
  if (!rewrite.text && !rewrite.place) return report;
  const component = rewrite.text ? inTexts(report.component, rewrite.text) : report.component;
  return { ...report, component, runs: report.runs.map((view) => run(view, rewrite)) };
}

export function rewriteEvent(event: ReportEvent, rewrite: Rewrite): ReportEvent {
  const { text } = rewrite;
  if (event.type === 'case' || event.type === 'draft') return { ...event, case: record(event.case, rewrite) };
  if (event.type === 'diagnostic') return { ...event, diagnostic: record(event.diagnostic, rewrite) };
  if (!text) return event;
  return event.type === 'end'
    ? { ...event, header: { ...event.header, ...header(event.header, text) } }
    : inTexts(event, text);
}
