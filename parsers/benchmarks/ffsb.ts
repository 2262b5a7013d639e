/**
 * The Flexible Filesystem Benchmark.
 *
 *     FFSB version 6.0-RC2 started
 *     Total Results
 *                  Op Name   Transactions   Trans/sec   % Trans   % Op Weight   Throughput
 *                     read :        20480     2048.00   80.000%       50.000%      8MB/sec
 *     2560.00 Transactions per Second
 *     [   read]   0.002000   0.011000   4.100000   20480
 *     12.5% CPU Utilization
 */
import { END_OF_RECORD, type LineResult, Parser, type RunKind, UNCLAIMED } from '../../src/api/index.js';
import { settingCell, wordsOf } from '../support/figures/cells.js';
import { type Figure, FigureTables, figure, setFigure } from '../support/figures/figure-tables.js';
import { Misfits } from '../support/figures/misfits.js';

const BANNER = /^FFSB version (?<version>\S{1,20}) started/;
const FINISHED = /^FFSB benchmark finished {1,4}at:/;
const PART = /^(?:(?<group>ThreadGroup \d{1,6})|FileSystem \S{1,400}|Total Results)$/;
const SETTING = /^(?<name>[a-z][a-z_ ]{0,30}?) {1,20}= (?<value>\S{1,40})/;
const TOOK = /^Benchmark took (?<seconds>[\d.]{1,16}) sec/;
const OPERATIONS = /^\s{0,16}Op Name\s{1,8}Transactions\s/;
const LATENCIES = /^Min\s{1,24}Avg\s{1,24}Max\s/;
const COLUMN = /% Trans|% Op \w{1,10}|Total Calls|\S+/g;
const ROW = /^(?:(?<operation>\w{1,30}) {1,4}:|\[ {0,16}(?<call>\w{1,30})\])\s{1,24}(?=\d)/;
const AMOUNT = /^(?<value>\d{1,15}(?:\.\d{1,9})?)(?<units>%|\w?B\/sec)?$/;
/** `2560.00 Transactions per Second`, `0.5% User   Time`, `Read Throughput: 8MB/sec`. */
const HEADLINES = [
  /^(?<amount>[\d.]{1,20}) (?<name>Transactions per Second)$/,
  /^(?<amount>[\d.]{1,20}%) (?<name>User {1,3}Time|System Time|CPU Utilization)$/,
  /^(?<name>(?:Read|Write) Throughput): (?<amount>\S{1,24})$/,
];

function amountOf(name: string, text: string, units?: string): Figure | undefined {
  if (text === 'NA') return figure(name, null);
  const groups = AMOUNT.exec(text)?.groups;
  return groups && figure(name, Number(groups.value), groups.units ?? units);
}

function unitOf(column: string): string | undefined {
  if (column === 'Trans/sec') return '/s';
  return /^(?:Min|Avg|Max)$/.test(column) ? 'ms' : undefined;
}

export class FfsbParser extends Parser {
  static override format = 'ffsb';
  static override description = 'FFSB 6: settings, operations and system call latencies, in total and by thread group';
  static override kind: RunKind = 'benchmark';
  static override endMarker = 'the CPU utilization';
  static override detect = [BANNER, FINISHED, OPERATIONS];

  readonly #tables = new FigureTables(this);
  readonly #misfits = new Misfits(this);
  #state: 'before' | 'settings' | 'results' = 'before';
  #part = '';
  /** The thread group whose results these are, and a blank; '' for the total. */
  #prefix = '';
  #columns: string[] = [];

  parseLine(line: string): LineResult {
    const text = line.trim();
    const version = BANNER.exec(line)?.groups?.version;
    if (version) {
      if (this.#state !== 'before') return UNCLAIMED;
      this.#state = 'settings';
      return this.setProperty('version', version);
    }
    if (FINISHED.test(line) || OPERATIONS.test(line)) this.#state = 'results';
    if (this.#state === 'before') return UNCLAIMED;
    const part = PART.exec(text);
    if (!part) return this.#state === 'settings' ? this.#setting(text) : this.#result(text);
    this.#part = text;
    this.#prefix = part.groups?.group ? `${text} ` : '';
  }

  override endRun(): void {
    this.#tables.end();
    this.#misfits.end();
  }

  #setting(text: string): LineResult {
    const { name, value } = SETTING.exec(text)?.groups ?? {};
    if (!value) return UNCLAIMED;
    this.#tables.add('settings', [
      figure('part', this.#part),
      figure('name', name),
      figure('value', settingCell(value)),
    ]);
  }

  #result(text: string): LineResult {
    const row = ROW.exec(text);
    if (row) return this.#row(row.groups ?? {}, wordsOf(text.slice(row[0].length)));
    if (OPERATIONS.test(text) || LATENCIES.test(text)) {
      this.#columns = text.replace('Op Name', '').match(COLUMN) ?? [];
      return;
    }
    const seconds = TOOK.exec(text)?.groups?.seconds;
    if (seconds) return this.addDuration(Number(seconds) * 1000);
    return FINISHED.test(text) ? undefined : this.#headline(text);
  }

  #row({ operation, call }: Record<string, string | undefined>, fields: readonly string[]): void {
    const figures = this.#columns.flatMap((name, index) => amountOf(name, fields[index] ?? '', unitOf(name)) ?? []);
    if (figures.length !== fields.length || figures.length !== this.#columns.length) this.#misfits.count();
    else if (operation) this.#tables.add(`${this.#prefix}operations`, [figure('Op Name', operation), ...figures]);
    else this.#tables.add(`${this.#prefix}latency`, [figure('call', call), ...figures]);
  }

  #headline(text: string): LineResult {
    const { name, amount = '' } = HEADLINES.map((pattern) => pattern.exec(text)).find(Boolean)?.groups ?? {};
    const one = name && amountOf(this.#prefix + name.replace(/ {2,}/, ' '), amount);
    if (!one) return UNCLAIMED;
    setFigure(this, one);
    if (name === 'CPU Utilization') return END_OF_RECORD;
  }
}
