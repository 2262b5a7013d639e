/**
 * sysbench.
 *
 *     sysbench 1.0.20 (using system LuaJIT 2.1.0-beta3)
 *     Running the test with following options:
 *     [ 1s ] thds: 2 eps: 5120.40 lat (ms,95%): 0.41
 *     Latency (ms):
 *              min:                                    0.33
 *     Threads fairness:
 *         execution time (avg/stddev):   1.9970/0.00
 */
import { END_OF_RECORD, type LineResult, Parser, type RunKind, UNCLAIMED } from '../../../src/api/index.js';
import { type Figure, FigureTables, figure, setFigure } from '../../support/figures/figure-tables.js';
import { intervalFigures, resultFigures } from './figures.js';

const BANNER = /^sysbench v?(?<version>\d[\w.-]{1,30})(?: \(using |: {1,2}multi-threaded system)/;
const OPTIONS = /^Running the test with following options:/;
const INTERVAL = /^\[ {0,5}(?<second>\d{1,9})s ?\] (?=thds: |threads: |reads: |queue length: |[\d.]{1,16} Mi?B\/sec)/;
/** Headings by which a report is known when the start of its log is missing. */
const REPORT = /^(?:(?:SQL|OLTP test) statistics|CPU speed|Test execution summary):$/;
const CHECKPOINT = /^\[ {0,5}\d{1,9}s ?\] Checkpoint report:/;
const HISTOGRAM_ROW = /^(?<ms>\d{1,9}\.\d{3}) \|[* ]{1,48}(?<count>\d{1,15})$/;
const COMPLAINT = /^(?<level>FATAL|ALERT|WARNING): (?<message>.+)/;
const LAST_LINE = /^execution time \(avg\/stddev\): {1,40}[\d.]{1,20}\/\d{1,12}\.\d\d$/;

/** Different figures of one report. OLTP, which has the most, has about 25. */
const MAX_FIGURES = 200;

export class SysbenchParser extends Parser {
  static override format = 'sysbench';
  static override description =
    'sysbench 0.4 to 1.1: cpu, fileio, memory, threads, mutex and OLTP, with interval reports';
  static override kind: RunKind = 'benchmark';
  static override endMarker = 'the end of its statistics';
  static override detect = [BANNER, OPTIONS, INTERVAL, REPORT];

  readonly #tables = new FigureTables(this);
  readonly #names = new Set<string>();
  /** `prepare` and `cleanup` print the banner too, and never get past it. */
  #state: 'before' | 'banner' | 'running' | 'checkpoint' = 'before';
  #version: string | undefined;
  #section = '';

  parseLine(line: string): LineResult {
    const version = BANNER.exec(line)?.groups?.version;
    if (version || OPTIONS.test(line)) return this.#start(version);
    const interval = INTERVAL.exec(line);
    if (this.#state === 'before' || this.#state === 'banner') {
      if (interval || REPORT.test(line)) this.#start(undefined);
      else return this.#state === 'banner' && line.startsWith('FATAL') ? this.#complaint(line) : UNCLAIMED;
    }
    if (interval) return this.#interval(Number(interval.groups?.second), line.slice(interval[0].length));
    if (!CHECKPOINT.test(line)) return this.#report(line.trim());
    this.#state = 'checkpoint';
  }

  override endRun(): void {
    this.#tables.end();
    if (this.#state === 'banner') this.discard();
  }

  #start(version: string | undefined): LineResult {
    if (this.#state !== 'before' && (version || this.#state !== 'banner')) return UNCLAIMED;
    this.#state = version ? 'banner' : 'running';
    if (version) this.#version = version;
    else if (this.#version) this.setProperty('version', this.#version);
  }

  #complaint(line: string): LineResult {
    const { level, message } = COMPLAINT.exec(line)?.groups ?? {};
    if (!message) return UNCLAIMED;
    // Old versions raise an ALERT for each deadlock, and go on.
    this.addDiagnostic({ severity: level === 'FATAL' ? 'error' : 'warning', message });
  }

  #interval(second: number, text: string): void {
    const table = text.startsWith('queue') ? 'queue' : 'intervals';
    this.#tables.add(table, [figure('time', second, 's'), ...intervalFigures(text)]);
    this.#tables.flush(table);
  }

  #report(text: string): LineResult {
    if (COMPLAINT.test(text)) return this.#complaint(text);
    const { ms, count } = HISTOGRAM_ROW.exec(text)?.groups ?? {};
    if (ms) return this.#tables.add('histogram', [figure('value', Number(ms), 'ms'), figure('count', Number(count))]);
    if (text.endsWith(':')) this.#section = text;
    const figures = resultFigures(text, this.#section);
    if (figures.length === 0) return REPORT.test(text) ? undefined : UNCLAIMED;
    if (this.#state === 'running') for (const one of figures) this.#record(one);
    // The fileio report of 1.1 has no part on fairness.
    if (!LAST_LINE.test(text) && !(text.startsWith('sum:') && this.#names.has('fsync'))) return;
    if (this.#state === 'running') return END_OF_RECORD;
    this.#state = 'running';
    this.addNote('checkpoints reset the statistics: the figures are those since the last one');
  }

  #record(one: Figure): void {
    if (this.#names.size >= MAX_FIGURES) return;
    this.#names.add(one.name);
    setFigure(this, one);
    if (one.name === 'total time' || one.name === 'time elapsed') this.addDuration(Number(one.value) * 1000);
  }
}
