/** A trend as one page that needs no other file, and no script. */
import { style, trendStyle } from 'virtual:page-assets';
import type { Analysis, ChangedFigure, FigureStep, Trend } from '../../../trend/types.js';
import { amount, Markup, markup, numeral } from '../../kinds/html/markup.js';
import { describeDuration } from '../../words/describe.js';
import { grid } from './grid.js';
import { buildName, describeStep, excusesOf, reasonsAgainst } from './phrases.js';
import { plot } from './plot.js';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'";
/** Lines of the list at the top. The grid and the plots have them all. */
const SHOWN_REASONS = 20;

function banner({ builds, broken, flaky, fixed, changes }: Trend, heading: string, passes: boolean): Markup {
  const counts: [count: number, tone: string, label: string][] = [
    [broken.length, 'broken', 'broken'],
    [flaky.length, 'warning', 'flaky'],
    [fixed.length, 'passed', 'fixed'],
    [changes.length, 'total', changes.length === 1 ? 'step' : 'steps'],
    [builds.filter(({ outage }) => outage).length, 'inconclusive', 'outages'],
  ];
  const tiles = counts
    .filter(([count]) => count > 0)
    .map(([count, tone, label]) => {
      const word = count === 1 ? label.replace(/s$/, '') : label;
      return markup`<li class="${tone}"><b>${numeral(count)}</b> ${word}</li>`;
    });
  const last = builds.at(-1);
  return markup`<header class="banner ${passes ? 'pass' : 'fail'}">
<div class="verdict"><span class="sign" aria-hidden="true">${passes ? '✓' : '✕'}</span>
<div><h1>${heading}</h1><p>${amount(builds.length, 'build')}${last && ` · the last is ${last.name}: ${last.verdict}`}</p></div></div>
<ul class="tiles">${tiles}</ul></header>\n`;
}

function remarkList(items: readonly string[]): Markup {
  const more = items.length > SHOWN_REASONS ? [`… and ${numeral(items.length - SHOWN_REASONS)} more`] : [];
  const lines = [...items.slice(0, SHOWN_REASONS), ...more].map((item) => markup`<li>${item}</li>`);
  return markup`<ul class="card remarks">${lines}</ul>`;
}

function overTime({ trend, cut, durationsMs }: Analysis): Markup[] {
  const nameOf = (build: number): string => buildName(trend, build);
  const rates = trend.builds.map(({ counts: { passed, failed } }, at) =>
    cut[at] ? Number.NaN : (100 * passed) / (passed + failed),
  );
  // Rounded down, so that one failure among many does not show as 100%.
  const rateLabel = (rate: number): string => `${Math.floor(rate * 100 + 1e-6) / 100}%`;
  return [
    plot({ title: 'Pass rate', values: rates, nameOf, ceiling: 100, label: rateLabel }),
    plot({ title: 'Duration', values: durationsMs, nameOf, label: describeDuration }),
  ].filter((one) => one !== false);
}

const toneOf = ({ worse }: FigureStep): string => (worse === undefined ? 'total' : worse ? 'fail' : 'pass');

function figurePlot(trend: Trend, { figure, values, steps }: ChangedFigure): Markup | false {
  const levels = [
    { from: values.findIndex(Number.isFinite), height: steps[0]?.before ?? 0, tone: '' },
    ...steps.map((step) => ({ from: step.build, height: step.after, tone: toneOf(step) })),
  ];
  const lines = steps.map((step) => markup`<li class="${toneOf(step)}">${describeStep(trend, step)}</li>`);
  const notes = markup`<ul class="steps">${lines}</ul>`;
  return plot({ title: figure, values, nameOf: (build) => buildName(trend, build), levels, notes });
}

/** The latest to move comes first. */
function* figurePlots({ trend, figures }: Analysis): Generator<Markup | false> {
  const latest = ({ steps }: ChangedFigure): number => steps.at(-1)?.build ?? 0;
  for (const figure of figures.toSorted((a, b) => latest(b) - latest(a))) yield figurePlot(trend, figure);
}

function* charts(plots: Iterable<Markup | false>): Generator<Markup> {
  yield markup`<div class="plots">`;
  for (const one of plots) yield markup`${one}`;
  yield markup`</div>`;
}

export function* html(analysis: Analysis): Generator<string> {
  const { trend, last, figures } = analysis;
  const reasons = reasonsAgainst(analysis);
  const calm = last.excused.length > 0 ? 'Only known flakes fail' : 'Nothing is broken';
  const heading = reasons.length > 0 ? 'Needs attention' : calm;
  const remarks = [...reasons, ...excusesOf(analysis)];
  const timelines = overTime(analysis);
  const sections = [
    remarks.length > 0 && { id: 'now', title: 'Now', content: [remarkList(remarks)] },
    timelines.length > 0 && { id: 'builds', title: 'Builds', content: charts(timelines) },
    { id: 'tests', title: 'Tests', content: grid(analysis) },
    figures.length > 0 && { id: 'figures', title: 'Figures', content: charts(figurePlots(analysis)) },
  ].filter((section) => section !== false);

  yield markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Trend: ${heading}</title>
<style>${new Markup(style + trendStyle)}</style>
</head>
<body>
${banner(trend, heading, reasons.length === 0)}<nav aria-label="Sections">${sections.map(({ id, title }) => markup`<a href="#${id}">${title}</a> `)}</nav>
<main>\n`.text;
  for (const { id, title, content } of sections) {
    yield markup`<section id="${id}"><h2>${title}</h2>\n`.text;
    for (const piece of content) yield piece.text;
    yield '</section>\n';
  }
  yield '</main>\n</body>\n</html>\n';
}
