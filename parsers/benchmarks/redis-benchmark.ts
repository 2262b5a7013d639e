/**
 * redis-benchmark and valkey-benchmark: in full, with `-q` and with `--csv`.
 *
 *     ====== SET ======
 *       3000 requests completed in 0.37 seconds
 *     Summary:
 *       throughput summary: 8219.18 requests per second
 *       latency summary (msec):
 *               avg       min       p50       p95       p99       max
 *             3.762     0.360     3.103    10.143    20.991    21.407
 *
 *     GET: 9090.91 requests per second, p50=0.047 msec
 */
import { type LineResult, UNCLAIMED } from '../../src/api/index.js';
import { numberOf, wordsOf } from '../support/figures/cells.js';
import { type Figure, figure } from '../support/figures/figure-tables.js';
import { csvFields, csvRecord } from './support/csv.js';
import { BenchmarkParser } from './support/parser.js';
import { measured } from './support/unit-tables.js';

const HEADING = /^====== (?<name>.{1,1000}) ======$/;
const COMPLETED = /^ {2}(?<requests>\d{1,12}) requests completed in (?<seconds>[\d.]{1,20}) seconds$/;
const SETTING = /^ {2}(?<value>\d{1,12}) (?<name>parallel clients|bytes payload)$/;
const THROUGHPUT = /^(?<summary> {2}throughput summary: )?(?<rps>[\d.]{1,20}|inf) requests per second$/;
const LATENCY_HEADER = /^ {2,20}avg {1,20}min /;
const LATENCIES = /^ {2,20}\d[\d. ]{20,200}$/;

/** Before 6.2 nothing follows the rate, and only the name of a built-in test tells the line from any script's. */
const BUILT_IN = String.raw`(?:PING_[A-Z]{4,6}|[SGHM]{1,2}ET|INCR|[LR]PUSH|[LRS]POP|SADD|LRANGE_\d{3})(?: \([\w ]{1,40}\))?`;
const NAMED = new RegExp(`^${BUILT_IN}$`);
const QUIET = /^(?<name>[A-Za-z].{0,300}): (?<rps>[\d.]{1,20}|inf) requests per second, p50=(?<p50>[\d.]{1,20}) msec/;
const OLD_QUIET = new RegExp(String.raw`^(?<name>${BUILT_IN}): (?<rps>[\d.]{1,20}) requests per second$`);
const PROGRESS = /^[A-Za-z].{0,300}: rps=[\d.]{1,20} \(overall: /;
const CSV_HEADER = /^"test","rps"(?:,|$)/;
const OLD_CSV = new RegExp(String.raw`^"(?<name>${BUILT_IN})","(?<rps>\d{1,12}\.\d\d)"$`);
/** kubectl begins its errors in the same way, but has no code in capitals. */
const SERVER_ERROR =
  /^Error from server: (?:ERR|WRONGTYPE|NOAUTH|NOPERM|OOM|READONLY|MISCONF|LOADING|MOVED|CLUSTERDOWN) /;
const LOST =
  /^(?:Error(?: from server \S{1,300}| from server| writing to the server)?: |Could not connect to (?:Redis|Valkey|server) )/;

export class RedisBenchmarkParser extends BenchmarkParser {
  static override format = 'redis-benchmark';
  static override description = 'redis-benchmark: in full, -q and CSV';
  static override endMarker = 'the result of its last test';
  static override detect = [COMPLETED, QUIET, OLD_QUIET, PROGRESS, CSV_HEADER, OLD_CSV, SERVER_ERROR];

  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    return COMPLETED.test(line) ? HEADING.test(earlier.at(-1) ?? '') && 1 : 0;
  }

  #csvHeader: string[] | undefined;
  /** The last heading, which may be any tool's until the count of requests follows. */
  #heading: string | undefined;
  #row: Figure[] | undefined;
  #latencyNames: string[] = [];
  /** Whether the last line was this run's. Only then is an error in general words the tool's. */
  #hasJustPrinted = false;

  parseLine(line: string): LineResult {
    const isError = SERVER_ERROR.test(line) || (this.#hasJustPrinted && LOST.test(line));
    if (isError) this.addError(line);
    this.#hasJustPrinted = isError || this.#takeLine(line) || this.#takeBlock(line);
    if (!this.#hasJustPrinted) return UNCLAIMED;
  }

  override endRun(): void {
    if (this.#heading && NAMED.test(this.#heading)) this.startSection();
    this.#dropBlock();
    super.endRun();
  }

  #takeLine(line: string): boolean {
    const { name, rps, p50 } = (QUIET.exec(line) ?? OLD_QUIET.exec(line) ?? OLD_CSV.exec(line))?.groups ?? {};
    const record = this.#csvHeader && line.startsWith('"') ? csvRecord(this.#csvHeader, line) : undefined;
    if (name) this.#addResult([...resultOf(name, rps), measured('p50', numberOf(p50), 'ms')]);
    else if (PROGRESS.test(line)) this.startSection();
    else if (CSV_HEADER.test(line)) {
      this.#csvHeader = csvFields(line);
      this.startSection();
    } else if (record && line.endsWith('"')) {
      const latencies = Object.entries(record).slice(2);
      const figures = latencies.map(([key, text]) => measured(key.replace('_latency_ms', ''), numberOf(text), 'ms'));
      this.#addResult([...resultOf(record.test, record.rps), ...figures]);
    } else return false;
    return true;
  }

  #takeBlock(line: string): boolean {
    const heading = this.#heading;
    this.#heading = HEADING.exec(line)?.groups?.name;
    const completed = heading && COMPLETED.exec(line)?.groups;
    if (!completed) return this.#row !== undefined && this.#takeInBlock(this.#row, line);
    this.#dropBlock();
    this.startSection();
    this.#row = [figure('test', heading), figure('requests', Number(completed.requests))];
    this.addDuration(Number(completed.seconds) * 1000);
    return true;
  }

  #takeInBlock(row: Figure[], line: string): boolean {
    const { name, value, rps, summary } = (SETTING.exec(line) ?? THROUGHPUT.exec(line))?.groups ?? {};
    const cells = LATENCIES.test(line) ? wordsOf(line) : undefined;
    const hasLatencies = cells?.length === this.#latencyNames.length;
    if (name) row.push(figure(name, Number(value)));
    else if (rps) row.splice(1, 0, measured('rps', Number(rps), '1/s'));
    else if (LATENCY_HEADER.test(line)) this.#latencyNames = wordsOf(line);
    else if (hasLatencies) row.push(...this.#latencyNames.map((key, at) => measured(key, numberOf(cells[at]), 'ms')));
    else return false;
    if (hasLatencies || (rps && !summary)) {
      this.#row = undefined;
      this.#addResult(row);
    }
    return true;
  }

  #addResult(row: readonly Figure[]): void {
    this.tables.add('results', row);
    this.markComplete();
  }

  #dropBlock(): void {
    if (!this.#row) return;
    this.tables.add('results', this.#row);
    this.markIncomplete(`the report of ${this.#row[0]?.value} is cut short`);
  }
}

function resultOf(name: string | undefined, rps: string | undefined): Figure[] {
  return [figure('test', name), measured('rps', numberOf(rps), '1/s')];
}
