/** The report in GitHub's Markdown, for a job summary. */

import type { Group } from '../../model/likeness.js';
import type { ReportView, RunView, TableView, Verdict } from '../../model/types.js';
import {
  causesOf,
  countFlaky,
  describeRetries,
  type Failure,
  flakyOf,
  moreAlike,
  ownWords,
} from '../problems/causes.js';
import { acrossRuns, type Problem, runsOf, warningsOf, worstFirst } from '../problems/problems.js';
import { codeBlock, escapeMarkdown } from '../syntax/markdown-text.js';
import { describeCounts, describeDuration, plural, titleOf } from '../words/describe.js';
import { figuresOf, rounded } from '../words/figures.js';
import { headingOf, logOf, runName, shorten, subjectOf, whereOf } from '../words/wording.js';

/** Bytes of each section, so that none crowds out another. GitHub drops a step's summary that passes 1 MiB. */
const BUDGET = { runs: 20_000, failures: 400_000, flaky: 20_000, warnings: 30_000, notes: 20_000, figures: 30_000 };
/** Later failures get a line each. */
const DETAILED_FAILURES = 50;
const DETAIL_CHARS = 4000;
const LINE_CHARS = 400;

const HEADING: Record<Verdict, string> = { pass: '✅ Passed', fail: '❌ Failed', incomplete: '⚠️ Incomplete' };

function text(value: string): string {
  return escapeMarkdown(shorten(value, LINE_CHARS));
}

function row(cells: readonly (string | number)[]): string {
  return `| ${cells.join(' | ')} |\n`;
}

function tableHead(words: readonly string[], numbers: readonly string[]): string {
  return row([...words, ...numbers]) + row([...words.map(() => '---'), ...numbers.map(() => '--:')]);
}

interface Section<T> {
  head: string;
  items: Iterable<T>;
  write(item: T, index: number): string;
  /** How many an item stands for, where that is not one. */
  size?(item: T): number;
  budget: number;
  /** What the items are, for the count of those that did not fit. */
  noun: string;
}

/** Nothing at all without items. */
function* section<T>({ head, items, write, size, budget, noun }: Section<T>): Generator<string> {
  let left = budget;
  let shown = 0;
  let cut = 0;
  for (const item of items) {
    if (shown + cut === 0) yield `\n${head}`;
    const block = cut > 0 ? '' : write(item, shown);
    left -= Buffer.byteLength(block);
    if (left < 0) cut += size?.(item) ?? 1;
    else {
      shown++;
      yield block;
    }
  }
  if (cut > 0) yield `\n… and ${plural(cut, `more ${noun}`)}.\n`;
}

function runRow(run: RunView): string {
  const { passed, failed, skipped, inconclusive, errors, warnings } = run.counts;
  const counts = [passed, failed, skipped, inconclusive, errors, warnings].map((count) => count || '');
  const time = run.durationMs === undefined ? '' : describeDuration(run.durationMs);
  return row([HEADING[run.verdict], text(run.format), text(logOf(run)), ...counts, time]);
}

function problemLine(problem: Problem, run?: RunView): string {
  const { title, code } = problem;
  const where = text(whereOf(problem, run && runName(run)));
  return `${text(title)}${code ? ` ${text(`[${code}]`)}` : ''}${where && ` (${where})`}`;
}

function* flakyLines(runs: readonly RunView[]): Generator<string> {
  for (const run of runs) for (const one of flakyOf(run)) yield `- ${text(titleOf(one))} (${describeRetries(one)})\n`;
}

function* notesOf(runs: readonly RunView[]): Generator<string> {
  for (const run of runs) {
    const properties = Object.entries(run.properties).map(([key, value]) => `${key}: ${value}`);
    for (const note of [...run.notes, ...properties]) yield `- ${text(run.format)}: ${text(note)}\n`;
  }
}

function* figureRows(tables: readonly TableView[]): Generator<string> {
  for (const table of tables) {
    for (const { count, min, mean, max, ...column } of figuresOf(table)) {
      yield row([text(table.name), text(headingOf(column)), count, min, count === 1 ? min : rounded(mean), max]);
    }
  }
}

export function* markdown(report: ReportView): Generator<string> {
  const runs = runsOf(report);
  const name = text(subjectOf(report));
  const flaky = countFlaky(runs);
  const counts = describeCounts(report.counts, flaky);
  const describe = ([problem, run]: Failure): string => problemLine(problem, runs.length > 1 ? run : undefined);

  yield `## ${HEADING[report.verdict]}${name && `: ${name}`}\n`;
  if (counts) yield `\n${counts}\n`;
  yield* section({
    head: tableHead(
      ['Verdict', 'Format', 'Log'],
      ['Passed', 'Failed', 'Skipped', 'Inconclusive', 'Errors', 'Warnings', 'Time'],
    ),
    items: worstFirst(runs),
    write: runRow,
    budget: BUDGET.runs,
    noun: 'run',
  });
  yield* section({
    head: '### Failures\n',
    items: causesOf(report),
    write: (group, index) => {
      const { first, count, others } = group;
      const said = (other: Failure): string =>
        text(ownWords(group, other, ([one]) => (one.origin === 'case' ? one.message : undefined)));
      const [{ level, details }] = first;
      const isDetailed = index < DETAILED_FAILURES;
      const frame = details && isDetailed ? `\n${codeBlock(shorten(details, DETAIL_CHARS))}` : '';
      const named = isDetailed ? others.map((other) => `- ${describe(other)}${said(other)}\n`).join('') : '';
      const alike = count > 1 ? `\n… ${moreAlike(count)}${named ? `:\n\n${named}` : '.\n'}` : '';
      return `\n**${level}** ${describe(first)}\n${frame}${alike}`;
    },
    size: ({ count }: Group<Failure>) => count,
    budget: BUDGET.failures,
    noun: 'failure',
  });
  yield* section({
    head: '### Flaky tests\n\n',
    items: flaky > 0 ? flakyLines(runs) : [],
    write: String,
    budget: BUDGET.flaky,
    noun: 'flaky test',
  });
  yield* section({
    head: '### Warnings\n\n',
    items: acrossRuns(report, warningsOf),
    write: (item) => `- ${describe(item)}\n`,
    budget: BUDGET.warnings,
    noun: 'warning',
  });
  yield* section({ head: '### Notes\n\n', items: notesOf(runs), write: String, budget: BUDGET.notes, noun: 'note' });
  yield* section({
    head: `### Figures\n\n${tableHead(['Table', 'Column'], ['Values', 'Min', 'Mean', 'Max'])}`,
    items: figureRows(runs.flatMap((run) => run.tables)),
    write: String,
    budget: BUDGET.figures,
    noun: 'figure',
  });
}
