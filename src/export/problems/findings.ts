/** Problems as the findings of a code scanner, each of which must have a rule and a file. */
import type { Location, ReportView, RunView } from '../../model/types.js';
import { logOf } from '../words/wording.js';
import { anchored } from './paths.js';
import { acrossRuns, failuresOf, type Problem, warningsOf } from './problems.js';

export interface Finding extends Problem {
  run: RunView;
  rule: string;
  /** What went wrong, without its details. */
  lead: string;
  /** Its place in the source, or else in the log. */
  place: Location;
}

function ruleOf({ origin, level, code }: Problem, run: RunView): string {
  if (origin === 'diagnostic') return code ?? `${run.format}-${level}`;
  return origin === 'case' ? `${level}-test` : origin;
}

function findingOf(given: Problem, run: RunView): Finding {
  const problem = anchored(given);
  const { origin, level, title, location, logLine } = problem;
  const lead = origin === 'case' ? `${title} ${level}` : title || level;
  const place = location ?? { file: logOf(run) || 'log', line: logLine ?? (run.lines.last || undefined) };
  return { ...problem, run, rule: ruleOf(problem, run), lead, place };
}

/** All failures, and then all warnings. */
export function* findingsOf(report: ReportView): Generator<Finding> {
  for (const problemsOf of [failuresOf, warningsOf]) {
    for (const [problem, run] of acrossRuns(report, problemsOf)) yield findingOf(problem, run);
  }
}
