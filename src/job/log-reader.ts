import type { Catalogue } from '../detect/catalogue.js';
import { Clues } from '../detect/clues.js';
import type { RunContext } from '../detect/open-run.js';
import { Router } from '../detect/router.js';
import { MAX_CHANNELS } from '../limits.js';
import { isWithin } from '../lines/channel.js';
import type { CleanOptions, Signal } from '../lines/clean.js';
import { CleanLines, type LineSink } from '../lines/clean-lines.js';
import type { StartsRun } from '../lines/margin.js';
import type { Batch } from '../lines/split.js';
import type { Findings } from '../model/report.js';
import { cleanMessage, detach } from '../model/text.js';
import type { Evidence } from '../why/evidence.js';
import type { QuotedLine } from '../why/types.js';
import { Job } from './job.js';
import { Stream } from './stream.js';

/** Reads one log: cleans its lines, routes each interleaved stream apart, and follows the steps of its CI job. */
export class LogReader {
  readonly #catalogue: Catalogue;
  readonly #clues: Clues;
  readonly #context: RunContext;
  readonly #evidence: Evidence;
  readonly #job: Job;
  readonly #lines: CleanLines;
  readonly #own: Stream;
  readonly #streams = new Map<string, Stream>();

  constructor(catalogue: Catalogue, context: RunContext, options: CleanOptions, evidence: Evidence) {
    this.#catalogue = catalogue;
    this.#clues = new Clues(catalogue.watchers);
    this.#context = { ...context, clues: this.#clues };
    this.#evidence = evidence;
    this.#job = new Job(context, evidence);
    const startsRun: StartsRun = (line, earlier) => catalogue.signatures.match(line, earlier) !== undefined;
    const sink: LineSink = {
      line: (text, number, channel) => this.#route(this.#streamOf(channel), text, number),
      signal: (signal, text, number, channel) => this.#heed(signal, { number, text }, channel),
    };
    this.#lines = new CleanLines(startsRun, options, sink, catalogue.isBuiltIn && !options.stripPrefix);
    this.#own = this.#open('');
  }

  read(lines: Batch): void {
    this.#clues.expect(lines);
    this.#lines.read(lines);
  }

  /** The runs, in log order. */
  finish(): Findings {
    this.#lines.end();
    for (const stream of this.#streams.values()) this.#endStep(stream);
    return this.#job.finish();
  }

  #route(stream: Stream, text: string, number: number): boolean {
    this.#evidence.line(text, number, stream.step);
    return stream.route(text, number);
  }

  #streamOf(channel: string): Stream {
    if (channel === '') return this.#own;
    return this.#streams.get(channel) ?? (this.#streams.size > MAX_CHANNELS ? this.#own : this.#open(detach(channel)));
  }

  /** The streams that a channel lies in, itself included, from the outermost. */
  #around(channel: string): Stream[] {
    const around = [...this.#streams].filter(([outer]) => isWithin(channel, outer));
    return around.sort(([a], [b]) => a.length - b.length).map(([, stream]) => stream);
  }

  #open(channel: string): Stream {
    const evidence = this.#evidence;
    const opened = new Stream(channel, this.#around(channel).at(-1)?.step, (stream) => {
      const listener = evidence.isThorough ? evidence.listener(() => stream.step) : this.#context.listener;
      return new Router(this.#catalogue, { ...this.#context, step: stream.runs, listener }, (findings, firstLine) => {
        if (this.#job.keep(findings, firstLine, stream.step)) this.#explain(channel);
      });
    });
    this.#streams.set(channel, opened);
    return opened;
  }

  /** A run has failed in this channel, which explains a bad exit of the steps around it. */
  #explain(channel: string): void {
    for (const { runs } of this.#around(channel)) runs.failed = true;
  }

  #heed(signal: Signal, line: QuotedLine, channel: string): void {
    const stream = this.#streamOf(channel);
    if (signal === 'marked-error' || signal === 'action-error') {
      if (signal === 'action-error') stream.suspect = line;
      this.#evidence.mark(line.number);
      this.#route(stream, line.text, line.number);
    } else if (signal === 'job-passed') {
      this.#job.hearEnd(stream, line.number);
    } else this.#turn(signal, line, channel, stream);
  }

  /** Any other signal ends whatever ran in its channel. */
  #turn(signal: Signal, line: QuotedLine, channel: string, stream: Stream): void {
    const ended = [...this.#streams].filter(([inner]) => isWithin(inner, channel));
    for (const [, inner] of ended) this.#endStep(inner);
    for (const [name, inner] of ended) if (inner !== stream) this.#streams.delete(name);
    if (ended.some(([, inner]) => inner !== stream && inner.worked) && !stream.step.isAside)
      stream.worked = stream.step;

    if (signal === 'step-failed' || signal === 'script-failed' || signal === 'job-failed') {
      this.#job.hearFailure(signal, line, stream);
      this.#explain(channel);
      stream.nextStep();
      return;
    }
    if (signal === 'retry') stream.nextStep({ title: stream.step.title, retryOf: this.#job.hearRetry(line, stream) });
    else {
      if (signal === 'step-passed' || signal === 'post-job') this.#job.hearPass(line, stream.step);
      const isAside = signal === 'step-passed' ? stream.step.isAside : signal !== 'step';
      stream.nextStep({ title: cleanMessage(line.text), isAside });
    }
    stream.runs.failed = false;
    if (stream !== this.#own && !stream.step.title && signal !== 'retry' && !stream.step.isAside)
      this.#streams.delete(channel);
  }

  #endStep(stream: Stream): void {
    stream.router.endStep();
    this.#job.hearLastWords(stream);
    if (stream.suspect) {
      this.#job.hearFailure('step-failed', stream.suspect, stream);
      stream.runs.failed = true;
    }
    stream.suspect = undefined;
  }
}
