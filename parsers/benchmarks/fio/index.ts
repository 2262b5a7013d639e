/**
 * fio, as text (see text.ts), as JSON, or terse.
 *
 *     seq: (g=0): rw=read, bs=(R) 4096B-4096B, (W) 4096B-4096B, (T) 4096B-4096B, ioengine=psync, iodepth=1
 *     fio-3.33
 *     seq: (groupid=0, jobs=1): err= 0: pid=4120: Mon Mar  2 09:15:01 2026
 *     Run status group 0 (all jobs):
 *        READ: bw=48.5MiB/s (50.9MB/s), 48.5MiB/s-48.5MiB/s (50.9MB/s-50.9MB/s), io=97.0MiB (102MB), run=2001-2001msec
 */
import { END_OF_RECORD, type LineResult, Parser, type RunKind, UNCLAIMED } from '../../../src/api/index.js';
import { countBack } from '../../support/figures/earlier.js';
import { FigureTables } from '../../support/figures/figure-tables.js';
import { JsonLines, type JsonObject, objectOf, textOf } from '../../support/figures/json-lines.js';
import { Complaints, FAILURE, INTERRUPTED, PREFIX } from './complaints.js';
import { addDisk, addJob, hasRun } from './json.js';
import { TERSE, terseJobOf } from './terse.js';
import { TextReport } from './text.js';

const PLAN = /^\S.{0,200}: \(g=\d{1,9}\): rw=/;
const VERSION = /^fio[- ](?<version>\d[\w.-]{1,40})$/;
const JOB =
  /^(?<name>\S.{0,200}?): \(groupid=\d{1,9}, jobs=(?<jobs>\d{1,9})\): err= ?(?<code>-?\d{1,9})(?: \((?<reason>file:.{1,400})\): pid=)?/;
const STARTING = /^Starting (?<first>\d{1,9}) (?:thread|process)(?:e?s)?(?: and (?<second>\d{1,9}) process(?:es)?)?$/;
const JSON_START = /^(?<brace>\{)? {0,8}"fio version" ?: ?"/;

/** To seek a name with blanks would slow every line of every log. Such a job is found by the line that follows it. */
const ONE_WORD_JOB = /^[^\s:]{1,80}: \(g(?:=\d{1,9}\): rw=|roupid=\d{1,9}, jobs=\d{1,9}\): err= ?-?\d)/;
const FIRST_FIGURES = /^ {1,4}(?:read|write|trim|mixed) ?: (?:IOPS|io)=/;
/** In a pipe, what went to stderr comes before all that went to stdout. It is sought this many lines back. */
const COMPLAINT_LINES = 10;

function withComplaints(earlier: readonly string[], count: number): number {
  const near = earlier.slice(-count - COMPLAINT_LINES, earlier.length - count);
  const at = near.findIndex((one) => one.startsWith(PREFIX));
  return at < 0 ? count : count + near.length - at;
}

export class FioParser extends Parser {
  static override format = 'fio';
  static override description = 'fio 2 and 3, as text, JSON and terse';
  static override kind: RunKind = 'benchmark';
  static override endMarker = 'the end of its results';
  static override detect = [ONE_WORD_JOB, VERSION, FIRST_FIGURES, FAILURE, INTERRUPTED, JSON_START, TERSE];

  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    if (FIRST_FIGURES.test(line)) return JOB.test(earlier.at(-1) ?? '') && 1;
    if (!VERSION.test(line)) return withComplaints(earlier, 0);
    const count = countBack(earlier, (one) => PLAN.test(one) || one === '...');
    return count > 0 && PLAN.test(earlier.at(-count) ?? '') && withComplaints(earlier, count);
  }

  readonly #tables = new FigureTables(this);
  readonly #text = new TextReport(this.#tables);
  readonly #json = new JsonLines(this, (key, value) => this.#member(key, value));
  readonly #complaints = new Complaints(this);
  #state: 'before' | 'planning' | 'running' | 'jobs' | 'groups' | 'terse' = 'before';
  readonly #jobs = { started: 0, ran: 0 };

  parseLine(line: string): LineResult {
    if (!this.#hasEnded && this.#complaints.take(line)) return;
    if (this.#json.isOpen || JSON_START.test(line)) return this.#jsonLine(line);
    if (TERSE.test(line)) return this.#terseLine(line);
    if (this.#state === 'terse') return UNCLAIMED;
    const namesJob = line.includes(': (g');
    if (namesJob && PLAN.test(line)) {
      if (this.#state !== 'before' && this.#state !== 'planning') return UNCLAIMED;
      this.#state = 'planning';
      return;
    }
    const job = namesJob ? JOB.exec(line)?.groups : undefined;
    if (job) return this.#job(job);
    if (this.#state === 'jobs' || this.#state === 'groups') return this.#result(line.trim());
    if (this.#state === 'running') return line.startsWith('Run status') ? this.#result(line) : this.#starting(line);
    const version = this.#state === 'planning' && VERSION.exec(line)?.groups?.version;
    if (!version) return UNCLAIMED;
    this.setProperty('version', version);
    this.#state = 'running';
  }

  override endRun(): void {
    this.#tables.end();
    const { started, ran } = this.#jobs;
    this.#complaints.end(started, this.#hasEnded ? started - ran : 0);
  }

  get #hasEnded(): boolean {
    return this.#state === 'groups' || this.#state === 'terse';
  }

  #starting(line: string): LineResult {
    const { first, second = 0 } = STARTING.exec(line)?.groups ?? {};
    if (!first) return UNCLAIMED;
    this.#jobs.started = Number(first) + Number(second);
  }

  #job({ name = '', jobs, code, reason }: Record<string, string | undefined>): LineResult {
    // Results that come again, as with --status-interval, are another run.
    if (this.#state === 'groups') return UNCLAIMED;
    this.#state = 'jobs';
    this.#jobs.ran += Number(jobs);
    this.#text.startJob(name);
    this.#checkJob(name, Number(code), reason);
  }

  #checkJob(name: string, code: number, reason?: string): void {
    if (code) this.#complaints.addError(`job ${name} ended with error ${code}`, reason);
  }

  #result(text: string): LineResult {
    const taken = this.#text.take(text);
    if (!taken) return UNCLAIMED;
    if (taken === 'group heading') this.#state = 'groups';
    if (taken === 'group') this.markComplete();
  }

  #terseLine(line: string): LineResult {
    if (this.#state === 'groups') return UNCLAIMED;
    // With several output formats, the text that follows has the same figures.
    const terse = this.#state === 'before' || this.#state === 'terse' ? terseJobOf(line) : undefined;
    if (!terse) return;
    this.#state = 'terse';
    if (terse.version) this.setProperty('version', terse.version);
    this.#addJob(terse.job);
    for (const disk of terse.disks) addDisk(this.#tables, disk);
    if (terse.isWhole) this.markComplete();
    else this.markIncomplete("a job's line is cut short");
  }

  #jsonLine(line: string): LineResult {
    const start = JSON_START.exec(line);
    if (start && (this.#json.isOpen || this.#hasEnded)) return UNCLAIMED;
    if (start) this.#jobs.started = this.#jobs.ran = 0;
    // The brace that opens the document has gone by unclaimed.
    if (start && !start.groups?.brace) this.#json.take('{');
    if (!this.#json.take(line)) return UNCLAIMED;
    if (this.#json.isOpen) return;
    this.#state = 'groups';
    return END_OF_RECORD;
  }

  #member(key: string, value: unknown): void {
    const object = objectOf(value);
    if (key === 'fio version') this.setProperty('version', textOf(value).replace(/^fio-/, ''));
    else if (key === 'disk_util') addDisk(this.#tables, object);
    else if (key === 'jobs' || key === 'client_stats') this.#addJob(object);
  }

  #addJob(job: JsonObject): void {
    addJob(this.#tables, textOf(job.jobname), job);
    this.#checkJob(textOf(job.jobname), Number(textOf(job.error)));
    this.#jobs.started++;
    if (hasRun(job)) this.#jobs.ran++;
  }
}
