/** For outputs that know only tests: whatever else keeps a run from passing becomes a test that did not pass. */
import type { Case, Diagnostic, RunView } from '../../model/types.js';
import { describeCounts, placeOf } from '../words/describe.js';
import { type Shortfall, shortfallsOf } from './problems.js';

export interface StandIn extends Case {
  origin: 'error' | Shortfall;
}

/** Consumers follow a test from build to build by its name, so these hold no number. */
const NAMES: Record<Shortfall, string> = {
  'incomplete-run': 'the run is incomplete',
  'unnamed-failures': 'unnamed failures',
  'unlisted-errors': 'unnamed errors',
  'failed-run': 'the run failed',
};

/** Of an error's message, in the name of its case. */
const NAME_CHARS = 120;

function ofError({ message, code, details, location }: Diagnostic, suite: string): StandIn {
  const [firstLine = ''] = message.split('\n', 1);
  const gist = [...firstLine].slice(0, NAME_CHARS).join('');
  const name = `error${location ? ` at ${placeOf(location)}` : ''}: ${gist}`;
  return { origin: 'error', name, suite, status: 'broken', rawStatus: code, message, details, location };
}

/** At least one for every run that is no pass and names no failed test; none for a run that passed. */
export function* standIns(run: RunView): Generator<StandIn> {
  const suite = run.format;
  if (run.verdict === 'pass') return;
  for (const one of run.diagnostics) if (one.severity === 'error') yield ofError(one, suite);
  for (const problem of shortfallsOf(run)) {
    const origin = problem.origin as Shortfall;
    const status = origin === 'unnamed-failures' ? 'failed' : 'broken';
    yield { origin, name: NAMES[origin], suite, status, message: problem.details ?? problem.title };
  }
}

/** For an output that may not be empty, where a run has passed without naming a test. */
export function wholeRunCase({ format, counts, durationMs }: RunView): Case {
  return { name: 'the run passed', suite: format, status: 'passed', durationMs, message: describeCounts(counts) };
}
