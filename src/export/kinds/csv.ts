/** CSV as in RFC 4180, under one header: the cases and diagnostics, or the tables where a report is one of figures. */
import type { Case, Cell, ReportView, RunView, TableView } from '../../model/types.js';
import { type Problem, runsOf, shortfallsOf } from '../problems/problems.js';
import { headingOf, logOf } from '../words/wording.js';

type Field = Cell | undefined;

const RUN_COLUMNS = ['log', 'format', 'verdict'];
const CASE_COLUMNS = ['suite', 'name', 'status', 'raw_status', 'duration_ms', 'retries'];
const EVIDENCE_COLUMNS = ['code', 'message', 'details', 'file', 'line', 'column', 'log_line'];

/** What a spreadsheet would compute. Some take the full-width signs too. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
/** Semicolons and tabs are the separators of some locales. */
const NEEDS_QUOTES = /[",;\t\r\n]/;

function field(value: Field): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = FORMULA.test(value) ? `'${value}` : value;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function record(fields: readonly Field[]): string {
  return `${fields.map(field).join(',')}\r\n`;
}

function runFields(run: RunView): Field[] {
  return [logOf(run), run.format, run.verdict];
}

/** A case, or a diagnostic or shortfall in the place of one. */
type Result = Partial<Omit<Case, 'status'>> & { status: Case['status'] | Problem['level']; code?: string };

function* resultsOf(run: RunView): Generator<Result> {
  for (const { level, title, details } of shortfallsOf(run)) yield { status: level, message: title, details };
  yield* run.cases;
  for (const one of run.diagnostics) yield { ...one, status: one.severity };
}

function* caseRecords(runs: readonly RunView[]): Generator<string> {
  yield record([...RUN_COLUMNS, ...CASE_COLUMNS, ...EVIDENCE_COLUMNS]);
  for (const run of runs) {
    const lead = runFields(run).map(field).join(',');
    for (const one of resultsOf(run)) {
      const { file, line, column } = one.location ?? {};
      const identity = [one.suite, one.name, one.status, one.rawStatus, one.durationMs, one.retries];
      yield `${lead},${record([...identity, one.code, one.message, one.details, file, line, column, one.logLine])}`;
    }
  }
}

/** A table's headings, made to differ from each other and from the columns that lead each record. */
function headingsOf({ columns }: TableView): string[] {
  const taken = new Set([...RUN_COLUMNS, 'table']);
  return columns.map(headingOf).map((heading) => {
    let free = heading;
    for (let number = 2; taken.has(free); number++) free = `${heading} ${number}`;
    taken.add(free);
    return free;
  });
}

/** Tables share the columns that they name alike. */
function* tableRecords(runs: readonly RunView[]): Generator<string> {
  const headings = [...new Set(runs.flatMap((run) => run.tables.flatMap(headingsOf)))];
  yield record([...RUN_COLUMNS, 'table', ...headings]);
  for (const run of runs) {
    for (const table of run.tables) {
      const own = headingsOf(table);
      const places = headings.map((heading) => own.indexOf(heading));
      const lead = [...runFields(run), table.name];
      for (const row of table.rows) yield record([...lead, ...places.map((place) => row[place])]);
    }
    if (run.verdict !== 'pass' && !hasRows(run)) yield record([...runFields(run), '', ...headings.map(() => '')]);
  }
}

function hasRows({ tables }: RunView): boolean {
  return tables.some(({ rows }) => rows.length > 0);
}

function hasResults({ kind, counts, diagnostics }: RunView): boolean {
  return counts.executed > 0 || (diagnostics.length > 0 && kind !== 'benchmark' && kind !== 'monitor');
}

export function csv(report: ReportView): Iterable<string> {
  const runs = runsOf(report);
  return runs.some(hasRows) && !runs.some(hasResults) ? tableRecords(runs) : caseRecords(runs);
}
