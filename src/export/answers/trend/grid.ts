/** Tests by builds. A row is one path for each kind of result, so that its size follows its changes and not its cells. */
import type { Analysis, Result, TestRecord, Trend } from '../../../trend/types.js';
import { type Markup, markup } from '../../kinds/html/markup.js';
import { describeCounts, titleOf } from '../../words/describe.js';
import { buildName, flakiness, sinceWhen } from './phrases.js';
import { buildAxis } from './plot.js';

type Cell = Result | 'outage';

/** With more builds than this, the gaps between cells would hide them. */
const MOST_GAPS = 150;
const WORDS: Record<Cell, string> = {
  passed: 'passed',
  failed: 'failed',
  retried: 'passed on a retry',
  outage: 'outage',
  none: 'no result',
};
const TONES = { broken: 'broken', flaky: 'warning', fixed: 'passed', gone: 'skipped' };

function pathsOf(cells: readonly Cell[]): Markup[] {
  const paths = new Map<Cell, string>([['passed', '']]); // first, so that it lies below the rest
  let from = 0;
  cells.forEach((cell, build) => {
    if (cells[build + 1] === cell) return;
    if (cell !== 'none') paths.set(cell, `${paths.get(cell) ?? ''}M${from} 0H${build + 1}V1H${from}z`);
    from = build + 1;
  });
  return [...paths].flatMap(([cell, path]) => (path ? [markup`<path class="${cell}" d="${path}"/>`] : []));
}

function strip(builds: number, label: string, shapes: readonly Markup[]): Markup {
  return markup`<div class="strip"><svg role="img" aria-label="${label}" viewBox="0 0 ${builds} 1" preserveAspectRatio="none">${shapes}</svg></div>`;
}

function verdictRow(trend: Trend): Markup {
  const cells = trend.builds.map(({ verdict, counts, outage }, at) => {
    const word = outage ? 'outage' : verdict;
    const title = [`${buildName(trend, at)}: ${word}`, describeCounts(counts)].filter(Boolean).join('; ');
    return markup`<rect class="${word}" x="${at}" width="1" height="1"><title>${title}</title></rect>`;
  });
  return markup`<div class="row head"><b>Builds</b><div>${buildAxis(cells.length)}${strip(cells.length, 'The verdict of each build', cells)}</div></div>\n`;
}

function testRow({ builds }: Trend, record: TestRecord, remark: string): Markup {
  const { standing = 'gone', results } = record;
  const cells = results.map((result, build) => (builds[build]?.outage ? 'outage' : result));
  const label = `Failed in ${results.filter((result) => result === 'failed').length} of ${builds.length} builds`;
  return markup`<div class="row"><div class="test"><span class="badge ${TONES[standing]}">${standing}</span>
<span class="title">${titleOf(record)} <small>${remark}</small></span></div>${strip(builds.length, label, pathsOf(cells))}</div>\n`;
}

export function* grid({ trend, records }: Analysis): Generator<Markup> {
  const { builds, broken, flaky, fixed } = trend;
  const key = Object.entries(WORDS).map(([cell, word]) => markup`<li><span class="swatch ${cell}"></span>${word}</li>`);
  // The records stand in this order too.
  const remarks = [
    ...broken.map((one) => sinceWhen(trend, one)),
    ...flaky.map(flakiness),
    ...fixed.map((one) => sinceWhen(trend, one)),
  ].values();
  const gaps = builds.length <= MOST_GAPS && ' gaps';
  yield markup`<ul class="key hint">${key}</ul><div class="card grid${gaps}" style="--builds:${builds.length}">${verdictRow(trend)}`;
  for (const record of records) yield testRow(trend, record, remarks.next().value ?? 'skipped or removed');
  yield markup`</div>${records.length === 0 && markup`<p class="hint">No named test has failed outside an outage.</p>`}`;
}
