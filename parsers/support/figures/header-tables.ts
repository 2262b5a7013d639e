/**
 * Rows of blank-separated fields under a header that names them. A header that comes again continues its table.
 *
 *     Device      tps    kB_read/s
 *     sda        8,59         1.3M
 */
import type { Cell, Column, Parser, TableWriter } from '../../../src/api/index.js';
import { numberOf, scaled, scanCells, scanCounts, wordsOf } from './cells.js';
import { Misfits } from './misfits.js';

export interface Heading extends Column {
  /** The column names a device, a CPU or the like, and stays text even where it is all digits. */
  isText?: boolean;
  /** Some rows leave this column blank, and then all such columns. */
  isOptional?: boolean;
}

interface Layout {
  name: string;
  headings: readonly Heading[];
  isText: boolean[];
  hasText: boolean;
  /** By the name of the column that leads the printed ones, or ''. */
  writers: Map<Lead['name'] | '', TableWriter>;
}

/** What a row has in front of the columns that the header names. Rows with a `summary` make the average table. */
export interface Lead {
  name: 'time' | 'summary';
  text: string;
}

/** Different headers of one run. `sar -A` has about 45. */
const MAX_LAYOUTS = 1000;
/** Lines of other output after which numbers that fit no header are no longer taken for the tool's. */
const MAX_GAP = 100;

const NO_FIGURE = /^(?:N\/?A|-?nan|-?inf|[-?])$/i;
const FIGURE = /^(?<amount>-?\d{1,30}(?:[.,]\d{1,9})?)(?<suffix>[%BkKMGTP])?$/;
const SIZES = 'BKMGTP';

/** `48.5%`, or a size such as `1.3M` in the unit of its column, which is kilobytes unless it says otherwise. */
function figureOf(text: string, { units = '' }: Heading): number | null | undefined {
  if (NO_FIGURE.test(text)) return null;
  const { amount, suffix } = FIGURE.exec(text)?.groups ?? {};
  if (!suffix) return undefined;
  const steps = suffix === '%' ? 0 : SIZES.indexOf(suffix.toUpperCase()) - (units.startsWith('MB') ? 2 : 1);
  return scaled(numberOf(amount), 1024 ** steps);
}

/** Names at the end of a row may hold blanks. They are then set apart by two or more. */
function withTrailingText(line: string, { isText }: Layout): Cell[] {
  const first = isText.lastIndexOf(false) + 1;
  const words = line.matchAll(/\S+/g);
  for (let skipped = 0; skipped < first; skipped++) words.next();
  const start = words.next().value?.index ?? line.length;
  const rest = line.slice(start).trimEnd();
  const names = first === isText.length - 1 ? [rest] : rest.split(/ {2,}/);
  return [...scanCells(line.slice(0, start), isText), ...(rest ? names : [])];
}

/** The cells of a row that has more or fewer fields than its header. */
function unevenCells(line: string, layout: Layout): Cell[] | undefined {
  const { headings, isText } = layout;
  const required = headings.filter((one) => !one.isOptional);
  const isWide = isText.at(-1) === true;
  if (isWide) {
    const cells = withTrailingText(line, layout);
    if (cells.length < required.length || cells.length > headings.length) return undefined;
    return headings.map((_, index) => cells[index] ?? null);
  }
  const cells = scanCells(
    line,
    required.map((one) => one.isText === true),
  );
  return cells.length === required.length
    ? headings.map((one) => (one.isOptional ? null : (cells.shift() ?? null)))
    : undefined;
}

function cellsOf(line: string, layout: Layout): Cell[] | undefined {
  const { headings, isText } = layout;
  const counts = layout.hasText ? undefined : scanCounts(line);
  if (counts?.length === headings.length) return counts;
  const scanned = scanCells(line, isText);
  const cells = scanned.length === headings.length ? scanned : unevenCells(line, layout);
  if (!cells) return undefined;
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    if (typeof cell !== 'string' || isText[index]) continue;
    const figure = figureOf(cell, headings[index] as Heading);
    if (figure === undefined) return undefined;
    cells[index] = figure;
  }
  return cells;
}

export function isFigure(word: string): boolean {
  return FIGURE.test(word);
}

function isMostlyNumbers(line: string): boolean {
  const words = wordsOf(line);
  return 2 * words.filter(isFigure).length > words.length;
}

export class HeaderTables {
  readonly #parser: Parser;
  readonly #layouts = new Map<string, Layout>();
  readonly #misfits: Misfits;
  #current: Layout | undefined;
  #hasRows = false;
  /** Of the last header or row. */
  #lastLine = Number.NEGATIVE_INFINITY;

  constructor(parser: Parser) {
    this.#parser = parser;
    this.#misfits = new Misfits(parser);
  }

  get hasRows(): boolean {
    return this.#hasRows;
  }

  /** The rows that follow belong to this header. */
  open(name: string, headings: readonly Heading[]): void {
    this.#lastLine = this.#parser.lineNumber;
    const key = `${name} ${headings.map((one) => one.name).join(' ')}`;
    this.#current = this.#layouts.get(key);
    const figure = headings.find((one) => !one.isText);
    if (this.#current || !figure || this.#layouts.size >= MAX_LAYOUTS) return;
    const isTaken = [...this.#layouts.values()].some((one) => one.name === name);
    const isText = headings.map((one) => one.isText === true);
    const hasText = isText.includes(true);
    this.#current = { name: isTaken ? `${name} ${figure.name}` : name, headings, isText, hasText, writers: new Map() };
    this.#layouts.set(key, this.#current);
  }

  /** Records the line if it fits the open header. */
  take(line: string, lead?: Lead): boolean {
    const layout = this.#current;
    const cells = layout && cellsOf(line, layout);
    if (!layout || !cells) return false;
    if (lead) cells.unshift(lead.text);
    (layout.writers.get(lead?.name ?? '') ?? this.#addTable(layout, lead)).addRow(cells);
    this.#hasRows = true;
    this.#lastLine = this.#parser.lineNumber;
    return true;
  }

  /** For a line that is neither a header nor a row that fits. It is counted if it looks like a row. */
  reject(line: string): void {
    if (this.#parser.lineNumber - this.#lastLine > MAX_GAP || !isMostlyNumbers(line)) return;
    this.#misfits.count();
    this.#lastLine = this.#parser.lineNumber;
  }

  end(): void {
    this.#misfits.end();
  }

  #addTable({ name, headings, writers }: Layout, lead: Lead | undefined): TableWriter {
    const writer = this.#parser.addTable(
      lead?.name === 'summary' ? `${name} average` : name,
      lead ? [lead.name, ...headings] : headings,
    );
    writers.set(lead?.name ?? '', writer);
    return writer;
  }
}
