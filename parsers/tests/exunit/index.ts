/**
 * Elixir's ExUnit.
 *
 *     Running ExUnit with seed: 7, max_cases: 4
 *     ..
 *
 *       1) test counts crates (ShelfTest)
 *          test/shelf_test.exs:4
 *          Assertion with == failed
 *
 *     Finished in 0.1 seconds (0.00s async, 0.1s sync)
 *     3 tests, 1 failure
 */
import { type Case, type LineResult, type Location, Parser, UNCLAIMED } from '../../../src/api/index.js';
import { FailureText } from '../../support/runners/failure-text.js';
import { Interruption } from '../../support/runners/interruption.js';
import { indentOf } from '../../support/runners/outline.js';
import { locationOf } from '../../support/text/location.js';
import { RESULT, TOTALS, totalsIn } from './totals.js';

const START = /^Running ExUnit with seed: (?<seed>\d{1,15})/;
const TAGS = /^(?:Ex|In)cluding tags: \[/;
const PROGRESS = /^[.*?]+$/;
const BEFORE_PROGRESS = /^Generated \w{1,100} app$|^[$+] .{0,200}mix test/;
const MODULE = /^(?<module>[A-Z][\w.]{0,300}) \[\S{1,500}\.exs\]$/;
const TRACED =
  /^ {2}\* (?:test )?(?<name>.{1,1000}) \((?:(?<ms>[\d.]{1,15})ms|(?<word>skipped|excluded))\)(?: \[L#\d{1,9}\])?$/;
const HEADING = /^ {0,2}\d{1,9}\) (?:test )?(?<name>.{1,1000}) \((?<suite>[A-Z][\w.]{0,300})\)$/;
const PLACE = /^ {5}(?<file>[^\s:]{1,500}\.exs?):(?<line>\d{1,9})$/;
const SETUP_FAILED = /^ {0,2}\d{1,9}\) (?<title>[A-Z][\w.]{0,300}: failure on setup_all callback)/;
/** A frame of an application starts with its name, and its path is relative to that application. */
const FRAME = /^ {7}(?<file>[^\s:(]{1,500}\.exs?):(?<line>\d{1,9}): /;
const NOT_COMPILED = /^== (?<title>Compilation error in file (?<file>\S{1,500})) ==$/;
const FINISHED = /^Finished in (?<seconds>\d{1,9}\.\d{1,9}) seconds(?: \([\d.]{1,15}s (?:async|on load)|$)/;
const OWN_WORDS = /\d (?:doctests?,|invalid|excluded)/;
const SEED = /^Randomized with seed (?<seed>\d{1,15})$/;
const COVERAGE = /^\|? {1,9}(?<percent>[\d.]{1,6})% \| Total\b/;
const REFUSAL =
  /^(?:Coverage test failed, threshold not met|The --only option was given to "mix test" but no test|ERROR! Test suite aborted |FAILED: Expected minimum coverage)/;

/** `--slowest` puts its list between the time and the totals. */
const MAX_SLOWEST_LINES = 200;
/** As many as a run keeps open to change. */
const MAX_TRACED = 10_000;

function locate(line: string): Location | undefined {
  return locationOf(FRAME.exec(line)?.groups);
}

export class ExunitParser extends Parser {
  static override format = 'exunit';
  static override description = "Elixir's ExUnit up to 1.20: mix test, also with --trace, --slowest and --cover";
  static override endMarker = 'the totals';
  static override detect = [START, TAGS, PROGRESS, MODULE, PLACE, SETUP_FAILED, FINISHED, TOTALS, RESULT];

  /** RSpec and Jasmine give their time alike, and Bats its totals. */
  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    if (PROGRESS.test(line)) return BEFORE_PROGRESS.test(earlier.at(-1) ?? '') && 0;
    if (PLACE.test(line)) return HEADING.test(earlier.at(-1) ?? '') && 1;
    if (FINISHED.test(line)) return line.endsWith(')') && 0;
    if (!totalsIn(line)) return 0;
    const recent = earlier.slice(-MAX_SLOWEST_LINES);
    const time = recent.findLastIndex((one) => FINISHED.test(one));
    const next = recent.slice(time + 1).find(Boolean);
    if (time >= 0 && (next === undefined || next.startsWith('Top '))) return recent.length - time;
    return OWN_WORDS.test(line) && 0;
  }

  readonly #failure = new FailureText(this, { locate });
  readonly #interruption = new Interruption();
  #state: 'before' | 'running' | 'finished' | 'ended' = 'before';
  /** Given first since Elixir 1.17, and last before that. */
  #seed: string | undefined;
  #seconds = 0;
  /** Under `--trace`, a test that fails is first listed like one that passes. */
  #module = { suite: '', traced: new Map<string, Case>() };
  /** A test's output, unless its place follows. */
  #heading: Case | undefined;

  parseLine(line: string): LineResult {
    if (this.#state === 'ended') return this.#afterTotals(line);
    if (this.#state !== 'before' && (START.test(line) || (this.#interruption.isOpen && TAGS.test(line)))) {
      return UNCLAIMED;
    }
    if (this.#state === 'before') this.#start(line);
    if (this.#failure.isOpen && (line === '' || indentOf(line) >= 4 || line.startsWith('** ('))) {
      return this.#failure.add(line);
    }
    this.#failure.close();
    if (this.#takeEnd(line) || this.#takeFailure(line) || this.#takeTrace(line) || PROGRESS.test(line)) {
      return this.#interruption.resume();
    }
    return this.#interruption.other(line);
  }

  override endRun(): void {
    this.#failure.close();
    if (this.#seed) this.setProperty('seed', Number(this.#seed));
  }

  #start(line: string): void {
    this.#seed = START.exec(line)?.groups?.seed;
    this.#state = totalsIn(line) ? 'finished' : 'running';
  }

  #takeTrace(line: string): boolean {
    const suite = MODULE.exec(line)?.groups?.module;
    const { name, ms, word } = (this.#state === 'running' && TRACED.exec(line)?.groups) || {};
    if (suite) {
      this.closeDrafts();
      this.#module = { suite, traced: new Map() };
    } else if (!name) return false;
    else if (word === 'skipped') this.addCase({ name, suite: this.#module.suite, status: 'skipped' });
    else if (ms) {
      const draft = this.draftCase({ name, suite: this.#module.suite, status: 'passed', durationMs: Number(ms) });
      if (this.#module.traced.size < MAX_TRACED) this.#module.traced.set(name, draft);
    }
    return true;
  }

  #takeFailure(line: string): boolean {
    const heading = this.#heading;
    if (heading && line.startsWith('     Parameters: ')) return true;
    const { name, suite } = HEADING.exec(line)?.groups ?? {};
    this.#heading = name ? { name, suite, status: 'failed', logLine: this.lineNumber } : undefined;
    const location = heading && locationOf(PLACE.exec(line)?.groups);
    const { title, file } = (SETUP_FAILED.exec(line) ?? NOT_COMPILED.exec(line))?.groups ?? {};
    if (location) {
      const draft = this.#module.traced.get(heading.name) ?? this.draftCase(heading);
      this.#failure.openCase(Object.assign(draft, { suite: heading.suite, status: 'failed', location }));
    } else if (title) {
      this.#failure.openProblem('error', title, locationOf({ file }));
      for (const draft of this.#module.traced.values()) {
        if (draft.status === 'passed') Object.assign(draft, { status: 'broken', rawStatus: 'invalid', message: title });
      }
    }
    return Boolean(location ?? title);
  }

  #takeEnd(line: string): boolean {
    const seconds = FINISHED.exec(line)?.groups?.seconds;
    const totals = this.#state === 'finished' ? totalsIn(line) : undefined;
    if (seconds) {
      this.#seconds = Number(seconds);
      this.#state = 'finished';
    } else if (totals) {
      this.addTotals(totals);
      this.addDuration(this.#seconds * 1000);
      this.markComplete();
      this.#state = 'ended';
    } else if (this.#state === 'finished' && PROGRESS.test(line)) this.#state = 'running';
    return Boolean(seconds ?? totals);
  }

  #afterTotals(line: string): LineResult {
    const { seed, percent } = (SEED.exec(line) ?? COVERAGE.exec(line))?.groups ?? {};
    if (this.#interruption.isOpen) return UNCLAIMED;
    if (seed && !this.#seed) this.#seed = seed;
    else if (percent) this.setProperty('coverage', Number(percent));
    else if (REFUSAL.test(line)) this.addError(line.replace(/:$/, ''));
    else return this.#interruption.other(line) ?? UNCLAIMED;
  }
}
