/** The report as one page that needs no other file. This folder writes it; page/ is the script that runs in it. */
import { script, scriptHash, style } from 'virtual:page-assets';
import type { ReportView } from '../../../model/types.js';
import { countFlaky } from '../../problems/causes.js';
import { subjectOf } from '../../words/wording.js';
import { causeList, flakyList, slowestList, slowestOf } from './highlights.js';
import { lengthOf, resultList, tableList } from './lists.js';
import { Markup, markup } from './markup.js';
import { banner, runList, VERDICT_WORD } from './overview.js';

/** The page loads nothing and runs no script but its own. */
const POLICY = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'`;

interface Section {
  id: string;
  title: string;
  content: Iterable<Markup>;
}

function sectionsOf(report: ReportView, flaky: number): Section[] {
  const slowest = slowestOf(report);
  const all: (Section | false)[] = [
    report.verdict !== 'pass' && { id: 'failures', title: 'Causes', content: causeList(report) },
    flaky > 0 && { id: 'flaky', title: 'Flaky', content: flakyList(report) },
    lengthOf(report, 'cases') > 0 && { id: 'tests', title: 'Tests', content: resultList(report, 'cases') },
    slowest.length > 1 && { id: 'slowest', title: 'Slowest', content: [slowestList(slowest)] },
    lengthOf(report, 'diagnostics') > 0 && {
      id: 'diagnostics',
      title: 'Diagnostics',
      content: resultList(report, 'diagnostics'),
    },
    { id: 'runs', title: 'Runs', content: runList(report) },
    lengthOf(report, 'tables') > 0 && { id: 'figures', title: 'Figures', content: tableList(report) },
  ];
  return all.filter((section) => section !== false);
}

function* page(report: ReportView): Generator<Markup> {
  const flaky = countFlaky(report.runs);
  const sections = sectionsOf(report, flaky);
  const links = sections.map(({ id, title }) => markup`<a href="#${id}">${title}</a> `);
  yield markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${[VERDICT_WORD[report.verdict], subjectOf(report)].filter(Boolean).join(': ')}</title>
<style>${new Markup(style)}</style>
</head>
<body>
${banner(report, flaky)}<nav aria-label="Sections">${links}</nav>
<main>\n`;
  for (const { id, title, content } of sections) {
    yield markup`<section id="${id}"><h2>${title}</h2>\n`;
    yield* content;
    yield markup`</section>\n`;
  }
  yield markup`</main>\n<script>${new Markup(script)}</script>\n</body>\n</html>\n`;
}

export function* html(report: ReportView): Generator<string> {
  for (const piece of page(report)) yield piece.text;
}
