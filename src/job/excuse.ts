/** Runs as they stand once it is known that they did not fail their job. */
import { isFailure, namedFailures, noTotals, toCounts } from '../model/counts.js';
import { joined, mapped } from '../model/sequences.js';
import type { Case, Diagnostic, RunView } from '../model/types.js';

/** The format of lines that look like a linter's findings. It cannot know how its tool ended. */
export const ANY_LINTER = 'diagnostics';
/** Tests of a replaced attempt that are followed into the next. */
const MAX_RETRIED = 10_000;

export function hasFailedTests(run: RunView): boolean {
  return run.counts.failed > 0 || namedFailures(run.cases) > 0;
}

/** A pass, whose errors are warnings. One without errors gets the reason as its warning. */
export function excused(run: RunView, reason: string): RunView {
  if (run.verdict === 'pass') return run;
  const { errors, warnings } = run.counts;
  const added: Diagnostic[] = errors > 0 || run.format === ANY_LINTER ? [] : [{ severity: 'warning', message: reason }];
  const softened = mapped(run.diagnostics, (one): Diagnostic => ({ ...one, severity: 'warning' }));
  return {
    ...run,
    verdict: 'pass',
    complete: true,
    counts: { ...run.counts, errors: 0, warnings: errors + warnings + added.length },
    notes: run.format === ANY_LINTER ? [reason] : [...run.notes, reason],
    diagnostics: joined(softened, added),
  };
}

/** A run of `ANY_LINTER` whose step or command failed. */
export function condemned(run: RunView, reason: string): RunView {
  return { ...run, verdict: 'fail', complete: true, notes: [reason] };
}

/** Errors of two runs that are compared. */
const MAX_COMPARED = 100;

/** Whether two builds ran no tests and failed with the same errors, as in a script's own retry loop. */
export function failsAlike(a: RunView, b: RunView): boolean {
  const { errors, executed } = a.counts;
  if (a.format !== b.format || a.kind === 'test' || executed + b.counts.executed > 0 || errors !== b.counts.errors)
    return false;
  if (errors === 0 || errors > MAX_COMPARED || a.diagnostics.length === 0 || !a.complete) return false;
  const [first, second] = [a, b].map(({ diagnostics }) => {
    const found: Diagnostic[] = [];
    for (const one of diagnostics) if (one.severity === 'error') found.push(one);
    return found;
  }) as [Diagnostic[], Diagnostic[]];
  // Packages of one repository may well have the same fault at the same relative path.
  const isSame = ({ message, location }: Diagnostic, at: number): boolean =>
    !location && message === second[at]?.message;
  return a.counts.warnings <= b.counts.warnings && first.every(isSame);
}

/** Without its tests, which the attempt that replaced it counts. */
export function withoutTests(run: RunView): RunView {
  return { ...run, counts: toCounts(noTotals(), run.counts.errors, run.counts.warnings), cases: [] };
}

const keyOf = ({ suite, name }: Case): string => `${suite ?? ''}\n${name}`;

function retriedIn({ cases }: RunView): Map<string, Case> {
  const retried = new Map<string, Case>();
  for (const one of cases) {
    if ((isFailure(one.status) || one.retries) && retried.size < MAX_RETRIED) retried.set(keyOf(one), one);
  }
  return retried;
}

/** Whether `later` ran all that `earlier` did, to its end. */
export function repeats(earlier: RunView, later: RunView): boolean {
  const { executed, skipped } = later.counts;
  const ranAll = executed >= earlier.counts.executed && (skipped <= earlier.counts.skipped || !earlier.complete);
  if (later.format !== earlier.format || !later.complete || !ranAll) return false;
  if (later.cases.length < executed) return true;
  const unseen = new Set(retriedIn(earlier).keys());
  for (const one of later.cases) unseen.delete(keyOf(one));
  return unseen.size === 0;
}

/** `later`, in which the tests that failed in `earlier` count one retry more. */
export function withRetries(earlier: RunView, later: RunView): RunView {
  const retried = retriedIn(earlier);
  const retriesOf = ({ status, retries = 0 }: Case): number => retries + Number(isFailure(status));
  const unnamed = new Map(retried);
  for (const one of later.cases) unnamed.delete(keyOf(one));
  const named = mapped(later.cases, (one) => {
    const before = retried.get(keyOf(one));
    return before ? { ...one, retries: (one.retries ?? 0) + retriesOf(before) } : one;
  });
  // A runner that names only its failures has passed those that it no longer names.
  const namesAll = later.cases.length >= later.counts.executed || later.counts.failed > namedFailures(later.cases);
  const passed = [...(namesAll ? [] : unnamed.values())].map(
    (one): Case => ({
      name: one.name,
      ...(one.suite && { suite: one.suite }),
      status: 'passed',
      retries: retriesOf(one),
    }),
  );
  return { ...later, cases: joined(named, passed.slice(0, later.counts.passed)) };
}
