/**
 * pgbench.
 *
 *     pgbench (15.4)
 *     progress: 1.0 s, 583.3 tps, lat 3.322 ms stddev 2.687, 0 failed
 *     transaction type: <builtin: TPC-B (sort of)>
 *     number of transactions actually processed: 300/300
 *     latency average = 2.375 ms
 *     tps = 842.046172 (without initial connection time)
 *     statement latencies in milliseconds and failures:
 *              0.324           0  BEGIN;
 */
import { type LineResult, UNCLAIMED } from '../../src/api/index.js';
import { type Figure, figure } from '../support/figures/figure-tables.js';
import { BenchmarkParser } from './support/parser.js';
import { measured } from './support/unit-tables.js';

const BANNER = /^pgbench \((?<version>\d[\w.]{0,20})[ ,)]/;
const VACUUM = /^starting vacuum\.\.\.(?:end\.)?$/;
const PROGRESS =
  /^progress: (?<time>[\d.]{1,20}) s, (?<tps>[\d.]{1,20}) tps, lat (?<latency>\S{1,20}) ms stddev (?<stddev>[^\s,]{1,20})/;
const TYPE = /^transaction type: (?<script>.+)/;
const ERROR = /^pgbench: (?:error|fatal): (?<message>.+)/;
/** Before 13 these have no prefix. */
const ABORTED =
  /^(?:pgbench: \w{5}: )?(?<message>(?:[Cc]lient \d{1,6} (?:script \d{1,3} )?aborted |Run was aborted;).*)/;

const FIGURE =
  /^(?: - )?(?<name>scaling factor|duration|weight|(?:maximum |total )?number of [a-z][\w .-]{1,60}|latency (?:average|stddev)|(?:initial|average) connection time|rate limit schedule lag)(?::| =) (?:avg )?(?<value>\d[\d.]{0,20})(?:\/(?<planned>\d{1,15}))?/;
const TIMED = /^latency | (?:time|lag)$/;
const TPS = /^tps = (?<tps>[\d.]{1,30}) \((?<how>[a-z ]{1,60})\)$/;
const SCRIPT = /^SQL script \d{1,3}: (?<script>.+)/;
const SCRIPT_TPS = /^ - (?<count>\d{1,15}) transactions \([\d.]{1,8}% of total(?:, tps = (?<tps>[\d.]{1,30}))?\)/;
const SCRIPT_PROCESSED = /\(tps = (?<tps>[\d.]{1,30})\)$/;
const STATEMENTS = /^(?: - )?statement latencies in milliseconds/;
const STATEMENT =
  /^\s{1,20}(?<latency>\d{1,12}\.\d{1,9})(?: {1,20}(?<failures>\d{1,12})(?= ))?(?: {1,20}(?<retries>\d{1,12})(?= ))?\s{1,4}(?<text>\S.*)/;

const PROCESSED = 'number of transactions actually processed';
const FAILED = 'number of failed transactions';
const SKIPPED = 'number of transactions skipped';

export class PgbenchParser extends BenchmarkParser {
  static override format = 'pgbench';
  static override description = 'pgbench, with progress, scripts and statements';
  static override endMarker = 'its tps line';
  static override detect = [BANNER, VACUUM, PROGRESS, TYPE, ERROR];

  /** Other programs have transactions of some type. */
  static override lookBehind(line: string): number | false {
    return (
      (!TYPE.test(line) ||
        /: (?:<builtin: |multiple scripts$|TPC-B |SELECT only|Custom query|\S{1,300}\.\w{1,8}$)/.test(line)) &&
      0
    );
  }

  #state: 'before' | 'running' | 'summary' | 'script' | 'statements' = 'before';
  #script = figure('script', undefined);
  /** The figures of the summary, or of one script. */
  readonly #row = new Map<string, Figure>();
  #planned = 0;

  parseLine(line: string): LineResult {
    const message = ABORTED.exec(line)?.groups?.message;
    if (message) return this.addError(message);
    if (this.#state === 'before' || this.#state === 'running') return this.#takeRunning(line);
    if (!this.#takeHeading(line) && !this.#takeFigure(line) && !this.#takeStatement(line)) return UNCLAIMED;
  }

  override endRun(): void {
    this.#addRow();
    super.endRun();
  }

  #takeRunning(line: string): LineResult {
    const { version, script, message } = (BANNER.exec(line) ?? TYPE.exec(line) ?? ERROR.exec(line))?.groups ?? {};
    const progress = PROGRESS.exec(line)?.groups;
    if (version && this.#state === 'before') this.setProperty('version', version);
    else if (script) this.#script = figure('script', script);
    else if (message) this.addError(message);
    else if (progress) {
      const units = { time: 's', tps: '1/s', latency: 'ms', stddev: 'ms' };
      const row = Object.entries(units).map(([name, unit]) => measured(name, Number(progress[name]), unit));
      this.tables.add('progress', row);
    } else if (!VACUUM.test(line)) return UNCLAIMED;
    this.#state = script ? 'summary' : 'running';
  }

  #takeHeading(line: string): boolean {
    const script = SCRIPT.exec(line)?.groups?.script;
    if (!script && !STATEMENTS.test(line)) return false;
    this.#addRow();
    if (script) this.#script = figure('script', script);
    this.#state = script ? 'script' : 'statements';
    return true;
  }

  #takeFigure(line: string): boolean {
    if (this.#state === 'statements') return false;
    const { name, value, planned, tps, how, count } =
      (FIGURE.exec(line) ?? TPS.exec(line) ?? SCRIPT_TPS.exec(line))?.groups ?? {};
    if (!name && !tps && !count) return false;
    if (name) this.#set(name, value, name === 'duration' ? 's' : TIMED.test(name) ? 'ms' : undefined);
    if (count) this.#set(PROCESSED, count);
    // Before 14 there are two, and the second is what later versions print.
    const rate = how === 'including connections establishing' ? 'tps with connections' : 'tps';
    this.#set(rate, tps ?? SCRIPT_PROCESSED.exec(line)?.groups?.tps, '1/s');
    if (how && rate === 'tps') this.markComplete();
    if (this.#state === 'summary' && name === PROCESSED) this.#planned = Number(planned ?? 0);
    if (this.#state === 'summary' && name === FAILED && value !== '0') this.addError(line);
    return true;
  }

  #set(name: string, value: string | undefined, units?: string): void {
    if (value) this.#row.set(name, measured(name, Number(value), units));
  }

  #takeStatement(line: string): boolean {
    const row = this.#state === 'statements' ? STATEMENT.exec(line)?.groups : undefined;
    if (!row) return false;
    const counts = ['failures', 'retries'].map((name) => measured(name, Number(row[name])));
    const latency = measured('latency', Number(row.latency), 'ms');
    this.tables.add('statements', [this.#script, figure('statement', row.text), latency, ...counts]);
    return true;
  }

  #addRow(): void {
    if (this.#row.size === 0) return;
    const isSummary = this.#state === 'summary';
    this.tables.add(isSummary ? 'summary' : 'scripts', [this.#script, ...this.#row.values()]);
    const done = [PROCESSED, FAILED, SKIPPED].reduce((sum, name) => sum + Number(this.#row.get(name)?.value ?? 0), 0);
    if (isSummary && done < this.#planned) this.markIncomplete(`${done} of ${this.#planned} transactions were run`);
    this.#row.clear();
  }
}
