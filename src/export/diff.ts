/** A diff of two reports as text, markdown or JSON. */
import type { CaseChange, Diff } from '../model/diff.js';
import type { FigureChange } from '../model/diff-figures.js';
import type { Diagnostic } from '../model/types.js';
import { describeCounts, placeOf, plural, titleOf } from './describe.js';
import type { ExportOptions } from './exporter.js';
import { rounded } from './figures.js';
import { inert } from './inert.js';
import { escapeMarkdown } from './markdown-text.js';
import { painter, type Style } from './paint.js';
import { shorten } from './wording.js';

interface Section {
  title: string;
  style: Style;
  items: string[];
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
    { title: 'Newly failing', style: 'red', items: diff.newlyFailing.map(failureItem) },
    { title: 'Cannot be compared', style: 'red', items: unnamed },
    { title: 'Fixed', style: 'green', items: diff.fixed.map(titleOf) },
    { title: 'Still failing', style: 'yellow', items: diff.stillFailing.map(titleOf) },
    { title: 'Newly skipped', style: 'yellow', items: diff.newlySkipped.map(titleOf) },
    { title: 'Added', style: 'bold', items: diff.added.map(titleOf) },
    { title: 'Removed', style: 'bold', items: diff.removed.map(titleOf) },
    { title: 'New diagnostics', style: 'red', items: diff.newDiagnostics.map(diagnosticItem) },
    { title: 'Gone diagnostics', style: 'green', items: diff.goneDiagnostics.map(diagnosticItem) },
    { title: 'Figures', style: 'bold', items: diff.figures.map(figureItem) },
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
    for (const item of items.slice(0, MARKDOWN_ITEMS)) yield `- ${escapeMarkdown(flat(item))}\n`;
    if (items.length > MARKDOWN_ITEMS) yield `- … and ${items.length - MARKDOWN_ITEMS} more\n`;
  }
  if (sections.length === 0) yield `\n${UNCHANGED}`;
}

function* json(diff: Diff): Generator<string> {
  yield `${JSON.stringify(diff, null, 2)}\n`;
}

export const DIFF_WRITERS = { text, markdown, json } satisfies Record<string, typeof text>;
