/** What the CI system's own word, once the whole log is read, makes of each run. */
import type { Step } from '../model/step.js';
import type { RunView } from '../model/types.js';
import {
  ANY_LINTER,
  condemned,
  excused,
  failsAlike,
  hasFailedTests,
  repeats,
  withoutTests,
  withRetries,
} from './excuse.js';

export interface StepRun {
  run: RunView;
  step: Step;
}

export interface Word {
  /** Whether the CI system said that the job which this step is part of passed. */
  jobPassed(step: Step): boolean;
  /** The last line in which it said how anything ended. */
  lastVerdict: number;
}

/** Their tools exit with 0 on a fault that is as real as a failed test. */
const NEVER_EXCUSED = new Set(['sanitizer', 'valgrind']);
/** Runs around an attempt among which the one that replaced it is looked for. */
const RETRY_REACH = 200;

const REPLACED = 'this attempt was replaced by a retry';
const JOB_PASSED = 'the CI system says that the job passed all the same';

/** An attempt counts as replaced only once the log has shown how the retry ended. */
function isReplaced(step: Step, word: Word): boolean {
  return step.within(({ outcome, ending }) => outcome === 'replaced' && (ending?.number ?? 0) < word.lastVerdict);
}

/** Nothing where a later attempt tells the same. Changes the run that has taken its place. */
function afterRetry(one: StepRun, near: readonly StepRun[]): RunView | undefined {
  const { run, step } = one;
  const alike = near.filter((other) => other.run.format === run.format);
  const later = alike
    .slice(alike.indexOf(one) + 1)
    .filter((other) => isRetryOf(step, other.step) && other.step !== step);
  if (run.counts.executed === 0) return later[0]?.run.verdict === 'fail' ? undefined : excused(run, REPLACED);

  // Of several runs in one attempt, the same is the one in the same place.
  const attemptOf = (of: StepRun): StepRun[] => alike.filter((other) => other.step === of.step);
  const isInPlace = (other: StepRun): boolean =>
    attemptOf(other).length >= attemptOf(one).length && attemptOf(other).indexOf(other) === attemptOf(one).indexOf(one);
  const again = later.find((other) => isInPlace(other) && repeats(run, other.run));
  if (!again) return hasFailedTests(run) ? run : excused(run, REPLACED);
  again.run = withRetries(run, again.run);
  return run.verdict === 'pass' || again.run.verdict === 'fail' ? undefined : excused(withoutTests(run), REPLACED);
}

/** Whether `later` is part of the next attempt of what ran in `step`, or of one after that. */
function isRetryOf(step: Step, later: Step): boolean {
  return later.within(
    ({ retryOf }) => retryOf !== undefined && step.within((one) => one === retryOf || one.retryOf === retryOf),
  );
}

function inPassedJob(run: RunView, step: Step): RunView {
  if (hasFailedTests(run) || NEVER_EXCUSED.has(run.format)) return run;
  // A runner that broke off, or could not load a suite, leaves tests unaccounted for.
  const isCaught = step.judged?.outcome === 'failed' && (run.complete || run.kind !== 'test');
  const isSetAside = isCaught || step.within(({ isAside }) => isAside);
  return isSetAside || run.kind === 'build' || run.kind === 'lint' ? excused(run, JOB_PASSED) : run;
}

function ofAnyLinter(run: RunView, step: Step): RunView {
  const outcome = step.judged?.outcome;
  if (outcome === 'passed') return excused(run, 'the step that printed these passed');
  return outcome === 'failed' ? condemned(run, 'the step that printed these failed') : run;
}

/** `all` is in the log's order. */
export function settle(all: readonly StepRun[], word: Word): RunView[] {
  return all.flatMap((one, at) => {
    const { step } = one;
    if (isReplaced(step, word))
      return afterRetry(one, all.slice(Math.max(0, at - RETRY_REACH), at + RETRY_REACH)) ?? [];
    const next = all[at + 1];
    if (next?.step === step && failsAlike(one.run, next.run)) return [];
    const run = one.run.format === ANY_LINTER ? ofAnyLinter(one.run, step) : one.run;
    return word.jobPassed(step) ? inPassedJob(run, step) : run;
  });
}
