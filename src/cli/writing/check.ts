/** `--check`, with and without a baseline. */

import { regressionsOf } from '../../compare/baseline.js';
import { across, firstOf } from '../../compare/selections.js';
import { placeOf, plural, titleOf } from '../../export/words/describe.js';
import { joined } from '../../model/sequences.js';
import type { ReportView, RunView } from '../../model/types.js';
import { matchKeys } from '../../store/match.js';
import { tell } from '../terminal.js';

const SHOWN_REASONS = 10;

function describeRun({ format, complete, notes }: RunView): string {
  const what = complete ? 'failed for a reason that the baseline cannot vouch for' : 'is incomplete';
  return `the ${format} run ${what}${notes.length > 0 ? `: ${notes.join('; ')}` : ''}`;
}

export interface Bounds {
  minTests?: number;
  maxWarnings?: number;
}

/** Says on stderr which bound is not kept. */
export function keepsBounds({ counts }: ReportView, { minTests = 0, maxWarnings = Infinity }: Bounds): boolean {
  const ran = counts.executed - counts.skipped;
  if (ran < minTests) tell(`${plural(ran, 'test')} ran, and --min-tests asks for ${minTests}`);
  if (counts.warnings > maxWarnings)
    tell(`${plural(counts.warnings, 'warning')}, and --max-warnings allows ${maxWarnings}`);
  return ran >= minTests && counts.warnings <= maxWarnings;
}

/** Whether the report passes. Against a baseline, says on stderr what is new, which no report shows. */
export function meetsCheck(report: ReportView, baseline: ReportView | undefined): boolean {
  if (!baseline || report.verdict === 'pass') return report.verdict === 'pass';
  const { cases, errors, unnamedFailures, runs } = regressionsOf(baseline, report, matchKeys);
  const unnamed = unnamedFailures > 0 ? [plural(unnamedFailures, 'failure')] : [];
  const reasons = [
    across([runs], describeRun),
    across([unnamed], (failures) => `the log does not name ${failures}, which may be new`),
    across([cases], (one) => `newly failing: ${titleOf(one)}`),
    across([errors], ({ location, message }) => `new error: ${location ? `${placeOf(location)}: ` : ''}${message}`),
  ].reduce(joined);
  for (const reason of firstOf(reasons, SHOWN_REASONS)) tell(reason);
  if (reasons.length > SHOWN_REASONS) tell(`and ${reasons.length - SHOWN_REASONS} more; 'trpi diff' lists them`);
  if (reasons.length === 0) tell('every failure is in the baseline');
  return reasons.length === 0;
}
