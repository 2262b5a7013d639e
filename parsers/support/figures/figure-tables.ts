/**
 * Tables for results that name themselves, as in `min=30, max=17788`, so that no header tells the columns in advance.
 * A figure that comes in two units gets a column for each: no number is converted, and no column mixes units.
 */
import type { Cell, Column, Parser, TableWriter } from '../../../src/api/index.js';

export interface Figure extends Column {
  value: Cell;
}

interface Sheet {
  columns: Map<string, Column>;
  waiting: (readonly Figure[])[];
  writer?: TableWriter;
}

/** Rows that wait, in case the next one brings another column. A later column starts a table of its own. */
const MAX_WAITING = 500;
/** Far more than any benchmark prints. Figures past these are counted in a note. */
const MAX_COLUMNS = 100;
const MAX_TABLES = 200;

function keyOf({ name, units }: Column): string {
  return units ? `${name} (${units})` : name;
}

export function figure(name: string, value: Cell | undefined, units?: string): Figure {
  return { name, value: value ?? null, units };
}

/** Sets the figure as a property, with its unit in the key. */
export function setFigure(parser: Parser, one: Figure): void {
  if (one.value !== null) parser.setProperty(keyOf(one), one.value);
}

export class FigureTables {
  readonly #parser: Parser;
  readonly #sheets = new Map<string, Sheet>();
  #opened = 0;
  #lost = 0;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  /** Adds a row. It is recorded at once if its table is open, else by `flush` or `end`. */
  add(table: string, figures: readonly Figure[]): void {
    const row = figures.filter(({ value }) => value !== null);
    const sheet = this.#sheetFor(table, row);
    if (!sheet) {
      this.#lost += row.length;
      return;
    }
    sheet.waiting.push(row);
    if (sheet.writer || sheet.waiting.length >= MAX_WAITING) this.flush(table);
  }

  /** Says that the table's columns are all known. */
  flush(table: string): void {
    const sheet = this.#sheets.get(table);
    if (!sheet) return;
    sheet.writer ??= this.#parser.addTable(table, [...sheet.columns.values()]);
    for (const row of sheet.waiting.splice(0)) {
      const values = new Map(row.map((one) => [keyOf(one), one.value]));
      sheet.writer.addRow([...sheet.columns.keys()].map((key) => values.get(key)));
    }
  }

  end(): void {
    for (const table of this.#sheets.keys()) this.flush(table);
    if (this.#lost > 0) this.#parser.addNote(`${this.#lost} figures were left out, as they came in too many shapes`);
  }

  #sheetFor(table: string, row: readonly Figure[]): Sheet | undefined {
    const known = this.#sheets.get(table);
    const added = row.filter((one) => !known?.columns.has(keyOf(one)));
    if (known && added.length === 0) return known;
    if ((known?.columns.size ?? 0) + added.length > MAX_COLUMNS) return undefined;
    const isNew = !known || known.writer !== undefined;
    if (isNew && this.#opened++ >= MAX_TABLES) return undefined;
    const sheet = isNew ? { columns: new Map(known?.columns), waiting: [] } : known;
    for (const { name, units } of added) sheet.columns.set(keyOf({ name, units }), { name, units });
    this.#sheets.set(table, sheet);
    return sheet;
  }
}
