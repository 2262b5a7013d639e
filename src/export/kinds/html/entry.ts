/** One line of a list, which opens when there is more to tell. Written into the file, and by the page's script. */
import { amount, type Markup, markup } from './markup.js';

/** A list with more items than this is long. */
export const UNFOLDED = 12;

export interface Entry {
  /** A status, severity or verdict. It gives the badge its word and its colour. */
  level: string;
  title: string;
  /** Follows the title, in a quieter tone. */
  remark?: string;
  /** Stands at the end of the line: a time, a line number. */
  aside?: string;
  where?: string;
  details?: string;
  more?: Markup;
  open?: boolean;
}

export function entry({ level, title, remark, aside, where, details, more, open }: Entry): Markup {
  const line = markup`<span class="badge ${level}">${level}</span>
<span class="title">${title}${remark && markup` <small>${remark}</small>`}</span>
${aside && markup`<small class="aside">${aside}</small>`}`;
  if (!where && !details && !more) return markup`<div class="entry"><div class="line">${line}</div></div>\n`;
  const body = [
    where && markup`<p class="where">${where}</p>`,
    details && markup`<pre tabindex="0">\n${details}</pre>`,
    more,
  ];
  return markup`<details class="entry"${open && ' open'}><summary class="line">${line}</summary>
<div class="body">${body}</div></details>\n`;
}

/** Entries in a card, with all but the first few folded away. */
export function* card(entries: readonly Markup[], noun: string): Generator<Markup> {
  yield markup`<div class="card">${entries.slice(0, UNFOLDED)}</div>`;
  if (entries.length <= UNFOLDED) return;
  yield markup`<details class="fold"><summary>${amount(entries.length - UNFOLDED, `more ${noun}`)}</summary><div class="card">`;
  yield* entries.slice(UNFOLDED);
  yield markup`</div></details>`;
}
