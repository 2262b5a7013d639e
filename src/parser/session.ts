import { sumCounts } from '../model/counts.js';
import type { Findings } from '../model/report.js';
import type { Component, Counts, RunHeader, RunKind, RunView, Source, SuiteType } from '../model/types.js';
import { IN_MEMORY, type Storage } from '../store/store.js';
import { DatumTable } from './datum-table.js';
import type { Format } from './format.js';
import { type Listener, Recording } from './recording.js';

/** Where a parser's results go, and what it may know of the log around it. */
export interface Surroundings {
  source: Source;
  storage: Storage;
  listener?: Listener;
  /** Overrides the format's suite type. */
  type?: SuiteType;
  /** The CI step that is being read. */
  step?: { readonly failed: boolean };
}

/** Reads the lines that other tools print within a run. */
export interface Guests {
  route(line: string, number: number, stream: string): boolean;
  end(): void;
}

/** A subclass's field `type = 'stress'` hides the setter of that name: hand the value to the setter. */
export function adoptFields(parser: object): void {
  for (const key of ['type', 'testName']) {
    if (!Object.hasOwn(parser, key)) continue;
    const value: unknown = Reflect.get(parser, key);
    Reflect.deleteProperty(parser, key);
    if (value !== undefined) Reflect.set(parser, key, value);
  }
}

const DATUM_TABLE = 'data';
const NO_TESTS = 'no tests ran';
/** Where no test is counted, a parser's own note that speaks of tests says why: they may only be hidden. */
const OF_TESTS = /\btests\b|\bno test\b/i;

/** What the core knows of one parser: its place in the log and its runs. Only a report's reader has more than one. */
export class Session {
  readonly format: Format;
  readonly component: Partial<Component> = {};
  readonly lines = { first: 0, last: 0 };
  readonly data = new DatumTable();
  source: Source = { name: '', path: '' };
  kind: RunKind;
  type: SuiteType;
  /** The number of the line being parsed; none in a document. */
  line: number | undefined;
  discarded = false;
  /** None where only one format is read. */
  guests: Guests | undefined;

  #surroundings: Surroundings = { source: this.source, storage: IN_MEMORY };
  #current: Recording | undefined;
  readonly #earlier: { order: number; run: RunView }[] = [];

  constructor(format: Format) {
    this.format = format;
    this.kind = format.kind;
    this.type = format.type ?? (format.kind === 'benchmark' || format.kind === 'monitor' ? 'load' : 'unit');
  }

  attach(surroundings: Surroundings): void {
    this.#surroundings = surroundings;
    this.source = surroundings.source;
  }

  get run(): Recording {
    this.#current ??= new Recording(this.format.format, this.#surroundings.storage, this.#surroundings.listener);
    return this.#current;
  }

  get isEmpty(): boolean {
    return this.#earlier.length === 0 && this.run.isEmpty && this.data.columns.length === 0;
  }

  get counts(): Counts {
    return sumCounts([...this.#earlier.map(({ run }) => run.counts), this.run.counts]);
  }

  get stepHasFailed(): boolean {
    return this.#surroundings.step?.failed === true || this.run.hasFailed;
  }

  /** Takes a line into the run's range. */
  claim(line: number): void {
    this.lines.first ||= line;
    this.lines.last = line;
  }

  startRun(): void {
    if (this.run.isEmpty) return;
    this.run.ended = true;
    this.#earlier.push({ order: this.run.stored.order ?? this.#earlier.length, run: this.#close() });
    this.#current = undefined;
  }

  /** What has been recorded so far. Recording may go on. */
  snapshot(): Findings {
    const run = this.run.view(this.#header());
    const { columns, rows } = this.data;
    if (columns.length > 0) run.tables.push({ name: DATUM_TABLE, columns: [...columns], rows });
    return this.#endingIn(run);
  }

  /** Ends the last run, and tells the listener. */
  finish(): Findings {
    if (this.data.columns.length > 0) {
      const table = this.run.addTable(DATUM_TABLE, this.data.columns);
      for (const row of this.data.rows) table.addRow(row);
    }
    return this.#endingIn(this.#close());
  }

  #close(): RunView {
    this.run.closeSection();
    const header = this.#header();
    this.run.announceEnd(header);
    return this.run.view(header);
  }

  #endingIn(run: RunView): Findings {
    const all = [...this.#earlier, { order: this.run.stored.order ?? this.#earlier.length, run }];
    return { component: this.component, runs: all.sort((a, b) => a.order - b.order).map((one) => one.run) };
  }

  #header(): RunHeader {
    const { format } = this.format;
    const header = this.run.header(
      { format, kind: this.kind, source: this.source, lines: this.lines, type: this.type },
      this.#lacking(),
    );
    if (this.#ranNoTests(header)) header.notes.push(NO_TESTS);
    return { ...header, type: this.#surroundings.type ?? header.type };
  }

  /** Of a run that is cut short nobody knows that, and one with figures may have been meant to measure only. */
  #ranNoTests({ kind, complete, counts, notes }: RunHeader): boolean {
    if (kind !== 'test' || !complete || counts.executed > 0 || this.run.isRestored) return false;
    return !this.run.hasTables && this.data.columns.length === 0 && !notes.some((note) => OF_TESTS.test(note));
  }

  #lacking(): string | undefined {
    const { endMarker, kind } = this.format;
    if (this.run.ended) return undefined;
    if (endMarker) return `the log ends before ${endMarker}`;
    return (kind === 'benchmark' || kind === 'monitor') && this.isEmpty ? 'the log holds no figures' : undefined;
  }
}
