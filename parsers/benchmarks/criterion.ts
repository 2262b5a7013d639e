/**
 * Criterion.rs, under `cargo bench` or `cargo criterion`. A long name has a line of its own.
 *
 *     Benchmarking total 10: Warming up for 3.0000 s
 *     total 10                time:   [998.15 ps 1.0021 ns 1.0068 ns]
 *                             thrpt:  [9.9325 Gelem/s 9.9790 Gelem/s 10.019 Gelem/s]
 *                      change:
 *                             time:   [+20.563% +20.902% +21.242%] (p = 0.00 < 0.05)
 *                             Performance has regressed.
 */
import { type LineResult, UNCLAIMED } from '../../src/api/index.js';
import { at } from '../support/document/shape.js';
import { scaled, wordsOf } from '../support/figures/cells.js';
import { type Figure, figure } from '../support/figures/figure-tables.js';
import { JsonLines, type JsonObject, textOf } from '../support/figures/json-lines.js';
import { BenchmarkParser } from './support/parser.js';
import { measured } from './support/unit-tables.js';
import { convertTime, factorOf, plainUnit } from './support/units.js';

const AMOUNT = String.raw`\d[\d.]{0,20} {1,2}[^\s\d\]][^\s\]]{0,20}`;
const INTERVAL = String.raw`\[(?<interval>${AMOUNT} ${AMOUNT} ${AMOUNT})\]`;
const TIME = new RegExp(`^(?<name>.{0,23}) time: {3}${INTERVAL}`);
const THROUGHPUT = new RegExp(`^ {1,30}thrpt: {2}${INTERVAL}`);
const CHANGE = /^ {1,30}(?:change: |time: {3})\[\S{1,20}% (?<change>\S{1,20}%) /;
const REGRESSED = /^ {1,30}Performance has regressed\.$/;
const PROGRESS = /^Benchmarking (?<name>.{1,200}): (?:Warming up for \d|Collecting \d{1,9} samples in |Analyzing$)/;
const PANIC = /^thread 'main' (?:\(\d{1,9}\) )?(?:panicked at |has overflowed its stack)/;
const CARGO_FAILED = /^error: bench failed/;
/** `--output-format bencher`, which has none of libtest's other lines. */
const BENCHER =
  /^test (?<name>.{1,200}) \.\.\. bench: {1,20}(?<time>[\d,]{1,20}) ns\/iter \(\+\/- (?<spread>[\d,]{1,20})\)$/;
const MESSAGE = /^\{"reason":"benchmark-complete",/;
const RATE = /^(?<prefix>[KMG])?(?<binary>i)?(?<base>\w{1,10}\/s)$/;

const COLUMNS = ['lower bound', 'estimate', 'upper bound'];

/** The bounds take the unit of the estimate. */
function timesOf(interval: string): Figure[] {
  const words = wordsOf(interval).map(plainUnit);
  const unit = words[3] as string;
  return COLUMNS.map((name, index) =>
    measured(name, convertTime(Number(words[2 * index]), words[2 * index + 1] as string, unit), unit),
  );
}

/** Rates lose their prefix. */
function ratesOf(interval: string): Figure[] {
  const words = wordsOf(interval);
  return COLUMNS.map((name, index) => {
    const unit = words[2 * index + 1] as string;
    const { prefix, binary, base = unit } = RATE.exec(unit)?.groups ?? {};
    const value = scaled(Number(words[2 * index]), factorOf(prefix, binary ? 1024 : 1000));
    return measured(name, value, base === 'elem/s' ? '1/s' : base);
  });
}

export class CriterionParser extends BenchmarkParser {
  static override format = 'criterion';
  static override description = "Criterion.rs as text and as bencher lines, and cargo-criterion's JSON messages";
  static override endMarker = 'the result of its last benchmark';
  static override detect = [PROGRESS, TIME, BENCHER, MESSAGE];

  static override lookBehind(line: string, earlier: readonly string[]): number {
    return line.startsWith(' ') && earlier.length > 0 ? 1 : 0;
  }

  /** The last line that may be a long name. */
  #previous = '';
  /** The benchmark that gave the last result. */
  #name = '';
  #change = '';
  /** Progress is on stderr and results on stdout, so either may overtake the other: they are matched by number. */
  #lastStarted: string | undefined;
  #started = 0;
  #finished = 0;
  #panic: { message: string; logLine: number } | undefined;

  parseLine(line: string): LineResult {
    if (this.#panic) return this.#endPanic(line);
    const started = PROGRESS.exec(line)?.groups?.name;
    if (started) return this.#start(started);
    if (this.#takeResult(line) || this.#takeComparison(line)) return;
    if (line !== '' && !line.startsWith('Benchmarking ')) this.#previous = line;
    if (this.#started <= this.#finished) return UNCLAIMED;
    if (PANIC.test(line)) this.#panic = { message: line, logLine: this.lineNumber };
    else if (CARGO_FAILED.test(line)) {
      this.#stop();
      return UNCLAIMED;
    }
  }

  override endRun(): void {
    if (this.#panic) this.#endPanic('');
    if (this.#finished > 0 && this.#finished >= this.#started) this.markComplete();
    super.endRun();
  }

  #start(name: string): void {
    if (name !== this.#lastStarted) this.#started++;
    this.#lastStarted = name;
  }

  /** Since Rust 1.73 the reason is on the line after the place. */
  #endPanic(next: string): void {
    const { message = '', logLine } = this.#panic ?? {};
    this.addError(`${this.#lastStarted}: ${message.endsWith(':') ? `${message} ${next}` : message}`, { logLine });
    this.#panic = undefined;
    this.#stop();
  }

  #stop(): void {
    this.markIncomplete(`${this.#lastStarted} has no result`);
    this.#started = this.#finished;
  }

  #takeResult(line: string): boolean {
    const { name = '', interval, time, spread } = (TIME.exec(line) ?? BENCHER.exec(line))?.groups ?? {};
    const nanoseconds = (text = ''): number => Number(text.replaceAll(',', ''));
    if (interval) this.#addTimes(name.trim() || this.#previous.trim(), timesOf(interval));
    else if (time) {
      this.#addTimes(name, [measured('estimate', nanoseconds(time), 'ns'), measured('+/-', nanoseconds(spread), 'ns')]);
    } else if (MESSAGE.test(line)) this.#takeMessage(line);
    else return false;
    return true;
  }

  #takeMessage(line: string): void {
    const message: JsonObject = {};
    const json = new JsonLines(this, (key, value) => {
      if (key === 'id' || key === 'typical') message[key] = value;
    });
    json.take(line);
    if (json.isOpen) this.markIncomplete('a message is cut short');
    const unit = plainUnit(textOf(at(message.typical, 'unit')));
    const times = COLUMNS.map((name) => measured(name, at(message.typical, name.replace(' ', '_')), unit));
    if (message.typical) this.#addTimes(textOf(message.id), times);
  }

  #addTimes(name: string, times: readonly Figure[]): void {
    this.#name = name;
    this.#change = '';
    this.#finished++;
    this.tables.add('time', [figure('benchmark', name), ...times]);
  }

  #takeComparison(line: string): boolean {
    const { interval, change } = (THROUGHPUT.exec(line) ?? CHANGE.exec(line))?.groups ?? {};
    if (interval) this.tables.add('thrpt', [figure('benchmark', this.#name), ...ratesOf(interval)]);
    else if (change) this.#change = ` by ${change}`;
    else if (REGRESSED.test(line)) this.addWarning(`${this.#name}: performance has regressed${this.#change}`);
    else return false;
    return true;
  }
}
