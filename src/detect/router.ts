import type { Findings } from '../model/report.js';
import { END_OF_RECORD, UNCLAIMED } from '../parser/format.js';
import type { ParserClass } from '../parser/parser.js';
import type { Guests } from '../parser/session.js';
import type { Catalogue } from './catalogue.js';
import { GuestStreams } from './guest-streams.js';
import { LookBehind } from './look-behind.js';
import { OpenRun, type RunContext } from './open-run.js';

/** Runs within runs. A test runner in a build tool in a Git hook is three. */
const MAX_NESTING = 4;

/**
 * Decides which parser gets each line of one stream. A run owns every line from its start until it returns
 * END_OF_RECORD, or leaves UNCLAIMED a line that starts another run, or its CI step ends.
 */
export class Router {
  readonly #catalogue: Catalogue;
  readonly #context: RunContext;
  readonly #onRun: (findings: Findings, firstLine: number) => void;
  readonly #unclaimed = new LookBehind();
  /** The formats of the runs that this router works within, from the outermost. */
  #hosts: readonly ParserClass[] = [];
  #open: OpenRun | undefined;
  #closedOne = false;

  constructor(catalogue: Catalogue, context: RunContext, onRun: (findings: Findings, firstLine: number) => void) {
    this.#catalogue = catalogue;
    this.#context = context;
    this.#onRun = onRun;
  }

  /** Whether a run took the line. */
  route(line: string, number: number): boolean {
    if (this.#open && this.#offer(this.#open, line, number)) return true;
    const started = this.#startDetected(line) ?? this.#startForced();
    if (started && this.#offer(started, line, number)) return true;
    this.#unclaimed.add(line, number);
    return false;
  }

  /** A CI step has ended, and whatever ran in it. */
  endStep(): void {
    this.#close();
    this.#unclaimed.clear();
  }

  #close(): void {
    const run = this.#open;
    this.#open = undefined;
    const findings = run?.close();
    if (!run || !findings) return;
    this.#closedOne = true;
    this.#onRun(findings, run.session.lines.first);
  }

  /** Whether the run took the line. */
  #offer(run: OpenRun, line: string, number: number): boolean {
    const result = run.parseLine(line, number);
    if (result === UNCLAIMED) return false;
    // A compiler's lines may stand in the midst of what a late runner has printed.
    if (run.format.kind !== 'build' && run.format.kind !== 'lint') this.#unclaimed.clear();
    if (result === END_OF_RECORD) this.#close();
    return true;
  }

  #startDetected(line: string): OpenRun | undefined {
    const start = this.#catalogue.signatures.match(line, this.#unclaimed.lines, this.#hosts.at(-1));
    if (!start) return undefined;
    this.#close();
    this.#open = new OpenRun(start.format, this.#context, true);
    this.#open.session.guests = this.#guestsOf(start.format);
    if (start.earlier > 0) {
      for (const [earlier, number] of this.#unclaimed.take(start.earlier)) this.#open.parseLine(earlier, number);
    }
    return this.#open;
  }

  #guestsOf(host: ParserClass): Guests | undefined {
    if (this.#catalogue.forced || this.#hosts.length >= MAX_NESTING) return undefined;
    return new GuestStreams(() => {
      const inner = new Router(this.#catalogue, this.#context, this.#onRun);
      inner.#hosts = [...this.#hosts, host];
      return inner;
    });
  }

  /** With `--format`, the first run needs no signature; nor does any run of a format that has none. */
  #startForced(): OpenRun | undefined {
    const { forced } = this.#catalogue;
    if (!forced || this.#open || forced.lookBehind || (this.#closedOne && forced.detect)) return undefined;
    this.#open = new OpenRun(forced, this.#context, false);
    return this.#open;
  }
}
