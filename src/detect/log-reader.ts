import { isWithin } from '../input/channel.js';
import type { CleanOptions, Signal } from '../input/clean.js';
import { CleanLines } from '../input/clean-lines.js';
import type { Batch } from '../input/lines.js';
import { MAX_CHANNELS } from '../limits.js';
import { type Findings, merge } from '../model/report.js';
import { detach } from '../model/text.js';
import type { Catalogue } from './catalogue.js';
import { exitFailure } from './exit-failure.js';
import type { RunContext } from './open-run.js';
import { Router } from './router.js';

/** One of a log's interleaved streams, and the CI step that it is in. */
interface Stream {
  router: Router;
  step: { failed: boolean };
  /** The step's last action error: its reason for failing, unless a run turns out to explain it. */
  suspect?: { line: string; number: number };
}

/** Reads one log: cleans its lines, routes each interleaved stream apart, and follows the steps of its CI job. */
export class LogReader {
  readonly #catalogue: Catalogue;
  readonly #context: RunContext;
  readonly #lines: CleanLines;
  readonly #own: Stream;
  readonly #streams = new Map<string, Stream>();
  readonly #found: { findings: Findings; firstLine: number }[] = [];
  #jobFailed = false;

  constructor(catalogue: Catalogue, context: RunContext, options: CleanOptions) {
    this.#catalogue = catalogue;
    this.#context = context;
    this.#lines = new CleanLines((line, earlier) => catalogue.signatures.match(line, earlier) !== undefined, options, {
      line: (text, number, channel) => void this.#streamOf(channel).router.route(text, number),
      signal: (signal, text, number, channel) => this.#heed(signal, text, number, channel),
    });
    this.#own = this.#open('');
  }

  read(lines: Batch): void {
    this.#lines.read(lines);
  }

  /** The runs, in log order. */
  finish(): Findings {
    this.#lines.end();
    for (const [channel, stream] of this.#streams) this.#endStep(channel, stream);
    return merge(this.#found.sort((a, b) => a.firstLine - b.firstLine).map(({ findings }) => findings));
  }

  #streamOf(channel: string): Stream {
    if (channel === '') return this.#own;
    return this.#streams.get(channel) ?? (this.#streams.size > MAX_CHANNELS ? this.#own : this.#open(detach(channel)));
  }

  #open(channel: string): Stream {
    const step = { failed: false };
    const keep = (findings: Findings, firstLine: number): void => this.#keep(channel, findings, firstLine);
    const stream = { step, router: new Router(this.#catalogue, { ...this.#context, step }, keep) };
    this.#streams.set(channel, stream);
    return stream;
  }

  #keep(channel: string, findings: Findings, firstLine: number): void {
    this.#found.push({ findings, firstLine });
    if (!findings.runs.some((run) => run.verdict === 'fail')) return;
    this.#jobFailed = true;
    for (const [outer, { step }] of this.#streams) if (isWithin(channel, outer)) step.failed = true;
  }

  /** A signal ends whatever ran in its channel. A failure that no run there explains becomes a run of its own. */
  #heed(signal: Signal, line: string, number: number, channel: string): void {
    const own = this.#streamOf(channel);
    if (signal === 'action-error') {
      own.suspect = { line, number };
      own.router.route(line, number);
      return;
    }
    const { step } = own;
    const ended = [...this.#streams].filter(([inner]) => isWithin(inner, channel));
    for (const [inner, stream] of ended) this.#endStep(inner, stream);
    if (signal === 'step') {
      for (const [inner, stream] of ended) {
        stream.step.failed = false;
        if (stream !== this.#own) this.#streams.delete(inner);
      }
    } else if (!(signal === 'job-failed' ? this.#jobFailed : step.failed)) {
      this.#fail(channel, line, number);
    }
  }

  #endStep(channel: string, stream: Stream): void {
    stream.router.endStep();
    if (stream.suspect && !stream.step.failed) this.#fail(channel, stream.suspect.line, stream.suspect.number);
    stream.suspect = undefined;
  }

  #fail(channel: string, reason: string, number: number): void {
    this.#keep(channel, exitFailure('ci', reason, this.#context, number), number);
  }
}
