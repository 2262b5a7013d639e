import { Parser, type RunKind } from '../../../src/api/index.js';
import { UnitTables } from './unit-tables.js';

/** A benchmark tool whose results go into tables, a row at a time. */
export abstract class BenchmarkParser extends Parser {
  static override kind: RunKind = 'benchmark';

  readonly tables = new UnitTables(this);

  override endRun(): void {
    this.tables.end();
  }
}
