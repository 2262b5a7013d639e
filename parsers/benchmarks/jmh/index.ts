/**
 * The Java Microbenchmark Harness as text, also behind sbt's `[info]`, and as JSON or CSV.
 *
 *     # JMH version: 1.37
 *     # Benchmark: shop.CartBench.total
 *     Iteration   1: 433289.836 ops/s
 *     Result "shop.CartBench.total":
 *     # Run complete. Total time: 00:01:40
 *
 *     Benchmark        (size)   Mode  Cnt       Score      Error  Units
 *     CartBench.total      10  thrpt    5  441449.126 ± 7609.787  ops/s
 */
import { type LineResult, TextBlock, UNCLAIMED } from '../../../src/api/index.js';
import { parseDuration } from '../../support/text/duration.js';
import { csvFields, csvRecord } from '../support/csv.js';
import { JsonResults } from '../support/json-results.js';
import { BenchmarkParser } from '../support/parser.js';
import { rowOf, type Score, scoreInCsv, scoreInTable, scoresInJson } from './scores.js';

const LABEL = String.raw`^(?:\[info\] | {5}\[java\] )?`;
const PREFIX = new RegExp(String.raw`${LABEL}(?:\[info\]$)?`);
const VERSION = new RegExp(String.raw`${LABEL}# JMH (?:version: )?(?<version>\d[\w.-]{0,30})`);
const PROGRESS = new RegExp(String.raw`${LABEL}# Run progress: [\d.,]{1,8}% complete`);
const COMPLETE = new RegExp(String.raw`${LABEL}# Run complete\. Total time: (?<time>.+)`);
const HEADER = new RegExp(
  String.raw`${LABEL}Benchmark {1,1000}(?:\(\S{1,200} {1,1000}){0,30}Mode {1,20}(?:Cnt|Samples) {1,40}Score `,
);
const BENCHMARK = /^# Benchmark: (?<name>\S+)/;
const RESULT = /^Result(?: "|: )/;
/** It may follow the number of an iteration. */
const FAILURE = /^<(?<what>(?:failure|forked VM failed|failed to invoke the VM)[^>]{0,300})>$/;
const GAVE_UP = /^(?:Benchmark had encountered error, and fail on error was requested|ERROR: org\.openjdk\.jmh\.)/;

const JSON_START = /^ {2,8}"(?:jmhVersion" ?: "|benchmark" : ")/;
const ONE_LINE = /^\[\{"jmhVersion":/;
const CSV_HEADER = /^"Benchmark"[,;]"Mode"[,;]"Threads"[,;]"Samples"[,;]/;

interface Failure {
  message: string;
  logLine: number;
  trace: TextBlock;
}

export class JmhParser extends BenchmarkParser {
  static override format = 'jmh';
  static override description = 'The Java Microbenchmark Harness as text, JSON and CSV';
  static override endMarker = 'its table of scores';
  static override detect = [VERSION, PROGRESS, COMPLETE, HEADER, JSON_START, ONE_LINE, CSV_HEADER];

  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    return JSON_START.test(line) ? earlier.at(-2) === '[' && earlier.at(-1)?.trim() === '{' && 2 : 0;
  }

  #state: 'before' | 'running' | 'ran' | 'table' | 'over' = 'before';
  #json: JsonResults | undefined;
  #readScore: (line: string) => Score | undefined = () => undefined;
  #benchmark = 'a benchmark';
  #isMeasuring = false;
  #failure: Failure | undefined;
  /** Results that were announced and have no row yet. */
  #awaited = 0;

  parseLine(line: string): LineResult {
    if (this.#state === 'before' && (line === '[' || ONE_LINE.test(line))) {
      this.#json ??= new JsonResults(this, undefined, (result) => {
        // Another Java program's list of benchmarks may begin in the same way.
        if (!result.primaryMetric) this.discard();
        else for (const score of scoresInJson(result)) this.tables.add('results', rowOf(score));
      });
    }
    if (this.#json) return this.#json.take(line);
    const text = line.replace(PREFIX, '');
    if (this.#state === 'table') return this.#takeRow(text);
    if (this.#state === 'over') return UNCLAIMED;
    if (this.#state !== 'running' && this.#takeHeader(text)) return;
    return this.#state === 'ran' ? UNCLAIMED : this.#takeRunning(text);
  }

  override endRun(): void {
    this.#endFailure();
    if (this.#state === 'table' && this.#awaited > 0) this.markIncomplete('the table of scores is cut short');
    super.endRun();
  }

  #takeRunning(text: string): void {
    this.#state = 'running';
    const { version, name, time } = (VERSION.exec(text) ?? BENCHMARK.exec(text) ?? COMPLETE.exec(text))?.groups ?? {};
    const what = text.endsWith('>') ? FAILURE.exec(text.slice(text.lastIndexOf('<')))?.groups?.what : undefined;
    if (what || text.startsWith('# ') || RESULT.test(text) || GAVE_UP.test(text)) this.#endFailure();
    if (what || RESULT.test(text)) this.#isMeasuring = false;
    if (version) this.setProperty('version', version);
    else if (name) this.#begin(name);
    else if (time) {
      this.addDuration(parseDuration(time) ?? Number.NaN);
      this.#state = 'ran';
    } else if (what) this.#failure = { message: what, logLine: this.lineNumber, trace: new TextBlock() };
    else if (RESULT.test(text)) this.#awaited++;
    else if (GAVE_UP.test(text)) {
      this.markFailed('JMH stopped at an error');
      this.#state = 'over';
    } else if (this.#failure && text.trim() !== '') {
      if (this.#failure.message === 'failure') this.#failure.message = text;
      else this.#failure.trace.add(text);
    }
  }

  /** Old versions name a benchmark again for each fork. */
  #begin(name: string): void {
    if (this.#isMeasuring && name !== this.#benchmark) this.markIncomplete(`${this.#benchmark} has no result`);
    this.#benchmark = name;
    this.#isMeasuring = true;
  }

  #endFailure(): void {
    if (!this.#failure) return;
    const { message, logLine, trace } = this.#failure;
    this.addError(`${this.#benchmark}: ${message}`, { logLine, details: trace.text });
    this.#failure = undefined;
  }

  #takeHeader(text: string): boolean {
    if (HEADER.test(text)) this.#readScore = (line) => scoreInTable(text, line);
    else if (this.#state === 'before' && CSV_HEADER.test(text)) {
      const separator = text.charAt('"Benchmark"'.length);
      const names = csvFields(text, separator);
      this.#readScore = (line) => scoreInCsv(csvRecord(names, line, separator));
    } else return false;
    this.#state = 'table';
    return true;
  }

  #takeRow(text: string): LineResult {
    const score = this.#readScore(text);
    if (!score) return UNCLAIMED;
    this.tables.add('results', rowOf(score));
    if (!score.name.includes(':')) {
      this.#awaited--;
      if (!Number.isFinite(score.score)) this.addNote('some scores are too small for their unit, and are left empty');
    }
    this.markComplete();
  }
}
