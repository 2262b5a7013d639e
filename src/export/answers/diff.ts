/** A diff of two reports as text, markdown or JSON. */
import type { CaseChange, Diff } from '../../compare/diff.js';
import type { FigureChange } from '../../compare/diff-figures.js';
import { across, firstOf } from '../../compare/selections.js';
import type { Diagnostic, Sequence } from '../../model/types.js';
import type { ExportOptions } from '../exporter.js';
import { inert } from '../syntax/inert.js';
import { escapeMarkdown } from '../syntax/markdown-text.js';
import { painter, type Style } from '../syntax/paint.js';
import { describeCounts, placeOf, plural, titleOf } from '../words/describe.js';
import { rounded } from '../words/figures.js';
import { shorten } from '../words/wording.js';

interface Section {
  title: string;
  style: Style;
  items: Sequence<string>;
}

/** Items of one section of markdown, which has to fit a comment or a job summary. */
const MARKDOWN_ITEMS = 100;
const ITEM_CHARS = 300;

const flat = (text: string): string => shorten(text, ITEM_CHARS).replaceAll('\n', ' ');

function failureItem(one: CaseChange): string {
  return `${titleOf(one)}${one.location ? ` (${placeOf(one.location)})` : ''}${one.message ? `: ${one.message}` : ''}`;
}

function diagnosticItem({ severity, location, message }: Diagnostic): string {
  return `${location ? `${placeOf(location)}: ` : ''}${severity}: ${message}`;
}

function figureItem({ format, name, units, old, new: now, percent }: FigureChange): string {
  const change = percent === undefined ? '' : ` (${percent > 0 ? '+' : ''}${percent}%)`;
  const [from, to] = rounded(old) === rounded(now) ? [old, now] : [rounded(old), rounded(now)];
  return `${format} ${name}: ${from} → ${to}${units ? ` ${units}` : ''}${change}`;
}

function sectionsOf(diff: Diff): Section[] {
  const unnamed =
    diff.unnamedFailures > 0 ? [`${plural(diff.unnamedFailures, 'failure')} that the log does not name`] : [];
  const sections: Section[] = [
    { title: 'Newly failing', style: 'red', items: across([diff.newlyFailing], failureItem) },
    { title: 'Cannot be compared', style: 'red', items: unnamed },
    { title: 'Fixed', style: 'green', items: across([diff.fixed], titleOf) },
    { title: 'Still failing', style: 'yellow', items: across([diff.stillFailing], titleOf) },
    { title: 'Newly skipped', style: 'yellow', items: across([diff.newlySkipped], titleOf) },
    { title: 'Added', style: 'bold', items: across([diff.added], titleOf) },
    { title: 'Removed', style: 'bold', items: across([diff.removed], titleOf) },
    { title: 'New diagnostics', style: 'red', items: across([diff.newDiagnostics], diagnosticItem) },
    { title: 'Gone diagnostics', style: 'green', items: across([diff.goneDiagnostics], diagnosticItem) },
    { title: 'Figures', style: 'bold', items: across([diff.figures], figureItem) },
  ];
  return sections.filter(({ items }) => items.length > 0);
}

function sideOf({ verdict, counts }: Diff['old']): string {
  return [verdict, describeCounts(counts)].filter(Boolean).join('; ');
}

const UNCHANGED = 'No test, diagnostic or figure has changed.\n';

function* text(diff: Diff, options: ExportOptions): Generator<string> {
  const paint = painter(options.colour);
  const sections = sectionsOf(diff);
  yield `old: ${sideOf(diff.old)}\nnew: ${sideOf(diff.new)}\n`;
  for (const { title, style, items } of sections) {
    yield `\n${paint(style, `${title} (${items.length})`)}\n`;
    for (const item of items) yield inert(`  - ${flat(item)}\n`);
  }
  if (sections.length === 0) yield `\n${UNCHANGED}`;
}

function* markdown(diff: Diff): Generator<string> {
  const sections = sectionsOf(diff);
  yield `## Changes\n\n- **Old:** ${sideOf(diff.old)}\n- **New:** ${sideOf(diff.new)}\n`;
  for (const { title, items } of sections) {
    yield `\n### ${title} (${items.length})\n\n`;
    for (const item of firstOf(items, MARKDOWN_ITEMS)) yield `- ${escapeMarkdown(flat(item))}\n`;
    if (items.length > MARKDOWN_ITEMS) yield `- … and ${items.length - MARKDOWN_ITEMS} more\n`;
  }
  if (sections.length === 0) yield `\n${UNCHANGED}`;
}

const indented = (value: unknown, margin: string): string => JSON.stringify(value, null, 2).replaceAll('\n', margin);

function* jsonList(items: Iterable<unknown>): Generator<string> {
  let lead = '[';
  for (const item of items) {
    yield `${lead}\n    ${indented(item, '\n    ')}`;
    lead = ',';
  }
  yield lead === '[' ? '[]' : '\n  ]';
}

/** As `JSON.stringify` with an indent of two would, but an item at a time. */
function* json(diff: Diff): Generator<string> {
  let lead = '{';
  for (const [key, value] of Object.entries(diff) as [string, Diff[keyof Diff]][]) {
    yield `${lead}\n  "${key}": `;
    if (typeof value === 'object' && Symbol.iterator in value) yield* jsonList(value);
    else yield indented(value, '\n  ');
    lead = ',';
  }
  yield '\n}\n';
}

export const DIFF_WRITERS = { text, markdown, json } satisfies Record<string, typeof text>;
