/** The long lists. They go into the file as JSON, and the page's script shows a part of each at a time. */
import type { Column, ReportView, RunKind, RunView, TableView } from '../../../model/types.js';
import { figuresOf, rounded } from '../../words/figures.js';
import { headingOf, runName } from '../../words/wording.js';
import { UNFOLDED } from './entry.js';
import { amount, Markup, markup, numeral } from './markup.js';

/** Characters of one block of data: no string has to hold a whole list, here or in the browser. */
const BLOCK_CHARS = 1 << 18;
/** Later tables start closed. */
const OPEN_TABLES = 30;

/** What the page's script needs to know of a table besides its rows. */
export interface TableHead {
  name: string;
  kind: RunKind;
  columns: Column[];
}

function dataBlock(items: readonly string[], run: string | undefined): Markup {
  // Without a `<`, no text can end the element.
  const json = new Markup(items.join(',\n').replaceAll('<', '\\u003c'));
  return markup`<script type="application/json" data-run="${run}">[${json}]</script>\n`;
}

function* dataBlocks(items: Iterable<unknown>, run?: string): Generator<Markup> {
  let block: string[] = [];
  let size = 0;
  for (const item of items) {
    const json = JSON.stringify(item);
    block.push(json);
    size += json.length;
    if (size < BLOCK_CHARS) continue;
    yield dataBlock(block, run);
    block = [];
    size = 0;
  }
  if (block.length > 0) yield dataBlock(block, run);
}

export function lengthOf({ runs }: ReportView, list: 'cases' | 'diagnostics' | 'tables'): number {
  return runs.reduce((sum, run) => sum + run[list].length, 0);
}

export function* resultList(report: ReportView, list: 'cases' | 'diagnostics'): Generator<Markup> {
  const { runs, counts } = report;
  const named = lengthOf(report, list);
  if (list === 'cases' && named < counts.executed) {
    yield markup`<p class="hint">The log names ${numeral(named)} of ${amount(counts.executed, 'test')}.</p>`;
  }
  const view = markup`<div class="view"><p class="hint">This list needs JavaScript.</p></div>`;
  const label = `List and search ${amount(named, list === 'cases' ? 'test' : 'diagnostic')}`;
  yield named > UNFOLDED ? markup`<details class="fold"><summary>${label}</summary>${view}</details>\n` : view;
  for (const run of runs) yield* dataBlocks(run[list], runs.length > 1 ? runName(run) : undefined);
}

/** Stands in for the plots and rows where scripts do not run. */
function ranges(table: TableView): Markup {
  const rows = figuresOf(table).map(({ min, mean, max, ...column }) => {
    const cells = [min, rounded(mean), max].map((value) => markup`<td class="number">${value}</td>`);
    return markup`<tr><td>${headingOf(column)}</td>${cells}</tr>`;
  });
  const heads = ['Min', 'Mean', 'Max'].map((name) => markup`<th class="number">${name}</th>`);
  return markup`<p class="hint">Plots and rows need JavaScript.</p>
${rows.length > 0 && markup`<table><thead><tr><th>Column</th>${heads}</tr></thead><tbody>${rows}</tbody></table>`}`;
}

function* tableCard(table: TableView, run: RunView, remark: string | false, open: boolean): Generator<Markup> {
  const head: TableHead = { name: table.name, kind: run.kind, columns: table.columns };
  const facts = [amount(table.rows.length, 'row'), remark].filter(Boolean).join(' · ');
  yield markup`<details class="entry" data-table="${JSON.stringify(head)}"${open && ' open'}>
<summary class="line"><span class="title"><b>${table.name || run.format}</b> <small>${facts}</small></span></summary>
<div class="view body">${ranges(table)}</div>\n`;
  yield* dataBlocks(table.rows);
  yield markup`</details>\n`;
}

export function* tableList({ runs }: ReportView): Generator<Markup> {
  let opened = 0;
  yield markup`<div class="card">`;
  for (const run of runs) {
    for (const table of run.tables) {
      const open = !table.name.endsWith('average') && ++opened <= OPEN_TABLES;
      yield* tableCard(table, run, runs.length > 1 && runName(run), open);
    }
  }
  yield markup`</div>`;
}
