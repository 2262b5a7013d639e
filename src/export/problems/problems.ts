/** All that is wrong in a run, in one shape, so that no output can show a failed or incomplete run as clean. */
import { isFailure, namedFailures } from '../../model/counts.js';
import { unreadRun } from '../../model/report.js';
import {
  type Case,
  type Diagnostic,
  type Location,
  type ReportView,
  type RunView,
  VERDICTS,
} from '../../model/types.js';
import { plural, titleOf } from '../words/describe.js';
import { reasonOf } from '../words/wording.js';

/** A fault of a run that none of its cases or diagnostics stands for. */
export type Shortfall = 'incomplete-run' | 'unnamed-failures' | 'unlisted-errors' | 'failed-run';

export interface Problem {
  origin: 'case' | 'diagnostic' | Shortfall;
  level: 'failed' | 'broken' | 'error' | 'warning' | 'incomplete';
  /** A test's suite and name, or what went wrong. */
  title: string;
  /** A test's or an error's own words, by which failures with one cause are known. */
  message?: string;
  code?: string;
  /** Why: a message, a stack, a code frame. */
  details?: string;
  location?: Location;
  logLine?: number;
}

/** The runs of a report. One that has none is no pass, so it gets a run that says so. */
export function runsOf({ runs }: ReportView): RunView[] {
  return runs.length > 0 ? runs : [unreadRun({ name: '', path: '' }, 'the report holds no run')];
}

export function worstFirst(runs: readonly RunView[]): RunView[] {
  return runs.toSorted((a, b) => VERDICTS.indexOf(b.verdict) - VERDICTS.indexOf(a.verdict));
}

export function* shortfallsOf(run: RunView): Generator<Problem> {
  if (run.verdict === 'pass') return;
  const details = run.notes.join('\n') || undefined;
  if (!run.complete || run.verdict === 'incomplete') {
    yield { origin: 'incomplete-run', level: 'incomplete', title: 'the run did not reach its end', details };
  }
  if (run.verdict !== 'fail') return;

  const failures = namedFailures(run.cases);
  let errors = 0;
  for (const { severity } of run.diagnostics) if (severity === 'error') errors++;
  const unnamed = run.counts.failed - failures;
  const unlisted = run.counts.errors - errors;
  if (unnamed > 0) {
    const title = `${plural(unnamed, 'failed test')} that the log does not name`;
    yield { origin: 'unnamed-failures', level: 'failed', title };
  }
  if (unlisted > 0) {
    const title = `${plural(unlisted, 'error')} that the log does not list`;
    yield { origin: 'unlisted-errors', level: 'error', title };
  }
  if (failures + errors + run.counts.failed + run.counts.errors === 0) {
    yield { origin: 'failed-run', level: 'failed', title: 'the run failed, with no failed test or error', details };
  }
}

function diagnosticProblem({ severity, message, ...evidence }: Diagnostic): Problem {
  return { origin: 'diagnostic', level: severity, title: message, message, ...evidence };
}

function caseProblem(one: Case): Problem {
  const { location, logLine } = one;
  const level = one.status === 'broken' ? 'broken' : 'failed';
  return {
    origin: 'case',
    level,
    title: titleOf(one),
    message: one.message ?? one.details,
    details: reasonOf(one),
    location,
    logLine,
  };
}

/** Why a run is no pass. Its shortfalls come first, so that they outlast any cut, then its errors and failed tests. */
export function* failuresOf(run: RunView): Generator<Problem> {
  yield* shortfallsOf(run);
  if (run.verdict !== 'fail') return;
  for (const one of run.diagnostics) if (one.severity === 'error') yield diagnosticProblem(one);
  for (const one of run.cases) if (isFailure(one.status)) yield caseProblem(one);
}

export function* warningsOf(run: RunView): Generator<Problem> {
  for (const one of run.diagnostics) if (one.severity === 'warning') yield diagnosticProblem(one);
}

/** The failures or the warnings of every run, each with its run. */
export function* acrossRuns(
  report: ReportView,
  problemsOf: (run: RunView) => Iterable<Problem>,
): Generator<[Problem, RunView]> {
  for (const run of runsOf(report)) for (const problem of problemsOf(run)) yield [problem, run];
}
