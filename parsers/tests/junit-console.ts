/**
 * The JUnit Platform's console launcher. Its tree marks containers as it marks tests, so only leaves are cases.
 *
 *     └─ JUnit Jupiter ✔
 *        └─ FerryTest ✔
 *           ├─ docks() ✘ ramp is up
 *           └─ sails() ✔
 *
 *     Failures (1):
 *       JUnit Jupiter:FerryTest:docks()
 *         MethodSource [className = 'dock.FerryTest', methodName = 'docks', methodParameterTypes = '']
 *         => java.lang.IllegalStateException: ramp is up
 *            dock.FerryTest.docks(FerryTest.java:7)
 *
 *     Test run finished after 64 ms
 *     [         2 containers found      ]
 *     [         1 tests failed          ]
 */
import { type Case, END_OF_RECORD, type LineResult, Parser, UNCLAIMED } from '../../src/api/index.js';
import { ProgramInterruption } from '../support/runners/interruption.js';
import { JavaTrace } from '../support/runners/java-trace.js';
import { Outline } from '../support/runners/outline.js';
import { wordedCounts, wordedTotals } from '../support/runners/worded-counts.js';

const BANNER = /^(?:💚 )?Thanks for using JUnit! Support its development at /;
/** Under the banner, from a command that runs nothing. */
const NO_RUN = /^(?:Usage: |junit-\w{1,20} \(org\.junit|\[ {1,10}\d{1,9} containers found)/;
const ENGINE = /^(?:[├└]─|[+']--) JUnit (?:Jupiter|Vintage|Platform Suite) (?:\d{1,9} ms )?(?:✔|✘|\[OK\]|\[X\])/;
const NODE =
  /^(?<indent>[│| ]{0,200})(?:[├└]─|[+']--) (?<title>.{1,2000}?)(?: (?<ms>\d{1,9}) ms)? (?<mark>[✔✘↷■]|\[(?:OK|X|S|A)\])(?: (?<message>.*)|$)/;
const FAILURES = /^Failures \(\d{1,9}\):$/;
const FAILURE = /^ {2}(?<path>[^\s:][^:]{0,100}(?::.{1,4000})?)$/;
const CONTAINER = /^ {4}(?:Class|Package)Source \[/;
const FRAME = /^ {7}(?=[\w.$/<>@-]{1,1000}\()/;
const FINISHED = /^Test run finished after (?<ms>\d{1,12}) ms$/;
const COUNT = /^\[ {0,10}\d{1,9} (?:containers|tests) [a-z]{5,10} {1,20}\]$/;

const WORDS = { passed: ['tests successful'], failed: ['tests failed'], skipped: ['tests skipped', 'tests aborted'] };
const COUNT_LINES = 12;
/** Failed nodes of the tree, which tell where the names in a failure's path end. */
const MAX_FAILED = 10_000;

export class JunitConsoleParser extends Parser {
  static override format = 'junit-console';
  static override description = "The JUnit Platform's console launcher, with any of its details and themes";
  static override endMarker = 'its totals';
  static override detect = [BANNER, ENGINE, /^\[ {1,10}\d{1,9} containers found {6}\]$/];

  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    if (!COUNT.test(line)) return 0;
    const failures = earlier.findLastIndex((one) => FAILURES.test(one));
    return FINISHED.test(earlier.at(-1) ?? '') && (failures < 0 ? 1 : earlier.length - failures);
  }

  readonly #outline = new Outline();
  readonly #interruption = new ProgramInterruption();
  readonly #failedPaths = new Map<string, string[]>();
  #state: 'before' | 'running' | 'failures' = 'before';
  /** The last node of the tree: a test, unless the next is deeper. */
  #node: { indent: number; one: Case } | undefined;
  #failure: { one: Case; trace?: JavaTrace; isContainer?: boolean } | undefined;
  #summary: { ms: number; counts: string[] } | undefined;
  #previous = '';

  parseLine(line: string): LineResult {
    if (line === '' && !this.#failure) return;
    const previous = this.#previous;
    this.#previous = line;
    if (BANNER.test(line) && this.#state !== 'before') return UNCLAIMED;
    if (this.#state === 'before') this.#state = 'running';
    if (this.#summary && COUNT.test(line)) return this.#takeCount(line, this.#summary);
    const ms = FINISHED.exec(line)?.groups?.ms;
    this.#summary = ms ? { ms: Number(ms), counts: [] } : undefined;
    if (NO_RUN.test(line) && (BANNER.test(previous) || COUNT.test(line))) {
      this.discard();
      return END_OF_RECORD;
    }
    if (ms || FAILURES.test(line)) {
      this.endRun();
      this.#state = ms ? 'running' : 'failures';
    } else if (this.#state === 'failures') this.#takeFailure(line, previous);
    else if (!this.#takeNode(line)) return this.#interruption.other(line);
  }

  override endRun(): void {
    if (this.#node) this.addCase(this.#node.one);
    this.#node = undefined;
    this.#closeFailure();
  }

  #takeCount(line: string, { ms, counts }: { ms: number; counts: string[] }): LineResult {
    if (counts.push(line) < COUNT_LINES) return;
    const text = counts.join('\n');
    this.addDuration(ms);
    this.addTotals(wordedTotals(text, WORDS));
    if (wordedCounts(text)('containers failed') > 0) this.markFailed();
    return END_OF_RECORD;
  }

  #takeNode(line: string): boolean {
    const { indent: margin, title, ms, mark = '', message } = NODE.exec(line)?.groups ?? {};
    if (margin === undefined || !title) return false;
    const indent = margin.length;
    if (this.#node && this.#node.indent >= indent) this.addCase(this.#node.one);
    this.#node = undefined;
    this.#outline.enter(indent, title);
    const around = this.#outline.around(indent);
    if (mark === '✘' || mark === '[X]') {
      if (this.#failedPaths.size < MAX_FAILED) this.#failedPaths.set([...around, title].join(':'), [...around, title]);
    } else if (around.length > 1) {
      // The first two levels are engines and classes, even where they hold nothing.
      const status = mark === '✔' || mark === '[OK]' ? 'passed' : 'skipped';
      const suite = around.slice(1).join(' > ');
      const durationMs = ms ? Number(ms) : undefined;
      this.#node = { indent, one: { suite, name: title, status, message, durationMs, logLine: this.lineNumber } };
    }
    return true;
  }

  #takeFailure(line: string, previous: string): void {
    const path = FAILURE.exec(line)?.groups?.path;
    // The lines of a message are not indented to their place, so a heading is known by the line before it.
    if (path && (FAILURES.test(previous) || /^ {5,7}\S/.test(previous) || this.#failedPaths.has(path))) {
      this.#closeFailure();
      const [engine = '', ...titles] = this.#failedPaths.get(path) ?? path.split(/:(?![ :/])/);
      const name = titles.pop() ?? engine;
      this.#failure = { one: { suite: titles.join(' > '), name, status: 'failed', logLine: this.lineNumber } };
      return;
    }
    const failure = this.#failure;
    if (!failure) return;
    if (!failure.trace && line.startsWith('    => ')) failure.trace = new JavaTrace(failure.one);
    if (failure.trace) failure.trace.add(line.replace(/^ {4}=> /, '').replace(FRAME, '    at '));
    else failure.isContainer = CONTAINER.test(line);
  }

  #closeFailure(): void {
    if (!this.#failure) return;
    const { one, trace, isContainer } = this.#failure;
    this.#failure = undefined;
    trace?.end();
    const { name, message = 'failed', details, location, logLine } = one;
    if (isContainer) this.addError(`${name}: ${message}`, { details, location, logLine });
    else this.addCase(one);
  }
}
