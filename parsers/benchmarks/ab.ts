/**
 * ApacheBench.
 *
 *     Benchmarking 127.0.0.1 (be patient).....done
 *     Document Path:          /cart
 *     Failed requests:        0
 *     Requests per second:    322.32 [#/sec] (mean)
 *
 *     Connection Times (ms)
 *                   min  mean[+/-sd] median   max
 *     Total:          0    1   1.4      0      15
 *
 *     Percentage of the requests served within a certain time (ms)
 *      100%     15 (longest request)
 */
import { type LineResult, UNCLAIMED } from '../../src/api/index.js';
import { numberOf, wordsOf } from '../support/figures/cells.js';
import { type Figure, figure } from '../support/figures/figure-tables.js';
import { BenchmarkParser } from './support/parser.js';
import { measured } from './support/unit-tables.js';

/** The banner is no signature, since `ab -V` prints it too. */
const START = /^Benchmarking \S{1,300} (?:\[through \S{1,300}\] )?\(be patient\)(?<dots>\.{3})?(?<rest>.*)/;
const CONCURRENCY = /^Concurrency Level: {6}\d{1,9}$/;
const PROGRESS = /^Completed \d{1,12} requests$/;
const FINISHED = /^(?:Finished \d{1,12} requests|\.\.done)$/;
const FATAL = /^(?:(?:apr_\w{1,30}(?:\(\))?|socket|bind): .{1,200} \(\d{1,6}\)|Test aborted after \d{1,3} failures)$/;
const PATH = /^Document Path: {1,20}(?<path>\S.*)/;
const FIGURE =
  /^(?<name>Document Length|Concurrency Level|Time taken for tests|(?:Complete|Failed|Keep-Alive) requests|Write errors|Non-2xx responses|Total (?:transferred|body sent|POSTed|PUT)|HTML transferred|Requests per second|Time per request|Transfer rate): {1,20}(?<value>\d[\d.]{0,20})(?: (?<unit>\S{1,20}))?/;
const FAILURES = /^(?:Failed requests|Write errors|Non-2xx responses)$/;
const BREAKDOWN = /^ {3}\(Connect: \d.{1,200}\)$/;
const TIMES = /^(?<phase>Connect|Processing|Waiting|Total):(?<cells> [ \d.-]{5,100})$/;
const PERCENTILES = 'Percentage of the requests served within a certain time (ms)';
const PERCENTILE = /^ {1,2}(?<percent>\d{1,3}%) {1,10}(?<time>\d{1,12})(?<longest> \(longest request\))?$/;

const UNITS: Record<string, string> = {
  bytes: 'B',
  seconds: 's',
  '[#/sec]': '1/s',
  '[ms]': 'ms',
  '[Kbytes/sec]': 'KiB/s',
};
/** By their number: `-S` leaves out two. */
const TIME_COLUMNS: Record<number, string[]> = { 3: ['min', 'mean', 'max'], 5: ['min', 'mean', 'sd', 'median', 'max'] };

export class AbParser extends BenchmarkParser {
  static override format = 'ab';
  static override description = 'ApacheBench, with its connection times and percentiles';
  static override endMarker = 'the end of its report';
  static override detect = [START, CONCURRENCY];

  readonly #summary = new Map<string, Figure>();
  #state: 'before' | 'loading' | 'report' = 'before';
  #path = figure('path', undefined);
  /** Ctrl-C gives a whole report, and lacks only the word that the requests are finished. */
  #finish: 'unknown' | 'awaited' | 'seen' = 'unknown';
  #failure: { message: string; logLine: number } | undefined;

  parseLine(line: string): LineResult {
    const start = START.exec(line)?.groups;
    if (start && this.#state !== 'before') return UNCLAIMED;
    if (start) {
      this.#state = 'loading';
      if (start.dots) this.#finish = 'awaited';
      this.#takeProgress(start.rest as string);
    } else if (!this.#takeProgress(line) && !this.#takeFigure(line) && !this.#takeTimes(line)) return UNCLAIMED;
  }

  override endRun(): void {
    this.#addFailure();
    if (this.#summary.size > 0) {
      this.tables.add('summary', [this.#path, ...this.#summary.values()]);
      if (this.#finish === 'awaited') this.markIncomplete('ab was stopped before its last request');
    }
    super.endRun();
  }

  #takeProgress(line: string): boolean {
    if (FINISHED.test(line)) this.#finish = 'seen';
    else if (PROGRESS.test(line)) this.#finish = 'awaited';
    else if (this.#state === 'loading' && FATAL.test(line)) this.addError(line);
    else return false;
    return true;
  }

  #takeFigure(line: string): boolean {
    const { path, name, value, unit = '' } = (PATH.exec(line) ?? FIGURE.exec(line))?.groups ?? {};
    if (this.#failure && BREAKDOWN.test(line)) this.#failure.message += ` ${line.trim()}`;
    else if (path && this.#summary.size === 0) this.#path = figure('path', path);
    else if (name) {
      const column = line.endsWith('concurrent requests)') ? `${name}, across all` : name;
      if (this.#summary.has(column)) return false;
      this.#state = 'report';
      this.#summary.set(column, measured(column, Number(value), UNITS[unit]));
      if (unit === 'seconds') this.addDuration(Number(value) * 1000);
      this.#addFailure();
      if (FAILURES.test(name) && value !== '0')
        this.#failure = { message: `${name}: ${value}`, logLine: this.lineNumber };
    } else return false;
    return true;
  }

  #addFailure(): void {
    if (this.#failure) this.addError(this.#failure.message, { logLine: this.#failure.logLine });
    this.#failure = undefined;
  }

  #takeTimes(line: string): boolean {
    if (this.#state !== 'report') return false;
    const { phase, cells = '', percent, time, longest } = (TIMES.exec(line) ?? PERCENTILE.exec(line))?.groups ?? {};
    const values = wordsOf(cells);
    const times = TIME_COLUMNS[values.length]?.map((name, index) => measured(name, numberOf(values[index]), 'ms'));
    if (times) this.tables.add('connection times', [this.#path, figure('phase', phase), ...times]);
    else if (percent) {
      this.tables.add('percentiles', [this.#path, figure('percentile', percent), measured('time', Number(time), 'ms')]);
    } else if (line === PERCENTILES) this.startSection();
    else return false;
    // With `-d`, or for one request, no percentiles follow.
    if (phase === 'Total' || longest) this.markComplete();
    return true;
  }
}
