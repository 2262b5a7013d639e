/** Sorts the rows of iperf's text into intervals and summary, and knows when the summary is whole. */
import type { Parser } from '../../../src/api/index.js';
import { type FigureTables, figure, setFigure } from '../../support/figures/figure-tables.js';
import { Misfits } from '../../support/figures/misfits.js';
import { CSV_HEADER, csvRowOf } from './csv.js';
import { HEADER, ROW_START, type Row, rowOf, SteadyUnits } from './rows.js';

const SEPARATOR = '- - - - - ';
const OUT_OF_ORDER = / (?<count>\d{1,15}) datagrams received out-of-order/;
const CPU = /^CPU Utilization: local\/\w{1,8} (?<local>[\d.]{1,8})% \S{1,40} remote\/\w{1,8} (?<remote>[\d.]{1,8})%/;
/** iperf 2 ends an interval on the second, and a test whenever it is done. Old versions print only one decimal. */
const INTERVAL_END = /^(?:0\.\d|1\.0|\d{1,9}\.\d?0{3,4})$/;

/** iperf3 allows 128 streams each way. */
const MAX_STREAMS = 1000;

export class TextReport {
  readonly #parser: Parser;
  readonly #tables: FigureTables;
  readonly #misfits: Misfits;
  readonly #units = new SteadyUnits();
  /** iperf 2 does not mark its summary: a stream's first row is one, unless later intervals follow it. */
  readonly #firstRows = new Map<string, Row>();
  readonly #streams = new Set<string>();
  readonly #ports = new Map<string, string>();
  #state: 'intervals' | 'separated' | 'summary' = 'intervals';
  #header = '';
  #prefix = '';
  #needsReceiver = false;
  #lastStart = 0;
  #hasSummary = false;
  /** Lines since the last row or header. */
  #distance = Number.POSITIVE_INFINITY;

  constructor(parser: Parser, tables: FigureTables) {
    this.#parser = parser;
    this.#tables = tables;
    this.#misfits = new Misfits(parser);
  }

  /** An iperf3 client prints a summary even when it is interrupted, but one in which nothing was received. */
  expectReceiver(): void {
    this.#needsReceiver = true;
  }

  /** With --get-server-output, the server's rows follow the client's. */
  startServerOutput(): void {
    this.#prefix = 'server ';
    this.#state = 'intervals';
    this.#streams.clear();
  }

  /** Whether the line before this one was a row or header. */
  get hasJustPrinted(): boolean {
    return this.#distance === 1;
  }

  /** Hears of every line, before any other use of it. */
  nextLine(): void {
    this.#distance++;
  }

  take(line: string): boolean {
    if (line.startsWith(SEPARATOR)) this.#state = 'separated';
    else if (HEADER.test(line)) {
      this.#header = line;
      if (this.#state === 'separated') this.#state = 'summary';
    } else if (ROW_START.test(line)) this.#row(line);
    else return this.#cpu(line);
    this.#distance = 0;
    return true;
  }

  /** Declines the rows of another test, which only a stream's new ports, or a new stream after a summary, shows. */
  takeCsv(line: string): boolean {
    if (CSV_HEADER.test(line)) {
      this.#header = line;
      return !this.#hasSummary;
    }
    const row = csvRowOf(line, this.#header);
    if (!row) return false;
    const ports = this.#ports.get(row.stream);
    if (row.stream !== 'SUM' && (ports === undefined ? this.#hasSummary : ports !== row.ports)) return false;
    if (this.#ports.size < MAX_STREAMS) this.#ports.set(row.stream, row.ports);
    this.#unmarked(row.isSummary ? { ...row, end: '' } : row);
    return true;
  }

  end(): void {
    for (const row of this.#firstRows.values()) {
      if (this.#needsReceiver || INTERVAL_END.test(row.end)) this.#interval(row);
      else this.#summary(row);
    }
    this.#misfits.end();
  }

  #cpu(line: string): boolean {
    const { local, remote } = CPU.exec(line)?.groups ?? {};
    setFigure(this.#parser, figure('CPU local', local && Number(local), '%'));
    setFigure(this.#parser, figure('CPU remote', remote && Number(remote), '%'));
    return local !== undefined;
  }

  #row(line: string): void {
    const row = rowOf(line, this.#header);
    const disordered = OUT_OF_ORDER.exec(line)?.groups?.count;
    if (disordered) this.#parser.setProperty('datagrams out of order', Number(disordered));
    else if (!row) this.#misfits.count();
    else if (row.side || this.#state === 'summary') this.#summary(row);
    else this.#unmarked(row);
  }

  #unmarked(row: Row): void {
    const isKnown = this.#streams.has(row.stream);
    const isVersion3 = this.#needsReceiver || this.#prefix !== '' || this.#header.includes('Bitrate');
    if (this.#streams.size < MAX_STREAMS) this.#streams.add(row.stream);
    this.#state = 'intervals';
    if (isVersion3 || row.start > 0) {
      if (row.start > this.#lastStart) this.#settle(row.start);
      this.#interval(row);
    } else if (isKnown) {
      const first = this.#firstRows.get(row.stream);
      this.#firstRows.delete(row.stream);
      // Either the only interval, or the client's summary of a UDP test, which the server's follows.
      if (first && INTERVAL_END.test(first.end)) this.#interval(first);
      else if (first) this.#summary(first);
      this.#summary(row);
    } else if (this.#streams.has(row.stream)) this.#firstRows.set(row.stream, row);
  }

  /** A later interval has begun, so every column has been seen, and the rows that waited were intervals. */
  #settle(start: number): void {
    this.#lastStart = start;
    for (const row of this.#firstRows.values()) this.#interval(row);
    this.#firstRows.clear();
    this.#tables.flush(`${this.#prefix}intervals`);
  }

  #interval({ figures }: Row): void {
    this.#tables.add(
      `${this.#prefix}intervals`,
      figures.map((one) => this.#units.convert(one)),
    );
  }

  #summary({ stream, side, transferred, figures }: Row): void {
    this.#tables.add(`${this.#prefix}summary`, figures);
    this.#hasSummary = true;
    const isLast = stream.startsWith('SUM') || !this.#streams.has('SUM');
    if (isLast && (!this.#needsReceiver || (side === 'receiver' && transferred > 0))) this.#parser.markComplete();
  }
}
