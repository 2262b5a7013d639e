import type { Findings } from '../model/report.js';
import type { ParserClass } from '../parser/base-parser.js';
import { END_OF_RECORD, UNCLAIMED } from '../parser/format.js';
import type { Guests } from '../parser/session.js';
import type { Catalogue } from './catalogue.js';
import { GuestStreams } from './guest-streams.js';
import { LookBehind } from './look-behind.js';
import { OpenRun, type RunContext } from './open-run.js';
import { Watchers } from './watchers.js';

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
  /** The formats of the runs that this router works within, from the outermost. */
  readonly #hosts: readonly ParserClass[];
  readonly #watchers: Watchers;
  readonly #fallback: ParserClass | undefined;
  readonly #unclaimed = new LookBehind((line, number) => this.#fallBack(line, number));
  #open: OpenRun | undefined;
  #leftovers: OpenRun | undefined;
  #closedOne = false;

  constructor(
    catalogue: Catalogue,
    context: RunContext,
    onRun: (findings: Findings, firstLine: number) => void,
    hosts: readonly ParserClass[] = [],
  ) {
    this.#catalogue = catalogue;
    this.#context = context;
    this.#onRun = onRun;
    this.#hosts = hosts;
    // The outermost router's watchers have seen every line already.
    this.#watchers = new Watchers(hosts.length > 0 ? [] : catalogue.watchers, context, (run) => this.#report(run));
    const { fallback } = catalogue;
    this.#fallback = fallback && hosts.at(-1)?.hosts?.(fallback) !== false ? fallback : undefined;
  }

  /** Whether a run took the line. The fallback's does not count. */
  route(line: string, number: number): boolean {
    if (this.#watchers.offer(line, number)) return this.#share(line, number);
    if (this.#open && this.#offer(this.#open, line, number)) return true;
    const started = this.#startDetected(line) ?? this.#startForced();
    if (started && this.#offer(started, line, number)) return true;
    this.#unclaimed.add(line, number);
    return false;
  }

  /** A CI step has ended, and whatever ran in it. */
  endStep(): void {
    this.#watchers.close(true);
    if (this.#open && isAmidTests(this.#open)) this.#unclaimed.clear();
    this.#close();
    this.#unclaimed.passAll();
    if (this.#leftovers) this.#report(this.#leftovers);
    this.#leftovers = undefined;
  }

  #close(): void {
    const run = this.#open;
    this.#open = undefined;
    if (run) this.#report(run);
  }

  #report(run: OpenRun): void {
    const findings = run.close();
    if (!findings) return;
    this.#closedOne = true;
    this.#onRun(findings, findings.runs[0]?.lines.first ?? 0);
  }

  /** Whether the run took the line. */
  #offer(run: OpenRun, line: string, number: number): boolean {
    const isAmid = this.#unclaimed.lines.length > 0 && isAmidTests(run);
    const result = run.parseLine(line, number);
    if (result === UNCLAIMED) return false;
    // What tests have printed is no finding. A compiler's lines may stand in the midst of a late runner's.
    if (isAmid) this.#unclaimed.clear();
    else if (!isChecker(run)) this.#unclaimed.passAll();
    if (result === END_OF_RECORD) this.#close();
    return true;
  }

  /** A watcher's line starts nothing, but the open run may quote it in a failure. */
  #share(line: string, number: number): true {
    const run = this.#open;
    const { failed } = this.#watchers;
    if (run && failed && run.format.kind === 'test' && !run.session.run.ended) {
      run.session.run.mark('failed', `${failed} reported an error while these tests ran`);
    }
    if (run) this.#offer(run, line, number);
    return true;
  }

  #fallBack(line: string, number: number): void {
    if (!this.#fallback) return;
    this.#leftovers ??= new OpenRun(this.#fallback, this.#context, false);
    this.#leftovers.parseLine(line, number);
  }

  #startDetected(line: string): OpenRun | undefined {
    const start = this.#catalogue.signatures.match(line, this.#unclaimed.lines, this.#hosts.at(-1));
    if (!start) return undefined;
    this.#watchers.close(false);
    this.#close();
    const run = new OpenRun(start.format, this.#context, true);
    run.session.guests = this.#guestsOf(start.format);
    run.overhear(this.#unclaimed.lines);
    this.#open = run;
    if (start.earlier > 0) {
      for (const [earlier, number] of this.#unclaimed.take(start.earlier)) run.parseLine(earlier, number);
    }
    return run;
  }

  #guestsOf(host: ParserClass): Guests | undefined {
    if (this.#catalogue.forced || this.#hosts.length >= MAX_NESTING) return undefined;
    return new GuestStreams(() => new Router(this.#catalogue, this.#context, this.#onRun, [...this.#hosts, host]));
  }

  /** With `--format`, the first run needs no signature; nor does any run of a format that has none. */
  #startForced(): OpenRun | undefined {
    const { forced } = this.#catalogue;
    if (!forced || this.#open || forced.lookBehind || (this.#closedOne && forced.detect)) return undefined;
    this.#open = new OpenRun(forced, this.#context, false);
    return this.#open;
  }
}

function isChecker({ format }: OpenRun): boolean {
  return format.kind === 'build' || format.kind === 'lint';
}

/** Whether a runner has begun and has not reached its end marker. */
function isAmidTests({ format, session }: OpenRun): boolean {
  return format.kind === 'test' && format.endMarker !== undefined && !session.run.ended && !session.isEmpty;
}
