/**
 * dbench and tbench. Whole runs that follow one another share their tables, with a column for the run's number.
 *
 *     dbench version 4.00 - Copyright Andrew Tridgell 1999-2004
 *        2     41210   230.14 MB/sec  execute   1 sec  latency 12.201 ms
 *      Operation      Count    AvgLat    MaxLat
 *      NTCreateX      20114     0.019     3.120
 *     Throughput 231.52 MB/sec  2 clients  2 procs  max_latency=12.201 ms
 */
import { type LineResult, Parser, type RunKind, UNCLAIMED } from '../../src/api/index.js';
import { wordsOf } from '../support/figures/cells.js';
import { FigureTables, figure } from '../support/figures/figure-tables.js';
import { HeaderTables } from '../support/figures/header-tables.js';

const BANNER = /^[dt]bench version (?<version>\d[\w.]{0,12}) - Copyright/;
const LOAD = /^Running for (?<seconds>\d{1,9}) seconds with load '/;
const PROGRESS =
  /^ {0,4}(?<clients>\d{1,6}) {1,12}(?<lines>\d{1,15}) {1,8}(?<rate>\d{1,9}\.\d\d) MB\/sec {1,2}(?<phase>warmup|execute|cleanup) {1,4}(?<second>\d{1,9}) sec(?: {1,4}latency (?<latency>\d{1,9}\.\d{1,6}) ms)?/;
const HEADER = /^ ?Operation {1,24}Count {1,8}AvgLat {1,8}MaxLat/;
const RESULT =
  /^Throughput (?<rate>\d[\d.e+]{0,16}) MB\/sec(?: \([^()]{1,80}\)){0,2}(?: {1,2}(?<clients>\d{1,6}) clients)?(?: {1,2}(?<procs>\d{1,6}) procs(?: {1,2}max_latency=(?<latency>\d{1,9}\.\d{1,6}) ms| {0,8}$)|(?<=MBit\/sec\))$)/;
const FAILURE = /^(?:Child failed with status |[dt]bench: error |Failed to start client |ERROR: (?:Only|child) \d)/;
/** A client names the line of the load that went wrong. If it gives up, a failure follows. */
const COMPLAINT = /^[[(]\d{1,12}[\])] (?:ERROR: |\w{1,20} .{0,400}(?:failed|succeeded))/;

export class DbenchParser extends Parser {
  static override format = 'dbench';
  static override description = 'dbench and tbench 1 to 4, one run or many';
  static override kind: RunKind = 'benchmark';
  static override endMarker = 'the Throughput line';
  static override detect = [BANNER, LOAD, PROGRESS, HEADER, RESULT];

  readonly #tables = new FigureTables(this);
  readonly #operations = new HeaderTables(this);
  #state: 'before' | 'running' | 'operations' | 'done' = 'before';
  #run = 0;

  parseLine(line: string): LineResult {
    const version = BANNER.exec(line)?.groups?.version;
    const progress = PROGRESS.exec(line)?.groups;
    const result = RESULT.exec(line)?.groups;
    const isHeader = HEADER.test(line);
    if (!(version || progress || result || isHeader || LOAD.test(line))) return this.#other(line);
    if (this.#state === 'before' || this.#state === 'done') this.#start();
    else if (version) return UNCLAIMED;

    if (version) this.setProperty('version', version);
    else if (progress) this.#progress(progress);
    else if (result) this.#result(result);
    else if (isHeader) this.#header(line);
  }

  override endRun(): void {
    this.#tables.end();
    this.#operations.end();
  }

  #start(): void {
    this.startSection();
    this.#state = 'running';
    this.#run++;
  }

  #other(line: string): LineResult {
    if (this.#state === 'before' || this.#state === 'done') return UNCLAIMED;
    if (FAILURE.test(line)) return this.addError(line);
    if (COMPLAINT.test(line)) return this.addWarning(line);
    if (this.#state !== 'operations') return UNCLAIMED;
    if (this.#operations.take(`${this.#run} ${line}`)) return;
    this.#operations.reject(line);
    return UNCLAIMED;
  }

  #header(line: string): void {
    this.#state = 'operations';
    const headings = ['run', ...wordsOf(line)].map((name, index) => ({
      name,
      isText: index < 2,
      units: name.endsWith('Lat') ? 'ms' : undefined,
    }));
    this.#operations.open('operations', headings);
  }

  #progress({ clients, lines, rate, phase, second, latency }: Record<string, string | undefined>): void {
    this.#tables.add('progress', [
      figure('run', String(this.#run)),
      figure('phase', phase),
      figure('time', Number(second), 's'),
      figure('clients', Number(clients)),
      figure('lines', Number(lines)),
      figure('rate', Number(rate), 'MB/sec'),
      figure('latency', latency && Number(latency), 'ms'),
    ]);
    this.#tables.flush('progress');
  }

  #result({ rate, clients, procs, latency }: Record<string, string | undefined>): void {
    this.#tables.add('results', [
      figure('run', String(this.#run)),
      figure('Throughput', Number(rate), 'MB/sec'),
      figure('clients', clients && Number(clients)),
      figure('procs', procs && Number(procs)),
      figure('max_latency', latency && Number(latency), 'ms'),
    ]);
    this.#tables.flush('results');
    this.#state = 'done';
    this.markComplete();
  }
}
