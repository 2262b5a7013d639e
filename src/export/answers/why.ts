/** An explanation as text, Markdown or JSON. */
import { ROOM_FOR_HEADINGS } from '../../why/budget.js';
import type { Cause, Explanation } from '../../why/types.js';
import { inert } from '../syntax/inert.js';
import { escapeMarkdown } from '../syntax/markdown-text.js';
import { type Paint, painter } from '../syntax/paint.js';
import { placeOf } from '../words/describe.js';
import { shorten } from '../words/wording.js';

export interface WhyLayout {
  /** The room that the explanation was made for. */
  lines: number;
  colour?: boolean;
}

/** Characters of a line on average, with its margin and its ending. */
const LINE_CHARS = 148;
/** A quoted line is never cut below this, besides its indentation. */
const LEAST_CHARS = 80;
const HEADING_CHARS = 140;
const STEP_CHARS = 50;

const GUESS = 'No known format and no verdict: these lines are a best guess.';
const NO_CAUSE = {
  pass: 'Passed: there is no cause to show.',
  fail: 'Failed, and nothing in the log says why.',
  incomplete: 'No verdict, and no line to make a best guess from.',
};

interface Row {
  type: 'remark' | 'heading' | 'quote';
  /** A quote's kind and number. */
  margin: string;
  text: string;
}

const labelOf = ({ kind, count }: Cause): string => (count > 1 ? `${kind} ×${count}` : kind);

/** What the quoted lines do not say themselves. */
function headingOf(cause: Cause, withSource: boolean, previous: Cause | undefined): string {
  const { summary, location, step, source, lines } = cause;
  const quoted = lines
    .map(({ text }) => text)
    .join(' ')
    .replace(/\s+/g, ' ');
  const isQuoted = (text: string): boolean => quoted.includes(text.replace(/\s+/g, ' '));
  const where = [
    location && !isQuoted(location.file) && placeOf(location),
    step && step !== previous?.step && `step “${shorten(step, STEP_CHARS)}”`,
    withSource && source,
  ].filter(Boolean);
  // A test's summary is its title and then its message, and either may be quoted.
  const parts = summary.split(': ');
  const quotedFrom = parts.findIndex((_, at) =>
    isQuoted(
      parts
        .slice(at)
        .join(': ')
        .slice(0, LEAST_CHARS / 2),
    ),
  );
  const own = quotedFrom < 0 ? summary : parts.slice(0, quotedFrom).join(': ');
  const said = own && `: ${lines.length > 0 ? shorten(own, HEADING_CHARS - STEP_CHARS) : own}`;
  return `${labelOf(cause)}${said}${where.length > 0 ? ` (${where.join(', ')})` : ''}`.replaceAll('\n', ' ');
}

function rowsOf({ verdict, guess, causes }: Explanation, lines: number): Row[] {
  if (causes.length === 0) return [{ type: 'remark', margin: '', text: NO_CAUSE[verdict] }];
  const withSource = new Set(causes.map(({ source }) => source)).size > 1;
  const withHeadings = lines >= ROOM_FOR_HEADINGS;
  const numberWidth = Math.max(...causes.flatMap((cause) => cause.lines.map(({ number }) => String(number).length)));
  const labelWidth = withHeadings ? 1 : Math.max(...causes.map((cause) => labelOf(cause).length));
  const rows = causes.flatMap((cause, index): Row[] => {
    const quotes = cause.lines.map(({ number, text }, at): Row => {
      const label = withHeadings || at > 0 ? '' : labelOf(cause);
      return { type: 'quote', margin: `${label.padEnd(labelWidth)} ${String(number).padStart(numberWidth)} | `, text };
    });
    const heading: Row = { type: 'heading', margin: '', text: headingOf(cause, withSource, causes[index - 1]) };
    return withHeadings || quotes.length === 0 ? [heading, ...quotes] : quotes;
  });
  return guess && rows.length < lines ? [{ type: 'remark', margin: '', text: GUESS }, ...rows] : rows;
}

/** Cuts the longest rows, all to one width, until the whole fits. */
function cutToFit(rows: readonly Row[], chars: number): Row[] {
  const cut = (row: Row, width: number): string =>
    shorten(row.text, Math.max(width, LEAST_CHARS + row.text.search(/\S/) + 1));
  const sizeAt = (width: number): number =>
    rows.reduce((sum, row) => sum + row.margin.length + cut(row, width).length, 0);
  let width = Math.max(...rows.map(({ text }) => text.length));
  while (width > LEAST_CHARS && sizeAt(width) > chars) width = Math.floor(width * 0.95);
  return rows.map((row) => ({ ...row, text: cut(row, width) }));
}

/** `markup` is what each line needs for that. */
function laidOut(explanation: Explanation, lines: number, markup = 0): Row[] {
  return cutToFit(rowsOf(explanation, lines), lines * (LINE_CHARS - markup));
}

function textRow({ type, margin, text }: Row, paint: Paint): string {
  return type === 'quote' ? paint('dim', margin) + text : paint(type === 'heading' ? 'bold' : 'yellow', text);
}

/** Quotes are an indented code block, which no text can end and which costs no lines. */
function markdownRow({ type, margin, text }: Row): string {
  return type === 'quote' ? `    ${margin}${text}` : `#### ${escapeMarkdown(text)}`;
}

export const WHY_WRITERS = {
  text(explanation: Explanation, { lines, colour }: WhyLayout): string[] {
    return laidOut(explanation, lines).map((row) => inert(`${textRow(row, painter(colour))}\n`));
  },
  markdown(explanation: Explanation, { lines }: WhyLayout): string[] {
    return laidOut(explanation, lines, 10).map((row) => inert(`${markdownRow(row)}\n`));
  },
  json(explanation: Explanation): string[] {
    return [`${JSON.stringify(explanation, null, 2).replace(/(?<=##(?:vso|teamcity)?)\[/g, '\\u005b')}\n`];
  },
};
