import { inspect } from 'node:util';
import { trpi } from '../export/kinds/trpi/index.js';
import { placeOf } from '../export/words/describe.js';
import { oneOf } from '../model/normalise.js';
import { materialise, toReport } from '../model/report.js';
import { type Cell, type Diagnostic, type Report, SUITE_TYPES, type SuiteType } from '../model/types.js';
import { BaseParser } from '../parser/base-parser.js';
import { type END_OF_RECORD, type Format, type LineResult, SESSION } from '../parser/format.js';
import { readRecord } from './read-record.js';

/** A concrete subclass of `Parser`. */
export type ParserClass = Format & (new () => ConcreteParser);

/** Unlike the abstract one, this `parseLine` can be called through `super`. */
interface ConcreteParser extends Parser {
  parseLine(line: string): LineResult;
}

/** Reads one run of one format. A subclass says what each line means; counts and the verdict follow from that. */
export abstract class Parser extends BaseParser {
  /** When set, `parse` traces each line on stderr. */
  debug: boolean | number = false;

  /**
   * Reads text (which has a newline), a file or a stream up to the end of the first record, and resolves to
   * `END_OF_RECORD` if one ended. Another parser can go on in the same stream.
   */
  parse(
    input: string | AsyncIterable<Uint8Array | string>,
    name?: string,
    path?: string,
  ): Promise<typeof END_OF_RECORD | undefined> {
    return readRecord(this, input, name, path);
  }

  // Test::Parser's table, filled a cell at a time

  /** Returns the column's id. */
  addColumn(name: string, units?: string): number {
    return this[SESSION].data.addColumn(name, units);
  }

  addData(value: Cell, columnId: number): void {
    this[SESSION].data.set(value, columnId);
  }

  /** Starts the next datum, and returns its id. */
  incDatum(): number {
    return this[SESSION].data.nextDatum();
  }

  /** The value in that column of that datum (a row, from 1), in any of the tables; the name itself if there is none. */
  getKey(columnName: string, datumId = 1): string | number {
    return this[SESSION].data.get(columnName, datumId) ?? this.#findCell(columnName, datumId) ?? columnName;
  }

  #findCell(columnName: string, datumId: number): Cell | undefined {
    for (const { columns, rows } of this[SESSION].snapshot().runs.flatMap((run) => run.tables)) {
      const index = columns.findIndex((column) => column.name === columnName);
      if (index >= 0) return (rows as Cell[][])[datumId - 1]?.[index];
    }
    return undefined;
  }

  // Results

  /** Names the log. `parse` sets it from a file's name. */
  get name(): string {
    return this[SESSION].source.name;
  }

  set name(name: string) {
    this[SESSION].source = { ...this[SESSION].source, name };
  }

  /** Names the component under test. */
  get testName(): string {
    return this[SESSION].component.name ?? '';
  }

  set testName(name: string) {
    this.setComponent({ name });
  }

  get type(): SuiteType {
    return this[SESSION].type;
  }

  set type(type: SuiteType) {
    this[SESSION].type = oneOf(SUITE_TYPES, type, 'suite type');
  }

  get numExecuted(): number {
    return this[SESSION].counts.executed;
  }

  get numPassed(): number {
    return this[SESSION].counts.passed;
  }

  get numFailed(): number {
    return this[SESSION].counts.failed;
  }

  get numSkipped(): number {
    return this[SESSION].counts.skipped;
  }

  get numErrors(): number {
    return this[SESSION].counts.errors;
  }

  get numWarnings(): number {
    return this[SESSION].counts.warnings;
  }

  /** Each as `file:line: message`. `report` has them as data. */
  get errors(): string[] {
    return this.#messages('error');
  }

  get warnings(): string[] {
    return this.#messages('warning');
  }

  #messages(severity: Diagnostic['severity']): string[] {
    return this[SESSION]
      .snapshot()
      .runs.flatMap((run) => [...run.diagnostics])
      .filter((one) => one.severity === severity)
      .map(({ location, message }) => (location ? `${placeOf(location)}: ${message}` : message));
  }

  get report(): Report {
    return materialise(toReport(this[SESSION].snapshot()));
  }

  toXml(): string {
    return [...trpi(this.report, {})].join('');
  }

  /** Everything recorded, for debugging. */
  toDump(): string {
    return inspect(this.report, { depth: null, maxArrayLength: null, maxStringLength: null });
  }
}
