/** The top of the page, and the list of runs. */
import { OUTCOMES } from '../../../model/counts.js';
import { COMPONENT_DETAILS, type ReportView, type RunView, type Verdict } from '../../../model/types.js';
import { runsOf, worstFirst } from '../../problems/problems.js';
import { describeCounts, describeDuration } from '../../words/describe.js';
import { logOf, subjectOf } from '../../words/wording.js';
import { card, entry } from './entry.js';
import { amount, type Markup, markup, numeral } from './markup.js';

/** With more runs than this, each starts closed. */
const OPEN_RUNS = 3;

export const VERDICT_WORD: Record<Verdict, string> = { pass: 'Passed', fail: 'Failed', incomplete: 'Incomplete' };
const VERDICT_SIGN: Record<Verdict, string> = { pass: '✓', fail: '✕', incomplete: '!' };

function tiles({ counts }: ReportView, flaky: number): Markup[] {
  const all: [count: number, level: string, label: string][] = [
    [counts.executed, 'total', counts.executed === 1 ? 'test' : 'tests'],
    ...OUTCOMES.map((outcome): [number, string, string] => [counts[outcome], outcome, outcome]),
    [flaky, 'flaky', 'flaky'],
    [counts.errors, 'error', counts.errors === 1 ? 'error' : 'errors'],
    [counts.warnings, 'warning', counts.warnings === 1 ? 'warning' : 'warnings'],
  ];
  return all
    .filter(([count]) => count > 0)
    .map(([count, level, label]) => markup`<li class="${level}"><b>${numeral(count)}</b> ${label}</li>`);
}

/** The share of each outcome. It is left out where it would be all green for a report that is no pass. */
function bar({ counts, verdict }: ReportView): Markup | false {
  const parts = OUTCOMES.filter((outcome) => counts[outcome] > 0).map(
    (outcome) => markup`<span class="${outcome}" style="flex-grow:${counts[outcome]}"></span>`,
  );
  const misleads = verdict !== 'pass' && counts.failed === 0;
  return parts.length > 0 && !misleads && markup`<div class="bar" aria-hidden="true">${parts}</div>`;
}

export function banner(report: ReportView, flaky: number): Markup {
  const { verdict, runs } = report;
  const formats = [...new Set(runs.map((run) => run.format))].join(', ');
  const timed = runs.length > 0 && runs.every((run) => run.durationMs !== undefined);
  const facts = [
    subjectOf(report),
    runs.length > 1 ? `${amount(runs.length, 'run')} of ${formats}` : formats,
    timed && describeDuration(runs.reduce((sum, run) => sum + (run.durationMs ?? 0), 0)),
  ];
  return markup`<header class="banner ${verdict}">
<div class="verdict"><span class="sign" aria-hidden="true">${VERDICT_SIGN[verdict]}</span>
<div><h1>${VERDICT_WORD[verdict]}</h1><p>${facts.filter(Boolean).join(' · ')}</p></div></div>
<ul class="tiles">${tiles(report, flaky)}</ul>${bar(report)}</header>\n`;
}

function definitions(pairs: readonly (readonly [string, string | number | undefined])[]): Markup | false {
  const items = pairs
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => markup`<dt>${key}</dt><dd>${value}</dd>`);
  return items.length > 0 && markup`<dl>${items}</dl>`;
}

function runEntry(run: RunView, open: boolean): Markup {
  const { lines, notes, attachments = [], durationMs } = run;
  const facts = definitions([
    ['log', lines.last > 0 ? `${logOf(run)}, lines ${lines.first}–${lines.last}` : logOf(run)],
    ...notes.map((note) => ['note', note] as const),
    ...Object.entries(run.properties),
    ...attachments.map((one) => [one.name, [one.description, one.path].filter(Boolean).join(', ')] as const),
  ]);
  return entry({
    level: run.verdict,
    title: [run.format, run.source.name].filter(Boolean).join(' in '),
    remark: describeCounts(run.counts),
    aside: durationMs === undefined ? undefined : describeDuration(durationMs),
    more: markup`${facts}`,
    open,
  });
}

export function* runList(report: ReportView): Generator<Markup> {
  const runs = runsOf(report);
  yield* card(
    worstFirst(runs).map((run) => runEntry(run, runs.length <= OPEN_RUNS)),
    'run',
  );
  const details = definitions(COMPONENT_DETAILS.map((field) => [field, report.component[field]]));
  if (details) yield markup`<div class="card"><h3>Component</h3><div class="body">${details}</div></div>`;
}
