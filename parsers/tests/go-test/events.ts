/**
 * The events of `go test -json`, in which packages interleave.
 *
 *     {"Time":"…","Action":"run","Package":"example.com/shop","Test":"TestTotal"}
 *     {"Time":"…","Action":"pass","Package":"example.com/shop","Test":"TestTotal","Elapsed":0.01}
 */
import { type Parser, type Status, TextBlock } from '../../../src/api/index.js';
import type { GoBuild } from './build.js';
import type { GoFailures } from './failures.js';
import type { GoFigures } from './figures.js';
import { PackageCases } from './package-cases.js';
import { PackageRun, rootOf, STATUS } from './package-run.js';

export const EVENT =
  /^\{(?:"Time":"[^"]{1,40}",|"ImportPath":"[^"]{1,700}",)?"Action":"(?:start|run|pause|cont|pass|fail|skip|bench|output|build-output|build-fail)"/;

// Nearly all events have one of these two shapes. Their strings hold no escapes, so they need no JSON parser.
const PLAIN_EVENT =
  /^\{"Time":"[^"]*","Action":"([a-z]+)","Package":"([^"\\]*)","Test":"([^"\\]*)"(?:,"Elapsed":([\d.]+))?\}$/;
/** Output that only repeats what another event says. */
const ECHO =
  /^\{"Time":"[^"]*","Action":"output","Package":"[^"]*","Test":"[^"]*","Output":"(?:=== (?:RUN|PAUSE|CONT|NAME) | *--- (?:PASS|FAIL|SKIP): )/;

const ECHOED_TEXT = /^(?:=== (?:RUN|PAUSE|CONT|NAME) | {0,400}--- (?:PASS|FAIL|SKIP): |(?:PASS|FAIL)$|FAIL\t)/;
/** Before Go 1.20, a result that follows output without a newline gets no event. */
const LOST_RESULT = /--- (?<word>PASS|FAIL|SKIP): (?<name>\S{1,2000}) \((?<seconds>[\d.]{1,20})s\)$/;

/** Packages at work at one time. Go runs as many as there are processors. */
const MAX_PACKAGES = 10_000;
/** Characters of a line that arrives in pieces. */
const MAX_PARTIAL = 1 << 16;
/** Lines of output back in which a test's `--- PASS` is sought. */
const MAX_ECHOES = 64;

interface GoEvent {
  Action?: unknown;
  Package?: unknown;
  Test?: unknown;
  Elapsed?: unknown;
  Output?: unknown;
}

interface OpenPackage {
  name: string;
  run: PackageRun;
  cases: PackageCases;
  /** Output that belongs to no test. */
  output: TextBlock;
  partial: string;
  buildFailed: boolean;
  /** Whether its output has shown it to fail, though no event may come to say so. */
  hasFailed: boolean;
}

/** The groups have no names, which would double the time of a match. */
function plainEvent(line: string): GoEvent | undefined {
  // Half of all events are output, whose `\n"}` is quicker to see than the pattern is to fail.
  const match = line[line.length - 4] === '\\' ? null : PLAIN_EVENT.exec(line);
  return match ? { Action: match[1], Package: match[2], Test: match[3], Elapsed: match[4] } : undefined;
}

function parseEvent(line: string): GoEvent | undefined {
  try {
    return JSON.parse(line) as GoEvent;
  } catch {
    return undefined;
  }
}

const textOf = (value: unknown): string => (typeof value === 'string' ? value : '');

export class GoEvents {
  hasEndedOne = false;

  readonly #parser: Parser;
  readonly #build: GoBuild;
  readonly #figures: GoFigures;
  readonly #packages = new Map<string, OpenPackage>();
  readonly #failures: GoFailures;
  /** The packages that have failed in part, so that a run of only their failures is a retry. Copies, not slices. */
  readonly #retriable = new Set<string>();
  readonly #echoes: string[] = [];
  #echoed = 0;
  #last: OpenPackage | undefined;

  constructor(parser: Parser, build: GoBuild, figures: GoFigures, failures: GoFailures) {
    this.#parser = parser;
    this.#build = build;
    this.#figures = figures;
    this.#failures = failures;
  }

  get isOpen(): boolean {
    return this.#packages.size > 0;
  }

  take(line: string): 'taken' | 'no event' | 'restart' {
    const plain = plainEvent(line);
    if (!plain && ECHO.test(line)) {
      this.#remember(line);
      return 'taken';
    }
    const event = plain ?? (EVENT.test(line) ? parseEvent(line) : 'other');
    if (event === 'other') return 'no event';
    if (event) return this.#takeEvent(event);
    this.#parser.markIncomplete('an event is cut short');
    return 'taken';
  }

  /** The log ends here. */
  flush(): void {
    for (const open of [...this.#packages.values()]) {
      if (open.hasFailed) this.#close(open, true, Number.NaN);
      else if (open.run.hasCrashed) open.run.fail();
      open.cases.flush();
    }
  }

  #takeEvent(event: GoEvent): 'taken' | 'restart' {
    const action = textOf(event.Action);
    const name = textOf(event.Package);
    const test = textOf(event.Test);
    if (action === 'build-output' || action === 'build-fail') {
      for (const line of textOf(event.Output).trimEnd().split('\n')) this.#build.take(line);
      return 'taken';
    }
    const known = this.#find(name);
    if (known && (action === 'start' || (action === 'run' && known.run.wouldRestart(test)))) return 'restart';
    const open = known ?? this.#open(name);
    if (action === 'run') open.run.start(test);
    else if (action === 'output') this.#takeOutput(open, name, test, textOf(event.Output));
    else if (action === 'pause' || action === 'cont') open.run.setPaused(test, action === 'pause');
    else if (action === 'pass' || action === 'fail' || action === 'skip') {
      const durationMs = Number(typeof event.Elapsed === 'object' ? undefined : event.Elapsed) * 1000;
      if (test === '') this.#close(open, action === 'fail', durationMs);
      else if (action === 'pass' && this.#hasDied(open, test)) open.hasFailed = true;
      else if (open.run.expects(test))
        open.run.finish(test, action === 'pass' ? 'passed' : action === 'fail' ? 'failed' : 'skipped', durationMs);
    }
    return 'taken';
  }

  #remember(echo: string): void {
    this.#echoes[this.#echoed++ % MAX_ECHOES] = echo;
  }

  /** Go 1.14 gives a pass event to the test in which the binary died, though it has printed no result. */
  #hasDied({ run, hasFailed }: OpenPackage, test: string): boolean {
    if (!hasFailed && !run.mayHaveCrashed) return false;
    const marks = [' ', '/'].map((next) => `--- PASS: ${rootOf(test)}${next}`);
    return !this.#echoes.some((echo) => marks.some((mark) => echo.includes(mark)));
  }

  /** Comparing with the last name is cheaper than hashing it. */
  #find(name: string): OpenPackage | undefined {
    if (this.#last?.name !== name) this.#last = this.#packages.get(name);
    return this.#last;
  }

  #open(suite: string): OpenPackage {
    const cases = new PackageCases(this.#parser, this.#failures, suite, this.#retriable.has(suite));
    const open = {
      name: suite,
      run: new PackageRun(this.#parser, (one) => cases.record(one)),
      cases,
      output: new TextBlock(),
      partial: '',
      buildFailed: false,
      hasFailed: false,
    };
    if (this.#packages.size < MAX_PACKAGES) this.#packages.set(suite, open);
    else this.#parser.markIncomplete(`more than ${MAX_PACKAGES} packages have no result`);
    return open;
  }

  #takeOutput(open: OpenPackage, name: string, test: string, text: string): void {
    const whole = open.partial + text;
    open.partial = whole.endsWith('\n') || whole.length > MAX_PARTIAL ? '' : whole;
    if (open.partial !== '') return;
    const line = whole.trimEnd();
    if (line.endsWith(' failed]')) open.buildFailed = true;
    if (name !== '' && line.startsWith(`FAIL\t${name}\t`)) open.hasFailed = true;
    if (line.includes('--- PASS: ')) this.#remember(line);
    if (ECHOED_TEXT.test(line) || this.#figures.takeBenchmark(line, name || undefined)) return;
    const lost = line.endsWith('s)') ? LOST_RESULT.exec(line.slice(-2100))?.groups : undefined;
    if (lost?.name && open.run.isRunning(lost.name)) {
      open.run.finish(lost.name, STATUS[lost.word ?? ''] as Status, Number(lost.seconds) * 1000);
    } else if (!open.run.takeOutput(line, test) && !open.run.isRunning(test)) open.output.add(line);
    if (test === '') this.#figures.takeCoverage(name, line);
  }

  #close(open: OpenPackage, hasFailed: boolean, durationMs: number): void {
    const { name } = open;
    this.#packages.delete(name);
    this.#last = undefined;
    this.hasEndedOne = true;
    this.#parser.addDuration(durationMs);
    this.#build.flush();
    if (!hasFailed) open.run.pass();
    else if (!open.run.fail()) this.#build.failPackage(name, open.output.text, open.buildFailed);
    open.cases.end();
    if (hasFailed && open.cases.hasSoundTest && this.#retriable.size < MAX_PACKAGES)
      this.#retriable.add(structuredClone(name));
    if (!this.isOpen) this.#failures.closeDrafts();
  }
}
