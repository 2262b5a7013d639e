/** A trend as text, Markdown, JSON or a page. */
import type { Analysis } from '../../../trend/types.js';
import type { ExportOptions } from '../../exporter.js';
import { inert } from '../../syntax/inert.js';
import { escapeMarkdown } from '../../syntax/markdown-text.js';
import { painter, type Style } from '../../syntax/paint.js';
import { describeCounts, plural, titleOf } from '../../words/describe.js';
import { shorten } from '../../words/wording.js';
import { html } from './page.js';
import { buildName, describeStep, flakiness, sinceWhen } from './phrases.js';

interface Section {
  title: string;
  style: Style;
  items: string[];
}

/** Items of one section of Markdown, which has to fit a comment or a job summary. */
const MARKDOWN_ITEMS = 100;
/** Characters of a name or a fault. */
const NAME_CHARS = 300;
const STEADY = 'No test is flaky, broken or fixed, and no figure has moved.\n';

const brief = (text: string): string => shorten(text, NAME_CHARS);

function sectionsOf({ trend, last, cut }: Analysis): Section[] {
  const { builds, broken, flaky, fixed, changes } = trend;
  const since = (tests: typeof broken): string[] =>
    tests.map((one) => `${brief(titleOf(one))}: ${sinceWhen(trend, one)}`);
  const marked = (marks: boolean[]): string[] => marks.flatMap((mark, at) => (mark ? [buildName(trend, at)] : []));
  const sections: Section[] = [
    { title: 'Faults of the last build', style: 'red', items: last.faults.map(brief) },
    { title: 'Broken', style: 'red', items: since(broken) },
    {
      title: 'Known flaky, and failing in the last build',
      style: 'yellow',
      items: last.excused.map(titleOf).map(brief),
    },
    { title: 'Flaky', style: 'yellow', items: flaky.map((one) => `${brief(titleOf(one))}: ${flakiness(one)}`) },
    { title: 'Fixed', style: 'green', items: since(fixed) },
    {
      title: 'Figures that moved',
      style: 'bold',
      items: changes.toReversed().map((step) => `${brief(step.figure)}: ${describeStep(trend, step)}`),
    },
    { title: 'Outages', style: 'yellow', items: marked(builds.map(({ outage }) => outage)) },
    { title: 'Incomplete builds', style: 'yellow', items: marked(cut) },
  ];
  return sections.filter(({ items }) => items.length > 0);
}

function headlineOf({ trend: { builds } }: Analysis): string {
  const last = builds.at(-1);
  const outcome = last && [last.verdict, describeCounts(last.counts)].filter(Boolean).join('; ');
  return `${plural(builds.length, 'build')}.${last ? ` The last, ${last.name}: ${outcome}` : ''}`;
}

const line = (text: string): string => inert(`${text.replaceAll('\n', ' ')}\n`);

function* text(analysis: Analysis, options: ExportOptions): Generator<string> {
  const paint = painter(options.colour);
  const sections = sectionsOf(analysis);
  yield line(headlineOf(analysis));
  for (const { title, style, items } of sections) {
    yield `\n${paint(style, `${title} (${items.length})`)}\n`;
    for (const item of items) yield line(`  - ${item}`);
  }
  if (sections.length === 0) yield `\n${STEADY}`;
}

function* markdown(analysis: Analysis): Generator<string> {
  const sections = sectionsOf(analysis);
  yield `## Trend\n\n${line(escapeMarkdown(headlineOf(analysis)))}`;
  for (const { title, items } of sections) {
    yield `\n### ${title} (${items.length})\n\n`;
    for (const item of items.slice(0, MARKDOWN_ITEMS)) yield line(`- ${escapeMarkdown(item)}`);
    if (items.length > MARKDOWN_ITEMS) yield `- … and ${items.length - MARKDOWN_ITEMS} more\n`;
  }
  if (sections.length === 0) yield `\n${STEADY}`;
}

/** Brackets that a CI system would obey are written as escapes. */
function* json({ trend }: Analysis): Generator<string> {
  yield `${JSON.stringify(trend, null, 2).replace(/(?<=##(?:vso|teamcity)?)\[/g, '\\u005b')}\n`;
}

export const TREND_WRITERS = { text, markdown, json, html } satisfies Record<string, typeof text>;
