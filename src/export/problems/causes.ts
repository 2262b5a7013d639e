/** Failures by their cause, and tests that needed a retry, for the outputs that people read. */
import { type Group, groupsOf } from '../../model/likeness.js';
import type { Case, ReportView, RunView } from '../../model/types.js';
import { plural } from '../words/describe.js';
import { acrossRuns, failuresOf, type Problem } from './problems.js';

/** Of the further failures with one cause, how many are named. */
export const NAMED_ALIKE = 10;

export type Failure = [Problem, RunView];

/** The failures of all runs, those with one cause as one. */
export function causesOf(report: ReportView, named = NAMED_ALIKE): Iterable<Group<Failure>> {
  return groupsOf(
    () => acrossRuns(report, failuresOf),
    ([{ level, message }]) => message && `${level === 'error' ? 'error' : 'test'} ${message}`,
    named,
  );
}

/** `and 59 more with this cause` */
export function moreAlike(count: number): string {
  return `and ${count - 1} more with this cause`;
}

/** In a group this small the numbers may be what matters, as in two failed assertions. */
const FEW = 5;

/** `: ` and the first line of an item's message, where that adds something to the first item's. */
export function ownWords<T>({ first, count }: Group<T>, item: T, messageOf: (item: T) => string | undefined): string {
  const message = messageOf(item);
  return count <= FEW && message && message !== messageOf(first) ? `: ${message.split('\n', 1)[0]}` : '';
}

export function* flakyOf(run: RunView): Generator<Case> {
  for (const one of run.cases) if (one.retries && one.status === 'passed') yield one;
}

export function countFlaky(runs: readonly RunView[]): number {
  let count = 0;
  for (const run of runs) for (const _ of flakyOf(run)) count++;
  return count;
}

export function describeRetries({ retries = 0 }: Case): string {
  return `passed after ${plural(retries, 'failed attempt')}`;
}
