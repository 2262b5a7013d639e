/** What DBT-2 and DBT-5 share: a log with a line a transaction, of which those after the last START are measured. */
import { type LineResult, Parser, type RunKind, UNCLAIMED } from '../../../src/api/index.js';
import { Misfits } from '../../support/figures/misfits.js';
import { Journal, type Transaction } from './journal.js';
import { type KindStatistics, statisticsOf } from './statistics.js';

export interface Workload {
  /** By kind. */
  names: readonly string[];
  /** The kind whose rate is the result, the name of that rate, and the seconds that it is counted over. */
  metric: { kind: number; name: string; seconds: number };
}

export interface Entry {
  second: number;
  kind: number;
  outcome: 'commit' | 'rollback' | 'error';
  responseSeconds: number;
  /** Whether the line is of a version whose drivers are sure to log their end. */
  promisesEnd: boolean;
}

export const MARKER = /^(?:(?<second>\d{1,10}),(?<word>START|TERMINATED|STOP)(?:,[\d,-]{0,40})?|START)$/;
export const FILE_HEADING = /^==> (?=.{0,200}mix).{3,400} <==$/;
const ROW_LIKE = /^\d{1,10},/;

const ERROR_KIND = 14;
/** A week. A longer run is a clock gone wrong: then only the minutes that saw a transaction get a row. */
const MAX_MINUTES = 7 * 24 * 60;

function round(value: number, digits: number): number {
  return Number(value.toFixed(digits));
}

export abstract class MixParser extends Parser {
  static override kind: RunKind = 'benchmark';

  protected abstract readonly workload: Workload;
  readonly #journal = new Journal();
  readonly #misfits = new Misfits(this);
  /** Lines of the START's own second count if they follow it in its file: from `index` up to `fileEnd`. */
  #start: { second: number | undefined; index: number; fileEnd: number } | undefined;
  #firstSecond = Number.POSITIVE_INFINITY;
  #lastSecond = 0;
  #previousSecond: number | undefined;
  #ends: 'not promised' | 'awaited' | 'seen' = 'not promised';

  /** Nothing if the line is no transaction. */
  protected abstract entryOf(line: string): Entry | undefined;

  protected get hasTransactions(): boolean {
    return this.#journal.length > 0;
  }

  parseLine(line: string): LineResult {
    const entry = this.entryOf(line);
    if (entry) return this.#add(entry);
    const marker = MARKER.exec(line)?.groups;
    if (marker) return this.#mark(marker);
    if (FILE_HEADING.test(line)) return this.#nextFile();
    if (this.hasTransactions && ROW_LIKE.test(line)) this.#misfits.count();
    return UNCLAIMED;
  }

  override endRun(): void {
    this.#misfits.end();
    if (!this.hasTransactions) return;
    if (!this.#start) this.markIncomplete('the log has no START, so the figures include the ramp-up');
    else if (this.#ends === 'awaited') this.markIncomplete('the log ends before its drivers do');
    const { second: start = this.#firstSecond, index = 0, fileEnd = Number.POSITIVE_INFINITY } = this.#start ?? {};
    const isMeasured = (one: Transaction): boolean =>
      one.second > start || (one.second === start && one.index >= index && one.index < fileEnd);
    const statistics = statisticsOf(this.#journal, start, isMeasured);
    this.#addHeadlines(statistics, start);
    statistics.delete(ERROR_KIND);
    this.#addTransactions(statistics);
    this.#addThroughput(statistics, this.#lastSecond - start);
  }

  #add({ second, kind, outcome, responseSeconds, promisesEnd }: Entry): void {
    this.#journal.add(second, outcome === 'error' ? ERROR_KIND : kind, outcome === 'rollback', responseSeconds);
    this.#firstSecond = Math.min(this.#firstSecond, second);
    this.#lastSecond = Math.max(this.#lastSecond, second);
    this.#previousSecond = second;
    if (promisesEnd && this.#ends === 'not promised') this.#ends = 'awaited';
  }

  #mark({ second: printed, word = 'START' }: Record<string, string | undefined>): void {
    const second = printed === undefined ? this.#previousSecond : Number(printed);
    if (word !== 'START') this.#ends = 'seen';
    else if ((second ?? 0) >= (this.#start?.second ?? 0)) {
      this.#start = { second, index: this.#journal.length, fileEnd: Number.POSITIVE_INFINITY };
    }
  }

  #nextFile(): void {
    if (this.#start) this.#start.fileEnd = Math.min(this.#start.fileEnd, this.#journal.length);
  }

  #addHeadlines(statistics: Map<number, KindStatistics>, start: number): void {
    const { metric, names } = this.workload;
    const seconds = this.#lastSecond - start;
    const errors = statistics.get(ERROR_KIND)?.total ?? 0;
    const total = statistics.get(metric.kind)?.total;
    if (seconds > 0) this.addDuration(seconds * 1000);
    if (seconds > 0 && total) this.setProperty(metric.name, round((total * metric.seconds) / seconds, 2));
    else this.markIncomplete(`no rate of ${names[metric.kind]} transactions was measured`);
    if (start > this.#firstSecond) this.setProperty('ramp-up (s)', start - this.#firstSecond);
    this.setProperty('errors', errors);
    if (errors > 0) this.addWarning(`${errors} of the measured transactions ended in an error`);
  }

  #addTransactions(statistics: Map<number, KindStatistics>): void {
    const all = [...statistics.values()].reduce((sum, { total }) => sum + total, 0);
    const columns = [
      'transaction',
      { name: 'mix', units: '%' },
      { name: 'mean response time', units: 's' },
      { name: '90th percentile', units: 's' },
      'total',
      'rollbacks',
      { name: 'rollback rate', units: '%' },
    ];
    const rows = [...statistics].map(([kind, { total, rollbacks, mean, percentile }]) => [
      this.workload.names[kind] ?? null,
      ...[round((100 * total) / all, 2), round(mean, 6), percentile],
      ...[total, rollbacks, round((100 * rollbacks) / total, 2)],
    ]);
    if (rows.length > 0) this.addTable('transactions', columns, rows);
  }

  /** Transactions in each minute after the START. The last minute may be a short one. */
  #addThroughput(statistics: Map<number, KindStatistics>, seconds: number): void {
    if (statistics.size === 0) return;
    const kinds = [...statistics.values()];
    const length = Math.max(1, Math.ceil(seconds / 60));
    const minutes =
      length <= MAX_MINUTES
        ? Array.from({ length }, (_, minute) => minute)
        : [...new Set(kinds.flatMap((one) => [...one.minutes.keys()]))].sort((a, b) => a - b);
    const columns = [...statistics.keys()].map((kind) => ({ name: this.workload.names[kind] ?? '', units: '/min' }));
    const table = this.addTable('throughput', ['minute', ...columns]);
    for (const minute of minutes) table.addRow([minute + 1, ...kinds.map((one) => one.minutes.get(minute) ?? 0)]);
  }
}
