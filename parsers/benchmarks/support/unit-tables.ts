import type { Parser } from '../../../src/api/index.js';
import { type Figure, FigureTables, figure } from '../../support/figures/figure-tables.js';

/** More than any tool prints. Rows in further units share the tables of those that have none. */
const MAX_UNITS = 32;

/** A figure, or an empty cell where the tool gave no number. */
export function measured(name: string, value: unknown, units?: string): Figure {
  return figure(name, Number.isFinite(value) ? (value as number) : undefined, units);
}

/** For a tool that chooses a unit for each row: the rows of each unit get a table, and all of these have one name. */
export class UnitTables {
  readonly #parser: Parser;
  readonly #byUnit = new Map<string, FigureTables>();

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  /** The row's unit is that of its first figure that has one. */
  add(table: string, row: readonly Figure[]): void {
    const unit = row.find(({ units }) => units)?.units ?? '';
    const key = this.#byUnit.has(unit) || this.#byUnit.size < MAX_UNITS ? unit : '';
    const tables = this.#byUnit.get(key) ?? new FigureTables(this.#parser);
    this.#byUnit.set(key, tables);
    tables.add(table, row);
  }

  end(): void {
    for (const tables of this.#byUnit.values()) tables.end();
  }
}
