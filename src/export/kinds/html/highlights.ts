/** The causes, the flaky tests and the slowest, written out so that they show without the page's script. */

import type { Group } from '../../../model/likeness.js';
import type { Case, ReportView } from '../../../model/types.js';
import { kindOfCase, kindOfError } from '../../../why/records.js';
import { causesOf, describeRetries, type Failure, flakyOf, moreAlike } from '../../problems/causes.js';
import { describeDuration, titleOf } from '../../words/describe.js';
import { reasonOf, runName, whereOf } from '../../words/wording.js';
import { card, entry } from './entry.js';
import { amount, type Markup, markup, numeral } from './markup.js';

/** Further causes would slow the page down. The lists of tests and diagnostics have every failure. */
const WRITTEN_CAUSES = 500;
const OPEN_CAUSES = 5;
const NAMED_ALIKE = 100;
const SLOWEST = 10;

function kindOf([problem, { kind }]: Failure): string | undefined {
  const { origin, message = '' } = problem;
  if (origin === 'case') return kindOfCase(message, kind);
  return origin === 'diagnostic' ? kindOfError({ ...problem, message }, kind) : undefined;
}

function causeEntry({ first, count, others }: Group<Failure>, withRun: boolean, open: boolean): Markup {
  const placed = ([problem, run]: Failure): string => whereOf(problem, withRun ? runName(run) : undefined);
  const [{ level, title, code, details }] = first;
  const kind = kindOf(first);
  const alike = others.map((other) => markup`<li>${other[0].title} <small>${placed(other)}</small></li>`);
  const more = markup`<details class="fold"><summary>${moreAlike(count)}</summary><ul>${alike}${
    count - 1 > others.length && markup`<li>…</li>`
  }</ul></details>`;
  const aside = [kind !== 'unknown' && kind, count > 1 && `×${numeral(count)}`].filter(Boolean).join(' ');
  const remark = code === kind ? undefined : code;
  return entry({
    level,
    title,
    remark,
    aside,
    where: placed(first),
    details,
    more: count > 1 ? more : undefined,
    open,
  });
}

export function* causeList(report: ReportView): Generator<Markup> {
  const entries: Markup[] = [];
  let left = 0;
  for (const group of causesOf(report, NAMED_ALIKE)) {
    const [{ origin }] = group.first;
    if (entries.length >= WRITTEN_CAUSES && (origin === 'case' || origin === 'diagnostic')) left += group.count;
    else entries.push(causeEntry(group, report.runs.length > 1, entries.length < OPEN_CAUSES));
  }
  yield* card(entries, 'cause');
  if (left > 0) yield markup`<p class="hint">… and ${amount(left, 'more failure')}, in the lists below.</p>`;
}

export function* flakyList({ runs }: ReportView): Generator<Markup> {
  const entries: Markup[] = [];
  for (const run of runs) {
    for (const one of flakyOf(run)) {
      if (entries.length >= WRITTEN_CAUSES) break;
      entries.push(entry({ level: 'flaky', title: titleOf(one), aside: describeRetries(one), details: reasonOf(one) }));
    }
  }
  yield* card(entries, 'flaky test');
}

type Timed = Case & { durationMs: number };

/** Slowest first, and in the log's order among equals. */
export function slowestOf({ runs }: ReportView): Timed[] {
  const slowest: Timed[] = [];
  for (const run of runs) {
    for (const one of run.cases) {
      const { durationMs = 0 } = one;
      if (durationMs <= (slowest[SLOWEST - 1]?.durationMs ?? 0)) continue;
      slowest.push({ ...one, durationMs });
      slowest.sort((a, b) => b.durationMs - a.durationMs).splice(SLOWEST);
    }
  }
  return slowest;
}

export function slowestList(slowest: readonly Timed[]): Markup {
  const longest = slowest[0]?.durationMs ?? 1;
  const items = slowest.map(
    (one) => markup`<li><span class="title">${titleOf(one)}</span>
<span class="meter" aria-hidden="true"><span style="width:${Math.ceil((100 * one.durationMs) / longest)}%"></span></span>
<small class="aside">${describeDuration(one.durationMs)}</small></li>\n`,
  );
  return markup`<ol class="card slowest">${items}</ol>`;
}
