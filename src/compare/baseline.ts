/** Whether a report is no worse than its baseline. A failure that cannot be shown to be known is new. */

import { EXIT_FORMATS } from '../model/report.js';
import type { Case, Diagnostic, ReportView, RunView, Sequence } from '../model/types.js';
import { diffCases, diffDiagnostics, type Match, unnamedFailuresOf } from './diff.js';
import { marked } from './selections.js';

export interface Regressions {
  cases: Sequence<Pick<Case, 'name' | 'suite'>>;
  errors: Sequence<Diagnostic>;
  unnamedFailures: number;
  /** Runs that are incomplete, or that failed in a way that no test or diagnostic accounts for. */
  runs: RunView[];
}

const withoutNumbers = (note: string): string => note.replace(/\d+/g, '');

function errorsAmong(diagnostics: Sequence<Diagnostic>): Sequence<Diagnostic> {
  const isError = new Int8Array(diagnostics.length);
  let place = 0;
  for (const { severity } of diagnostics) isError[place++] = Number(severity === 'error');
  return marked([diagnostics], isError, 1, (one) => one);
}

export function regressionsOf(baseline: ReportView, report: ReportView, match: Match): Regressions {
  // A tool's own word that it failed is kept as a note, and may hide behind failures that are known.
  const knownNotes = new Set(baseline.runs.flatMap((run) => run.notes.map(withoutNumbers)));
  const isUnaccounted = ({ format, counts, diagnostics, notes }: RunView): boolean =>
    counts.failed + counts.errors === 0 ||
    counts.errors + counts.warnings > diagnostics.length ||
    Object.hasOwn(EXIT_FORMATS, format) ||
    notes.some((note) => !knownNotes.has(withoutNumbers(note)));
  return {
    cases: diffCases(baseline, report, match).newlyFailing,
    errors: errorsAmong(diffDiagnostics(baseline, report, match).newDiagnostics),
    unnamedFailures: unnamedFailuresOf(report),
    runs: report.runs.filter((run) => !run.complete || (run.verdict !== 'pass' && isUnaccounted(run))),
  };
}
