/** A table: its plots where it has any, and its rows. */
import type { Cell } from '../../../../model/types.js';
import { headingOf } from '../../../words/wording.js';
import type { TableHead } from '../lists.js';
import { type Markup, markup } from '../markup.js';
import { fill, find, readItems, whenNear } from './dom.js';
import { showFinder } from './finder.js';
import { planOf } from './plot-plan.js';
import { showPlots } from './plots.js';

/** A table with no more rows than this is shown whole, without a search box. */
const FEW_ROWS = 20;

function grid({ name, columns }: TableHead, rows: readonly Cell[][]): Markup {
  const sorts = columns.map((_, index) => (rows.some((row) => typeof row[index] === 'number') ? 'number' : 'text'));
  const heads = columns.map((column, index) => markup`<th class="${sorts[index]}">${headingOf(column)}</th>`);
  const body = rows.map(
    (row) => markup`<tr>${row.map((cell, index) => markup`<td class="${sorts[index]}">${cell ?? ''}</td>`)}</tr>`,
  );
  return markup`<div class="scroller" tabindex="0" role="region" aria-label="Rows of ${name}">
<table><thead><tr>${heads}</tr></thead><tbody>${body}</tbody></table></div>`;
}

function showRows(view: HTMLElement, head: TableHead, rows: readonly Cell[][]): void {
  if (rows.length <= FEW_ROWS) fill(view, grid(head, rows));
  else showFinder(view, { noun: 'row', items: rows, textOf: (row) => row.join('\n'), write: (few) => grid(head, few) });
}

function show(card: HTMLElement, view: HTMLElement): void {
  const head = JSON.parse(card.dataset.table as string) as TableHead;
  const rows = readItems<Cell[]>(card).map(({ item }) => item);
  const plan = planOf(head, rows);
  if (plan) {
    fill(view, markup`<div class="plots"></div><details class="rows"><summary>Rows</summary><div></div></details>`);
    showPlots(find(view, '.plots'), plan);
  }
  showRows(plan ? find(view, '.rows div') : view, head, rows);
}

export function showTable(card: HTMLDetailsElement): void {
  const view = find(card, '.view');
  if (card.open) whenNear(card, () => show(card, view));
  else card.addEventListener('toggle', () => show(card, view), { once: true });
}
