/**
 * `perf stat` as text, with `-x` as CSV, and with `-j` as JSON.
 *
 *      Performance counter stats for './shop':
 *
 *               5,576.08 msec task-clock         #    1.000 CPUs utilized
 *         49,678,248,668      instructions       #    1.71  insn per cycle
 *        <not supported>      branches
 *
 *            5.576858768 seconds time elapsed
 */
import { type LineResult, UNCLAIMED } from '../../../src/api/index.js';
import { numberOf, scaled } from '../../support/figures/cells.js';
import { type Figure, figure } from '../../support/figures/figure-tables.js';
import { JsonLines, type JsonObject } from '../../support/figures/json-lines.js';
import { BenchmarkParser } from '../support/parser.js';
import { measured } from '../support/unit-tables.js';
import { factorOf, plainUnit } from '../support/units.js';
import { type Count, CSV, type Metric, type Reading, readCsv, readJson, readText } from './counts.js';

const HEADING = /^ ?Performance counter stats for (?<target>.+)/;
const QUOTED = /^'(?<command>.*)'(?: \(\d{1,9} runs\))?:$/;
const INTERVALS = /^# {1,20}time .{1,60} counts {1,20}unit events$/;
const SECONDS =
  /^ {1,30}(?<value>\d{1,12}(?:[.,]\d{1,12})?)(?: \+- (?<spread>[\d.,]{1,24}))? seconds (?<name>time elapsed|user|sys)\b/;
const JSON_LINE = /^\{(?:"[a-z-]{3,20}" : [^,]{1,100}, ){0,3}"counter-value" : /;
const NOT_STARTED = /^Workload failed: (?:No such file or directory|Permission denied|Exec format error)$/;
const SIGNAL =
  /^\S{1,300}: (?:Segmentation fault|Aborted|Killed|Terminated|Bus error|Illegal instruction|Floating point exception)$/;
/** Some versions print these in nanoseconds, and do not say so. */
const CLOCK = /^(?:task|cpu)-clock\b/;
const RATE = /^(?<prefix>[KMG])?\/sec$/;

/** Events that get a column. `-d -d -d` counts about 25; further ones are rows of `events`. */
const MAX_COUNTERS = 80;

export class PerfStatParser extends BenchmarkParser {
  static override format = 'perf-stat';
  static override description = 'perf stat as text, CSV and JSON, with repeats and intervals';
  static override endMarker = 'the time elapsed';
  static override detect = [HEADING, INTERVALS, CSV, JSON_LINE, NOT_STARTED];

  /** perf names the signal that ended the command, just before its report. */
  static override lookBehind(line: string, earlier: readonly string[]): number {
    return HEADING.test(line) && earlier.at(-1) === '' && SIGNAL.test(earlier.at(-2) ?? '') ? 2 : 0;
  }

  /** Only the report has an end. */
  #state: 'before' | 'report' | 'times' | 'intervals' | 'records' = 'before';
  readonly #counters = new Map<string, Figure>();
  /** What the last count was of. A metric may have a line of its own below it. */
  #subject: Figure[] = [];

  parseLine(line: string): LineResult {
    if (this.#state === 'before' && this.#begin(line)) return;
    if (this.#takeSeconds(line)) return;
    if (this.#state === 'times') return UNCLAIMED;
    if (this.#state === 'intervals' && INTERVALS.test(line)) return;
    const { count, metric } = this.#read(line);
    if (!count && !metric) return UNCLAIMED;
    if (count) this.#addCount(count);
    if (metric && this.#state !== 'intervals' && !count?.time) this.#addMetric(metric);
  }

  override endRun(): void {
    if (this.#counters.size > 0) this.tables.add('counters', [...this.#counters.values()]);
    super.endRun();
  }

  #addCount({ time, scope, event, value, unit }: Count): void {
    const amount = measured(event, value, unit ? plainUnit(unit) : CLOCK.test(event) ? 'ns' : undefined);
    const isPlain = Number.isNaN(time) && !scope && !this.#counters.has(event) && this.#counters.size < MAX_COUNTERS;
    this.#subject = [figure('scope', scope), figure('event', event)];
    if (Number.isNaN(value)) this.addNote(`${event} was not counted`);
    else if (isPlain) this.#counters.set(event, amount);
    else this.tables.add('events', [measured('time', time), ...this.#subject, { ...amount, name: 'value' }]);
    if (this.#state !== 'report') this.markComplete();
  }

  #begin(line: string): boolean {
    const target = HEADING.exec(line)?.groups?.target;
    if (target) {
      this.#state = 'report';
      this.setProperty('command', QUOTED.exec(target)?.groups?.command ?? target.replace(/:$/, ''));
    } else if (INTERVALS.test(line)) this.#state = 'intervals';
    else if (SIGNAL.test(line) || NOT_STARTED.test(line)) this.addError(line);
    else if (line !== '') this.#state = 'records';
    return this.#state !== 'records';
  }

  #read(line: string): Reading {
    if (this.#state !== 'records') return readText(line);
    if (!JSON_LINE.test(line)) return readCsv(line);
    const members: JsonObject = {};
    const json = new JsonLines(this, (key, value) => Object.assign(members, { [key]: value }));
    json.take(line);
    if (json.isOpen) this.markIncomplete('a line of JSON is cut short');
    return readJson(members);
  }

  #takeSeconds(line: string): boolean {
    const { name, value, spread } = SECONDS.exec(line)?.groups ?? {};
    if (!name) return false;
    const seconds = numberOf(value);
    this.tables.add('times', [
      figure('time', name),
      measured('value', seconds, 's'),
      measured('+-', numberOf(spread), 's'),
    ]);
    if (name === 'time elapsed') this.addDuration(seconds * 1000);
    this.#state = 'times';
    this.markComplete();
    return true;
  }

  /** A rate loses its prefix, which changes with its size. */
  #addMetric({ value, words }: Metric): void {
    const rate = RATE.exec(words)?.groups;
    const unit = rate ? '1/s' : words.startsWith('%') ? '%' : undefined;
    const name = rate ? 'rate' : words.replace(/^% ?/, '');
    const amount = measured('value', scaled(value, factorOf(rate?.prefix)), unit);
    this.tables.add('metrics', [...this.#subject, figure('metric', name), amount]);
  }
}
