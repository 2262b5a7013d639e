/** A list with a search box and filters, which puts only a page of its items into the document. */
import { amount, type Markup, markup, numeral } from '../markup.js';
import { fill, find } from './dom.js';

const FIRST_PAGE = 50;
const LATER_PAGE = 250;

export interface Finder<T> {
  noun: string;
  items: readonly T[];
  /** What a search looks in. */
  textOf(item: T): string;
  /** The filters, in order, and the one that an item comes under. */
  levels?: { all: readonly string[]; of(item: T): string };
  /** Puts the items that were found in the order in which they show. */
  arrange?(found: T[]): T[];
  write(shown: readonly T[], found: readonly T[]): Markup;
}

function filters<T>({ noun, items, levels }: Finder<T>): Markup | false {
  if (!levels) return false;
  const counts = levels.all
    .map((level) => [level, items.filter((item) => levels.of(item) === level).length] as const)
    .filter(([, count]) => count > 0);
  const choices = [['all', items.length] as const, ...counts].map(
    ([level, count]) =>
      markup`<label class="chip"><input type="radio" name="${noun}" value="${level}"${
        level === 'all' && ' checked'
      }>${level} <small>${numeral(count)}</small></label>`,
  );
  return counts.length > 1 && markup`<fieldset class="chips" aria-label="Filter ${noun}s">${choices}</fieldset>`;
}

/** Every word must occur, in any order and either case. */
function searcher<T>({ items, textOf, levels }: Finder<T>): (query: string, level: string) => T[] {
  const texts: string[] = [];
  return (query, level) => {
    const words = query.toLowerCase().split(' ').filter(Boolean);
    return items.filter((item, index) => {
      if (level !== 'all' && levels?.of(item) !== level) return false;
      if (words.length === 0) return true;
      const text = texts[index] ?? textOf(item).toLowerCase();
      texts[index] = text;
      return words.every((word) => text.includes(word));
    });
  };
}

export function showFinder<T>(view: HTMLElement, finder: Finder<T>): void {
  const { noun, items, arrange = (found) => found, write } = finder;
  fill(
    view,
    markup`<div class="controls">
<input type="search" placeholder="Search ${noun}s" aria-label="Search ${noun}s">${filters(finder)}</div>
<div class="found"></div>
<p class="paging"><span role="status"></span><button type="button">Show more</button></p>`,
  );
  const search = searcher(finder);
  const box = find<HTMLInputElement>(view, 'input[type=search]');
  const status = find(view, '[role=status]');
  const more = find(view, '.paging button');
  let found: T[] = [];
  let limit = FIRST_PAGE;

  const draw = (): void => {
    const shown = found.slice(0, limit);
    fill(find(view, '.found'), shown.length > 0 ? write(shown, found) : markup``);
    const total = found.length < items.length ? amount(found.length, `matching ${noun}`) : amount(items.length, noun);
    status.textContent = shown.length < found.length ? `${numeral(shown.length)} of ${total}` : total;
    more.hidden = shown.length === found.length;
  };
  const update = (): void => {
    found = arrange(search(box.value, view.querySelector<HTMLInputElement>('.chips :checked')?.value ?? 'all'));
    limit = FIRST_PAGE;
    draw();
  };

  find(view, '.controls').addEventListener('input', update);
  more.addEventListener('click', () => {
    const wereOpen = [...view.querySelectorAll('details')].map(({ open }) => open);
    limit += LATER_PAGE;
    draw();
    const entries = [...view.querySelectorAll('details')];
    for (const [index, one] of entries.entries()) one.open = wereOpen[index] ?? false;
    // The keyboard goes on from the first new item.
    entries[wereOpen.length]?.querySelector('summary')?.focus();
  });
  update();
}
