/**
 * Google Benchmark as text, JSON or CSV.
 *
 *     Run on (2 X 2445.41 MHz CPU s)
 *     --------------------------------------------------------------------
 *     Benchmark           Time             CPU   Iterations UserCounters...
 *     --------------------------------------------------------------------
 *     BM_Fill/64       8.48 ns         2.87 ns      4924630 bytes_per_second=20.7569G/s
 *     BM_Open    ERROR OCCURRED: 'no such device'
 */
import { type LineResult, UNCLAIMED } from '../../../src/api/index.js';
import { numberOf, wordsOf } from '../../support/figures/cells.js';
import { csvFields, csvRecord } from '../support/csv.js';
import { JsonResults, linesOfOpening } from '../support/json-results.js';
import { BenchmarkParser } from '../support/parser.js';
import { counterOf } from './counters.js';
import { Results } from './results.js';

const CONTEXT = /^Run on \(\d{1,5} X [\d.]{1,12} MHz CPU ?s?\)$/;
const HEADER = /^Benchmark {1,1000}Time {1,40}CPU {1,40}Iterations(?<counters> .*)?$/;
const AMOUNT = String.raw`\d[\d.e+-]{0,20}`;
/** What follows a name, which may hold spaces. */
const TIMES = new RegExp(
  String.raw` (?<time>${AMOUNT}) (?<unit>[num]?s|%) {1,40}(?<cpu>${AMOUNT}) (?:[num]?s|%)(?: {1,40}(?<iterations>\d{1,20})(?= |$))?`,
);
const COMPLEXITY = new RegExp(String.raw`_BigO {1,1000}(?<time>${AMOUNT}) (?<order>\S{1,8}) {1,40}(?<cpu>${AMOUNT}) `);
const STOPPED = / (?<word>ERROR OCCURRED|SKIPPED): '/;
/** A row starts a run too, since what a benchmark prints may have ended the one before. */
const ROW = /^\w\S{0,300} {1,1000}(?:[\d.]{1,20} [num]?s {1,40}[\d.]{1,20} [num]?s {1,40}\d|ERROR OCCURRED: ')/;
const CUT_ROW = /^\w\S{0,300} {2,1000}[\d.]{1,20} [num]?s(?: {1,40}[\d.]{0,20}(?: [num]?s?)?)?$/;
/** Nothing marks the end of the table, so a crash shows only in the last words of the program or its shell. */
const CRASH =
  /^terminate called |: (?:Check|Assertion) `|(?:^|\d )(?:Segmentation fault|Aborted|Killed|Illegal instruction)(?: |$)/;

const JSON_CPUS = /^ {2,8}"num_cpus": \d{1,5},$/;
const ONE_LINE = /^\{"context": ?\{"date":.{1,2000}"num_cpus":/;
const CSV_HEADER = /^name,iterations,real_time,cpu_time,time_unit,/;

export class GoogleBenchmarkParser extends BenchmarkParser {
  static override format = 'google-benchmark';
  static override description = 'Google Benchmark as text, JSON and CSV, with counters, repetitions and complexity';
  static override endMarker = 'its results';
  static override detect = [CONTEXT, HEADER, ROW, JSON_CPUS, ONE_LINE, CSV_HEADER];

  static override lookBehind(line: string, earlier: readonly string[], forced: boolean): number | false {
    if (JSON_CPUS.test(line)) return linesOfOpening(earlier, 'context');
    // Other tables have two times and a count in a row.
    return (forced || !ROW.test(line) || line.startsWith('BM_') || STOPPED.test(line)) && 0;
  }

  readonly #results = new Results(this);
  #state: 'before' | 'context' | 'rows' = 'before';
  #lastRow: number | undefined;
  #json: JsonResults | undefined;
  #csvHeader: string[] | undefined;
  /** The counters that have columns of their own. */
  #counters: string[] = [];

  parseLine(line: string): LineResult {
    // The context may be on stderr as text while the results are JSON.
    if (this.#state !== 'rows' && !this.#json && (line === '{' || ONE_LINE.test(line))) {
      this.#json = new JsonResults(this, 'benchmarks', (result) => this.#results.takeJson(result));
    }
    if (this.#json) return this.#json.take(line);
    const followsRow = this.#lastRow === this.lineNumber - 1;
    if (followsRow && CRASH.test(line)) return this.addError(line);
    if (CONTEXT.test(line)) {
      if (this.#state !== 'before') return UNCLAIMED;
      this.#state = 'context';
    } else if (!this.#takeHeader(line)) {
      if (!(this.#csvHeader ? this.#takeCsv(this.#csvHeader, line) : this.#takeRow(line))) return UNCLAIMED;
      this.#state = 'rows';
      this.#lastRow = this.lineNumber;
      this.markComplete();
    }
  }

  #takeHeader(line: string): boolean {
    const header = HEADER.exec(line)?.groups;
    if (!header && !CSV_HEADER.test(line)) return false;
    this.#csvHeader = header ? undefined : csvFields(line);
    this.#counters = wordsOf(header?.counters ?? '').filter((word) => word !== 'UserCounters...');
    this.startSection();
    return true;
  }

  #takeCsv(header: readonly string[], line: string): boolean {
    // The row of an error stops short of the counters.
    const record = line.startsWith('"') ? csvRecord(header.slice(0, csvFields(line).length), line) : undefined;
    if (record?.error_message === undefined) return false;
    this.#results.takeCsv(record);
    return true;
  }

  #takeRow(line: string): boolean {
    const found = STOPPED.exec(line) ?? COMPLEXITY.exec(line) ?? TIMES.exec(line);
    const { word, order, time, cpu, iterations, unit = '' } = found?.groups ?? {};
    if (!found || line.startsWith(' ') || !(word || order || iterations || unit === '%')) {
      if (CUT_ROW.test(line)) this.markIncomplete('a row of results is cut short');
      return false;
    }
    const name = line.slice(0, found.index).trimEnd();
    const rest = line.slice(found.index + found[0].length);
    const amounts = [time, cpu, iterations].map(numberOf);
    if (word) this.#results.addStop(name, word !== 'SKIPPED', rest.replace(/'$/, ''));
    else if (order) this.#results.addComplexity(`${name}_BigO`, amounts, order);
    else {
      this.#results.addTimes(name, amounts, unit);
      this.#takeCounters(name, wordsOf(rest));
    }
    return true;
  }

  /** Words that are no counters are the benchmark's label. */
  #takeCounters(name: string, words: readonly string[]): void {
    words.forEach((word, index) => {
      const at = word.lastIndexOf('=');
      const key = at > 0 ? word.slice(0, at) : this.#counters[index];
      const counter = key && counterOf(key, word.slice(at + 1));
      if (counter) this.#results.addCounter(name, counter);
    });
  }
}
