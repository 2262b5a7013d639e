/**
 * hyperfine as text, JSON or CSV.
 *
 *     Benchmark 1: sleep 0.01
 *       Time (mean ± σ):      13.0 ms ±   5.2 ms    [User: 0.9 ms, System: 0.4 ms]
 *       Range (min … max):     9.1 ms …  18.9 ms    3 runs
 *
 *     Summary
 *       sleep 0.01 ran
 *         2.51 ± 1.01 times faster than sleep 0.03
 */
import { type LineResult, UNCLAIMED } from '../../src/api/index.js';
import { numberOf } from '../support/figures/cells.js';
import { type Figure, figure } from '../support/figures/figure-tables.js';
import { type JsonObject, textOf } from '../support/figures/json-lines.js';
import { csvFields, csvRecord } from './support/csv.js';
import { JsonResults, linesOfOpening } from './support/json-results.js';
import { BenchmarkParser } from './support/parser.js';
import { measured } from './support/unit-tables.js';
import { convertTime, plainUnit } from './support/units.js';

const HEADING = /^Benchmark #?(?<number>\d{1,6}): (?<command>.+)/;
const TIME = /^ {2}Time \((?:mean \S{1,3} \S{1,3}|(?<single>abs) \S{1,3})\): /;
const RANGE = /^ {2}Range \(min \S{1,3} max\): /;
const AMOUNT = /(?<value>\d{1,12}\.\d{1,9}) (?<unit>[nuµμm]?s)\b/g;
const RUNS = / (?<count>\d{1,12}) runs$/;
const WARNING = /^ {2}Warning: (?<message>.+)/;
const ERROR =
  /^Error: (?<message>(?:Command terminated|Failed to run command|The \w{5,11} command terminated|Could not measure shell).*)/;
const COMPARISON = /^(?:Summary$|Relative speed comparison$|Note: The benchmark comparison could not be computed)/;

const JSON_MEAN = /^ {2,16}"mean": [\d.e-]{1,30},$/;
const ONE_LINE = /^\{"results": ?\[\{"command":/;
const CSV_HEADER = /^command,mean,stddev,(?:median,)?user,system,min,max(?:,|$)/;
const STATISTICS = ['mean', 'stddev', 'median', 'user', 'system', 'min', 'max'];

/** Lines of a command's own output that are searched for its heading. */
const MAX_OUTPUT_LINES = 1000;

export class HyperfineParser extends BenchmarkParser {
  static override format = 'hyperfine';
  static override description = 'hyperfine as text, JSON and CSV';
  static override endMarker = 'its last result';
  /** Any script may print `Benchmark 1: …`, so the heading alone starts nothing. */
  static override detect = [TIME, ERROR, JSON_MEAN, ONE_LINE, CSV_HEADER];

  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    if (JSON_MEAN.test(line))
      return /^\s{2,16}"command": /.test(earlier.at(-1) ?? '') && linesOfOpening(earlier, 'results');
    if (!TIME.test(line) && !ERROR.test(line)) return 0;
    const last = earlier.slice(-MAX_OUTPUT_LINES);
    const at = last.findLastIndex((one) => HEADING.test(one));
    if (at >= 0) return last.length - at;
    // The command's output may have been a run of its own, which took the heading away.
    return (TIME.test(line) || line.includes("'--ignore-failure'")) && 0;
  }

  #state: 'before' | 'measuring' | 'measured' | 'over' = 'before';
  #json: JsonResults | undefined;
  #csvHeader: string[] | undefined;
  #number = 1;
  #command = 'the command';
  #unit = 's';
  #row: Figure[] | undefined;

  parseLine(line: string): LineResult {
    if (this.#state === 'before' && line.startsWith('{')) {
      this.#json ??= new JsonResults(this, 'results', (result) => this.#takeResult(result));
    }
    if (this.#json) return this.#json.take(line);
    if (this.#csvHeader) return this.#takeCsv(this.#csvHeader, line);
    if (this.#state === 'over') return UNCLAIMED;
    if (this.#state !== 'before' || !CSV_HEADER.test(line)) return this.#takeText(line);
    this.#csvHeader = csvFields(line);
  }

  override endRun(): void {
    this.#addRow();
    super.endRun();
  }

  #takeText(line: string): LineResult {
    const heading = HEADING.exec(line)?.groups;
    const error = ERROR.exec(line)?.groups?.message;
    if (heading && this.#state !== 'measuring') return this.#begin(Number(heading.number), heading.command as string);
    if (error && this.#state !== 'measured') {
      this.addError(`${this.#command}: ${error}`);
      this.#state = 'over';
    } else if (TIME.test(line) && this.#state !== 'measured') this.#takeTime(line);
    else if (this.#state !== 'measuring') return this.#takeAfterTime(line);
  }

  #begin(number: number, command: string): LineResult {
    if (this.#state === 'measured' && number <= this.#number) {
      this.#state = 'over';
      return UNCLAIMED;
    }
    this.#addRow();
    this.startSection();
    this.#state = 'measuring';
    this.#number = number;
    this.#command = command;
  }

  #takeTime(line: string): void {
    const isSingle = TIME.exec(line)?.groups?.single !== undefined;
    this.#unit = plainUnit(line.matchAll(AMOUNT).next().value?.groups?.unit ?? 's');
    const names = isSingle ? ['mean', 'user', 'system'] : ['mean', 'stddev', 'user', 'system'];
    this.#row = [figure('command', this.#command), ...this.#amounts(line, names)];
    this.#state = 'measured';
    if (isSingle) this.#endResult(1);
  }

  #takeAfterTime(line: string): LineResult {
    const warning = WARNING.exec(line)?.groups?.message;
    const runs = RANGE.test(line) ? RUNS.exec(line)?.groups?.count : undefined;
    if (runs && this.#row) {
      this.#row.push(...this.#amounts(line, ['min', 'max']));
      this.#endResult(Number(runs));
    } else if (warning) this.addWarning(`${this.#command}: ${warning}`);
    else if (COMPARISON.test(line)) {
      this.markComplete();
      this.#state = 'over';
    } else return UNCLAIMED;
  }

  /** One command has no summary; more than one do. */
  #endResult(runs: number): void {
    this.#row?.push(figure('runs', runs));
    this.#addRow();
    if (this.#number === 1) this.markComplete();
  }

  #amounts(line: string, names: readonly string[]): Figure[] {
    return [...line.matchAll(AMOUNT)].slice(0, names.length).map(({ groups }, index) => {
      const value = convertTime(Number(groups?.value), plainUnit(groups?.unit ?? ''), this.#unit);
      return measured(names[index] as string, value, this.#unit);
    });
  }

  #addRow(): void {
    if (this.#row) this.tables.add('results', this.#row);
    this.#row = undefined;
  }

  #takeResult(result: JsonObject): void {
    const command = textOf(result.command);
    const { times, exit_codes: codes } = result;
    const statistics = STATISTICS.map((name) => measured(name, result[name], 's'));
    const runs = measured('runs', Array.isArray(times) && times.length);
    this.tables.add('results', [figure('command', command), ...statistics, runs]);
    if (Array.isArray(codes) && codes.some((code) => code !== 0)) {
      this.addWarning(`${command}: Ignoring non-zero exit code.`);
    }
  }

  #takeCsv(header: readonly string[], line: string): LineResult {
    const record = csvRecord(header, line);
    if (!record || Number.isNaN(numberOf(record.max))) return UNCLAIMED;
    this.#takeResult({ ...record, ...Object.fromEntries(STATISTICS.map((name) => [name, numberOf(record[name])])) });
    this.markComplete();
  }
}
