/** Runs that stand for how a step or a command ended, where no tool's output does. */
import { normalDiagnostic } from '../model/normalise.js';
import { EXIT_FORMATS, type Findings } from '../model/report.js';
import { mapped } from '../model/sequences.js';
import type { Diagnostic, RunView } from '../model/types.js';
import { Session, type Surroundings } from '../parser/session.js';
import { toCause } from '../why/budget.js';
import { kindOfEnding } from '../why/endings.js';
import { kindOf } from '../why/kinds.js';
import type { Lead } from '../why/types.js';
import { isNoise } from '../why/weigh.js';

/** Of the causes of a bad exit, how many are in its details, and how many lines of each. */
const DETAILED_CAUSES = 3;
const DETAILED_LINES = 8;
const SUMMARY_CHARS = 300;

/** `reason` is the line that tells of the exit, and `leads` are the possible causes of it, best first. */
export function exitDiagnostic(reason: string, leads: readonly Lead[]): Diagnostic {
  const [best] = leads;
  const told = kindOfEnding(reason);
  const found = best && best.kind !== 'unknown' ? best.kind : undefined;
  // What a step printed before it was stopped is not why it was stopped.
  const summary = told && told !== found ? undefined : best?.summary.slice(0, SUMMARY_CHARS);
  const details = leads
    .slice(0, DETAILED_CAUSES)
    .flatMap((lead) => toCause(lead, DETAILED_LINES).lines)
    .filter(({ text }) => text !== reason)
    .map(({ number, text }) => `${number} | ${text}`);
  return {
    severity: 'error',
    message: summary && summary !== reason.trim() ? `${summary} (${reason.trim()})` : reason,
    code: told ?? found ?? (best ? 'unknown' : kindOf(reason)),
    details: details.join('\n'),
  };
}

/** Errors of a run among which one that says why is looked for. */
const MAX_ECHOES = 10;

/** A run whose errors only echo a bad exit, as `make: *** [all] Error 1` does, with the cause in the first of them. */
export function withCause(run: RunView, leads: () => readonly Lead[]): RunView {
  if (run.counts.failed > 0 || run.counts.errors > MAX_ECHOES || Object.hasOwn(EXIT_FORMATS, run.format)) return run;
  const errors: Diagnostic[] = [];
  for (const one of run.diagnostics) if (one.severity === 'error') errors.push(one);
  const [first] = errors;
  if (!first || !errors.every(({ message, details }) => !details && isNoise(message))) return run;
  const told = normalDiagnostic({ ...first, ...exitDiagnostic(first.message, leads()) });
  const isFirst = ({ severity, logLine }: Diagnostic): boolean => severity === 'error' && logLine === first.logLine;
  return { ...run, diagnostics: mapped(run.diagnostics, (one) => (isFirst(one) ? told : one)) };
}

export function exitRun(
  format: keyof typeof EXIT_FORMATS,
  said: Diagnostic | { note: string },
  surroundings: Surroundings,
  line = 0,
): Findings {
  const session = new Session({ format, description: '', kind: 'build' });
  session.attach(surroundings);
  session.claim(line);
  if ('note' in said) session.run.addNote(said.note);
  else session.run.addDiagnostic(said, line);
  return session.finish();
}
