import { noTotals, sumCounts, toCounts, worstVerdict } from './counts.js';
import { mergeComponents } from './normalise.js';
import { cleanMessage } from './text.js';
import {
  type Component,
  type Report,
  type ReportView,
  type Run,
  type RunView,
  SCHEMA_VERSION,
  type Source,
} from './types.js';

/** Runs, and what their logs said of the component: a report before it is summed up. */
export interface Findings {
  component: Partial<Component>;
  runs: RunView[];
}

/** Keeps the order of the parts, and is associative. */
export function merge(parts: readonly Findings[]): Findings {
  return { component: mergeComponents(parts.map((part) => part.component)), runs: parts.flatMap((part) => part.runs) };
}

/** Sums up. A component without a name takes that of the first log, and a report without runs is no pass. */
export function toReport({ component, runs }: Findings): ReportView {
  return {
    schemaVersion: SCHEMA_VERSION,
    component: mergeComponents([component, { name: runs[0]?.source.name }]),
    verdict: runs.map((run) => run.verdict).reduce(worstVerdict, runs.length > 0 ? 'pass' : 'incomplete'),
    counts: sumCounts(runs.map((run) => run.counts)),
    runs,
  };
}

export function materialiseRun(run: RunView): Run {
  const tables = run.tables.map((table) => ({ ...table, rows: [...table.rows] }));
  return { ...run, cases: [...run.cases], diagnostics: [...run.diagnostics], tables };
}

/** The report as plain data, with every list in memory. */
export function materialise(report: ReportView): Report {
  return { ...report, runs: report.runs.map(materialiseRun) };
}

/** The formats of runs that stand for a bad exit which no tool's output explains, and who reported it. */
export const EXIT_FORMATS = {
  ci: 'the CI system',
  command: 'trpi run',
  process: 'a wrapper or a dying process',
} as const;

/** Stands for input that could not be read, so that the report is no pass without it. */
export function unreadRun(source: Source, reason: string): RunView {
  return {
    format: 'unread',
    kind: 'test',
    source: { name: cleanMessage(source.name), path: cleanMessage(source.path) },
    lines: { first: 0, last: 0 },
    type: 'unit',
    verdict: 'incomplete',
    complete: false,
    counts: toCounts(noTotals(), 0, 0),
    notes: [cleanMessage(reason)],
    properties: {},
    cases: [],
    diagnostics: [],
    tables: [],
  };
}
