import type { TableWriter } from '../../../src/api/index.js';
import { type DocumentParser, tolerating } from '../../support/document/parser.js';
import { isCount, isObject, isText, shaped } from '../../support/document/shape.js';
import { StoredReport } from '../stored/report.js';
import { isCase, isColumns, isDiagnostic, isRow } from '../stored/shapes.js';

type Fields = Record<string, unknown>;

/** Any other record, such as a draft or one that a later version adds, is passed over. */
const TYPES: readonly unknown[] = ['case', 'diagnostic', 'table', 'row', 'end'];

/** The records of one report. One run is recorded at a time: where runs interleave, the others wait for its end. */
export class StreamedReport {
  readonly #parser: DocumentParser;
  readonly #stored: StoredReport;
  readonly #waiting = new Map<number, Fields[]>();
  readonly #tables = new Map<unknown, TableWriter>();
  #current: number | undefined;

  constructor(parser: DocumentParser, { schemaVersion }: Fields) {
    this.#parser = parser;
    this.#stored = new StoredReport(parser);
    this.#stored.setFields({ schemaVersion });
  }

  read(record: Fields): void {
    if (!TYPES.includes(record.type)) return;
    const run = shaped(record.run, isCount, "a record's run number");
    if (this.#current === undefined || this.#current === run) {
      this.#record(run, record);
      this.#resume();
    } else {
      const waiting = this.#waiting.get(run) ?? [];
      waiting.push(record);
      this.#waiting.set(run, waiting);
    }
  }

  close({ component, verdict, counts }: Fields): void {
    this.#abandonRuns('the run has no end record');
    this.#stored.setFields({ component, verdict, counts });
    this.#stored.end(true);
  }

  breakOff(reason: string): void {
    if (this.#current === undefined) this.#parser.flaw(reason);
    this.#abandonRuns(reason);
    this.#stored.end(false);
  }

  #abandonRuns(reason: string): void {
    while (this.#current !== undefined) {
      this.#parser.flaw(reason);
      this.#endRun(false);
      this.#resume();
    }
  }

  /** Once no run is being recorded, catches up with those that wait, as far as the first that is still going. */
  #resume(): void {
    for (const [run, records] of this.#waiting) {
      if (this.#current !== undefined) return;
      this.#waiting.delete(run);
      for (const record of records) this.#record(run, record);
    }
  }

  #record(run: number, record: Fields): void {
    if (this.#current === undefined) {
      this.#current = run;
      this.#stored.beginRun(run);
      this.#stored.setRunFields({ format: record.format });
    }
    tolerating(this.#parser, () => this.#apply(record));
    if (record.type === 'end') this.#endRun(true);
  }

  #apply(record: Fields): void {
    const parser = this.#parser;
    const { type } = record;
    if (type === 'case') parser.addCase(shaped(record.case, isCase, 'a case'));
    else if (type === 'diagnostic') parser.addDiagnostic(shaped(record.diagnostic, isDiagnostic, 'a diagnostic'));
    else if (type === 'end') this.#stored.setRunFields(shaped(record.header, isObject, "a run's header"));
    else if (type === 'table') {
      const columns = shaped(record.columns, isColumns, "a table's list of columns");
      this.#tables.set(record.table, parser.addTable(shaped(record.name, isText, "a table's name"), columns));
    } else {
      const table = this.#tables.get(record.table);
      if (!table) throw new RangeError('a row belongs to no table');
      table.addRow(shaped(record.row, isRow, 'a row'));
    }
  }

  #endRun(whole: boolean): void {
    this.#stored.endRun(whole);
    this.#tables.clear();
    this.#current = undefined;
  }
}
