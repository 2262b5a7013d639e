/** What changed between two reports. Its lists are views of theirs: only a few bytes for each item are in memory. */
import { isFailure } from '../model/counts.js';
import { joined } from '../model/sequences.js';
import { type Case, type Diagnostic, type ReportView, type Sequence, STATUSES, type Status } from '../model/types.js';
import { diffFigures, type FigureChange } from './diff-figures.js';
import { across, marked } from './selections.js';

/** For each key of `now`, the place of the same key in `old`, or -1. Namesakes are matched in their order. */
export type Match = (old: Sequence<string>, now: Sequence<string>) => Int32Array;

type Side = Pick<ReportView, 'verdict' | 'counts'>;

/** A case as it is now, or as it last was if it is gone. `was` is its earlier status, where the old report names it. */
export interface CaseChange extends Pick<Case, 'name' | 'suite' | 'status' | 'message' | 'location'> {
  was?: Status;
}

const CHANGES = ['newlyFailing', 'fixed', 'stillFailing', 'newlySkipped', 'added', 'removed'] as const;
type Change = (typeof CHANGES)[number];

export type CaseChanges = Record<Change, Sequence<CaseChange>>;

export interface Diff extends CaseChanges {
  old: Side;
  new: Side;
  /** Failures of the new report that only its totals tell of, so that nothing can be said of them. */
  unnamedFailures: number;
  newDiagnostics: Sequence<Diagnostic>;
  goneDiagnostics: Sequence<Diagnostic>;
  figures: FigureChange[];
}

/** The suite's length tells where it ends, whatever it holds. */
const caseKey = ({ suite = '', name }: Case): string => `${suite.length}:${suite}${name}`;

/** Without line numbers, in the message too: a diagnostic that has moved is the same one. */
function diagnosticKey({ severity, location, code = '', message }: Diagnostic): string {
  return JSON.stringify([severity, location?.file ?? '', code, message.replace(/(?<=\w:|\bline )\d+/g, '')]);
}

function changeOf({ name, suite, status, message, location }: Case, was?: Status): CaseChange {
  return { name, suite, status, was, message, location };
}

function namesEveryTest({ runs }: ReportView): boolean {
  return runs.every((run) => run.cases.length >= run.counts.executed);
}

function classify(now: Status, was: Status | undefined, couldBeNamed: boolean): Change | undefined {
  if (isFailure(now)) return was && isFailure(was) ? 'stillFailing' : 'newlyFailing';
  if (!was) return couldBeNamed ? 'added' : undefined;
  if (now === 'passed') return isFailure(was) ? 'fixed' : undefined;
  return was === 'passed' || isFailure(was) ? 'newlySkipped' : undefined;
}

export function unnamedFailuresOf({ runs }: ReportView): number {
  let unnamed = 0;
  for (const run of runs) {
    let left = run.counts.failed;
    for (const one of left > 0 ? run.cases : []) if (isFailure(one.status)) left--;
    unnamed += Math.max(0, left);
  }
  return unnamed;
}

/** What it means that a case of that status is not in `now`. */
function classifyGone(now: ReportView): (was: Status) => Change | undefined {
  // A whole log that names its failures and nothing else shows a fix by not naming the test.
  const namesAll = namesEveryTest(now);
  const silenceIsPass = !namesAll && now.runs.every((run) => run.complete) && unnamedFailuresOf(now) === 0;
  return (was) => {
    if (silenceIsPass && isFailure(was)) return 'fixed';
    return namesAll || isFailure(was) ? 'removed' : undefined;
  };
}

const markOf = (change: Change | undefined): number => (change ? CHANGES.indexOf(change) : -1);

function statusesOf(lists: readonly Sequence<Case>[]): (place: number) => Status | undefined {
  const indexes = across(lists, ({ status }) => STATUSES.indexOf(status));
  const kept = new Int8Array(indexes.length);
  let at = 0;
  for (const index of indexes) kept[at++] = index;
  return (place) => (place < 0 ? undefined : STATUSES[kept[place] as number]);
}

export function diffCases(old: ReportView, now: ReportView, match: Match): CaseChanges {
  const [before = [], after = []] = [old, now].map(({ runs }) => runs.map((run) => run.cases));
  const oldKeys = across(before, caseKey);
  const partners = match(oldKeys, across(after, caseKey));
  const [oldStatus, nowStatus] = [statusesOf(before), statusesOf(after)];
  const was = (place: number): Status | undefined => oldStatus(partners[place] as number);

  const [oldNamesAll, goneAs] = [namesEveryTest(old), classifyGone(now)];
  const marks = new Int8Array(partners.length).map((_, place) =>
    markOf(classify(nowStatus(place) as Status, was(place), oldNamesAll)),
  );
  const goneMarks = new Int8Array(oldKeys.length).map((_, place) => markOf(goneAs(oldStatus(place) as Status)));
  for (const place of partners) if (place >= 0) goneMarks[place] = markOf(undefined);

  const present = (change: Change): Sequence<CaseChange> =>
    marked(after, marks, markOf(change), (one, place) => changeOf(one, was(place)));
  const silentlyFixed = marked(before, goneMarks, markOf('fixed'), ({ name, suite, status }) =>
    changeOf({ name, suite, status: 'passed' }, status),
  );
  return {
    newlyFailing: present('newlyFailing'),
    fixed: joined(present('fixed'), silentlyFixed),
    stillFailing: present('stillFailing'),
    newlySkipped: present('newlySkipped'),
    added: present('added'),
    removed: marked(before, goneMarks, markOf('removed'), (one) => changeOf(one, one.status)),
  };
}

export function diffDiagnostics(
  old: ReportView,
  now: ReportView,
  match: Match,
): Pick<Diff, 'newDiagnostics' | 'goneDiagnostics'> {
  const [before = [], after = []] = [old, now].map(({ runs }) => runs.map((run) => run.diagnostics));
  const oldKeys = across(before, diagnosticKey);
  const partners = match(oldKeys, across(after, diagnosticKey));
  const [isKept, isKnown] = [new Int8Array(oldKeys.length), new Int8Array(partners.length)];
  partners.forEach((partner, place) => {
    if (partner >= 0) isKept[partner] = isKnown[place] = 1;
  });
  return {
    newDiagnostics: marked(after, isKnown, 0, (one) => one),
    goneDiagnostics: marked(before, isKept, 0, (one) => one),
  };
}

export function diff(old: ReportView, now: ReportView, match: Match): Diff {
  return {
    old: { verdict: old.verdict, counts: old.counts },
    new: { verdict: now.verdict, counts: now.counts },
    ...diffCases(old, now, match),
    unnamedFailures: unnamedFailuresOf(now),
    ...diffDiagnostics(old, now, match),
    figures: diffFigures(old, now),
  };
}
