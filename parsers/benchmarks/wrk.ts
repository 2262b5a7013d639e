/**
 * wrk and wrk2.
 *
 *     Running 1s test @ http://127.0.0.1:8080/cart
 *       1 threads and 2 connections
 *       Thread Stats   Avg      Stdev     Max   +/- Stdev
 *         Latency     3.51ms    5.10ms  38.39ms   87.17%
 *         Req/Sec     1.29k   647.63     2.79k    72.73%
 *       1410 requests in 1.10s, 177.76KB read
 *       Non-2xx or 3xx responses: 141
 *     Requests/sec:   1286.28
 *     Transfer/sec:    162.17KB
 */
import { END_OF_RECORD, type LineResult, UNCLAIMED } from '../../src/api/index.js';
import { scaled, wordsOf } from '../support/figures/cells.js';
import { type Figure, figure } from '../support/figures/figure-tables.js';
import { BenchmarkParser } from './support/parser.js';
import { measured } from './support/unit-tables.js';
import { convertTime, factorOf } from './support/units.js';

/** autocannon prints this line too, so the next is the signature. */
const RUNNING = /^Running \S{1,20} test @ (?:\w{1,10}:\/\/[^/]{0,300})?(?<path>.*)/;
const THREADS = /^ {2}(?<threads>\d{1,9}) threads and (?<connections>\d{1,9}) connections$/;
const STATS_HEADER = /^ {2}Thread Stats {3}Avg {1,10}Stdev /;
const STATS = /^ {4}(?:Latency|Req\/Sec) /;
const DISTRIBUTION = /^ {2}Latency Distribution(?<uncorrected>.{1,40}Uncorrected)?/;
const PERCENTILE = /^ {0,6}(?<percent>\d{1,3}(?:\.\d{1,6})?)% {1,12}(?<latency>\d\S{1,20}) {0,2}$/;
const REQUESTS = /^ {2}(?<count>\d{1,15}) requests in (?<time>\S{1,20}), (?<read>\S{1,20}) read$/;
const ERRORS = /^ {2}(?<message>(?:Socket errors|Non-2xx or 3xx responses): .+)/;
const RATE = /^Requests\/sec: {1,12}(?<rate>[\d.]{1,20})$/;
const TRANSFER = /^Transfer\/sec: {1,12}(?<size>[\d.]{1,20}[KMGTP]?B)$/;
const UNREACHED = /^unable to connect to \S{1,300}:\w{1,10} (?:Connection (?:refused|timed out)|No route to host)$/;
const AMOUNT = /^(?<value>\d{1,15}(?:\.\d{1,9})?)(?<unit>[a-zA-Z]{0,2})/;

function amountOf(text = ''): [number, string] {
  const { value, unit = '' } = AMOUNT.exec(text)?.groups ?? {};
  return [Number(value), unit];
}

function millisecondsOf(text: string | undefined): number {
  return convertTime(...amountOf(text), 'ms');
}

function countOf(text: string | undefined): number {
  const [value, prefix] = amountOf(text);
  return scaled(value, factorOf(prefix));
}

function kibibytesOf(text: string | undefined): number {
  const [value, unit] = amountOf(text);
  return scaled(value, factorOf(unit.slice(0, -1), 1024) / 1024);
}

export class WrkParser extends BenchmarkParser {
  static override format = 'wrk';
  static override description = 'wrk and wrk2, with the latency distribution';
  static override endMarker = 'its Transfer/sec line';
  static override detect = [THREADS, STATS_HEADER, UNREACHED];

  static override lookBehind(line: string, earlier: readonly string[]): number {
    return THREADS.test(line) && RUNNING.test(earlier.at(-1) ?? '') ? 1 : 0;
  }

  #path = figure('path', undefined);
  #summary: Figure[] = [];
  #percentiles = 'percentiles';

  parseLine(line: string): LineResult {
    const path = RUNNING.exec(line)?.groups?.path;
    const load = THREADS.exec(line)?.groups;
    const size = TRANSFER.exec(line)?.groups?.size;
    const isStart = path !== undefined || load || UNREACHED.test(line);
    if (isStart && this.#summary.length > 0) return UNCLAIMED;
    if (path !== undefined) this.#path = figure('path', path || '/');
    else if (load) this.#summary.push(...Object.entries(load).map(([name, count]) => figure(name, Number(count))));
    else if (isStart) {
      this.addError(line);
      return END_OF_RECORD;
    } else if (size) {
      this.#summary.push(measured('Transfer/sec', kibibytesOf(size), 'KiB/s'));
      return END_OF_RECORD;
    } else if (!this.#takeLatency(line) && !this.#takeTotal(line)) return UNCLAIMED;
  }

  override endRun(): void {
    if (this.#summary.length > 0) this.tables.add('summary', [this.#path, ...this.#summary]);
    super.endRun();
  }

  #takeLatency(line: string): boolean {
    const distribution = DISTRIBUTION.exec(line)?.groups;
    const { percent, latency } = PERCENTILE.exec(line)?.groups ?? {};
    if (STATS.test(line)) this.#takeStats(wordsOf(line));
    else if (distribution) this.#percentiles = distribution.uncorrected ? 'uncorrected percentiles' : 'percentiles';
    else if (percent) {
      const row = [figure('percentile', `${Number(percent)}%`), measured('Latency', millisecondsOf(latency), 'ms')];
      this.tables.add(this.#percentiles, [this.#path, ...row]);
    } else return STATS_HEADER.test(line);
    return true;
  }

  #takeStats([name, ...cells]: readonly string[]): void {
    const [read, unit] = name === 'Latency' ? [millisecondsOf, 'ms'] : [countOf, '1/s'];
    const stats = ['Avg', 'Stdev', 'Max'].map((column, index) => measured(column, read(cells[index]), unit));
    const within = measured('+/- Stdev', amountOf(cells[3])[0], '%');
    this.tables.add('thread stats', [this.#path, figure('stat', name), ...stats, within]);
  }

  #takeTotal(line: string): boolean {
    const { count, time, read, message, rate } =
      (REQUESTS.exec(line) ?? ERRORS.exec(line) ?? RATE.exec(line))?.groups ?? {};
    if (count) {
      this.#summary.push(figure('requests', Number(count)), measured('read', kibibytesOf(read), 'KiB'));
      this.addDuration(millisecondsOf(time));
      if (count === '0') this.addError('no request was answered');
    } else if (message) this.#takeErrors(message);
    else if (rate) this.#summary.push(measured('Requests/sec', Number(rate), '1/s'));
    else return false;
    return true;
  }

  #takeErrors(message: string): void {
    this.addError(message);
    const [kind, counts = ''] = message.split(': ') as [string, string?];
    for (const [cause, count] of counts.split(', ').map((part) => wordsOf(part) as [string, string?])) {
      this.#summary.push(count ? measured(`${cause} errors`, Number(count)) : measured(kind, Number(cause)));
    }
  }
}
