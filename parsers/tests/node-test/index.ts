/**
 * The spec reporter of Node's own test runner.
 *
 *     ▶ shelf
 *       ✔ holds a crate (0.817802ms)
 *       ✖ counts crates (1.333692ms)
 *     ✖ shelf (56.999398ms)
 *     ℹ tests 2
 *     ℹ fail 1
 *     ℹ duration_ms 222.02469
 *
 *     ✖ failing tests:
 */
import { type Case, type LineResult, type Location, Parser, UNCLAIMED } from '../../../src/api/index.js';
import { takeCoverage } from '../../support/runners/coverage.js';
import { FailureBlocks } from '../../support/runners/failure-blocks.js';
import { Interruption } from '../../support/runners/interruption.js';
import { ownFrame } from '../../support/runners/js-stack.js';
import { indentOf, Outline } from '../../support/runners/outline.js';
import { parseLocation } from '../../support/text/location.js';
import { type Result, readResult, unfailedCase } from './result.js';

/** Spinners print check marks too, but no such fine durations. */
const TIMED_RESULT = /^ {0,40}[✔✖﹣⚠] .{1,500} \(\d{1,9}\.\d{3,9}ms\)(?:$| # )/;
const TOTAL = /^ℹ (?<word>tests|suites|pass|fail|cancelled|skipped|todo|duration_ms) (?<count>\d{1,9}(?:\.\d{1,15})?)$/;
const RECAP = /^✖ failing tests:$/;
const PLACE = 'test at ';
/** How much the first test may print between its groups' titles and its result. */
const MAX_PREAMBLE = 300;

export class NodeTestParser extends Parser {
  static override format = 'node-test';
  static override description = 'node --test, 18 and later, with the spec reporter (its TAP reporter is read as tap)';
  static override endMarker = 'the totals';
  static override detect = [TIMED_RESULT, /^ℹ (?:tests \d{1,9}|fail [1-9]\d{0,8})$/, RECAP];

  static override lookBehind(line: string, earlier: readonly string[]): number {
    if (!line.startsWith(' ')) return 0;
    const recent = earlier.slice(-MAX_PREAMBLE);
    const title = recent.findLastIndex((one) => one.startsWith('▶ '));
    return title < 0 ? 0 : recent.length - title;
  }

  readonly #outline = new Outline();
  readonly #failure = new FailureBlocks(this, { locate: ownFrame });
  readonly #interruption = new Interruption();
  readonly #totals = new Map<string, number>();
  /** The groups that may have failed, each with the suite that it is in. */
  readonly #groups = new Map<string, string>();
  #state: 'running' | 'ended' | 'recap' = 'running';
  #firstName: string | undefined;
  #results = 0;
  #failures = 0;
  /** The indent of the failure whose text is being read. */
  #failureIndent = 0;
  #afterBlank = false;
  #place: Location | undefined;

  parseLine(line: string): LineResult {
    if (this.#state !== 'ended' && this.#takeFailureText(line)) return;
    if (RECAP.test(line)) {
      this.#state = 'recap';
      return;
    }
    if (this.#state === 'running') return this.#running(line);
    if (this.#state === 'recap' && this.#takeRecap(line)) return;
    if (line !== '') this.#state = 'ended';
    if (!takeCoverage(this, line)) return UNCLAIMED;
  }

  override endRun(): void {
    this.#failure.close();
    if (!this.#totals.has('fail')) return;
    const failed = this.#count('fail', 'cancelled');
    this.addTotals({ passed: this.#count('pass'), failed, skipped: this.#count('skipped', 'todo') });
    if (this.#interruption.hasHappened && this.#results > this.#count('tests', 'suites')) {
      this.markIncomplete('an earlier run has no totals');
    }
  }

  #count(...words: string[]): number {
    return words.reduce((sum, word) => sum + Math.trunc(this.#totals.get(word) ?? 0), 0);
  }

  #takeFailureText(line: string): boolean {
    const indent = indentOf(line);
    const isGap = line === '' && this.#afterBlank;
    const belongs = this.#failure.isOpen && !isGap && (indent < 0 || indent >= this.#failureIndent + 2);
    this.#afterBlank = line === '';
    if (belongs) this.#failure.add(line);
    else this.#failure.close();
    return belongs;
  }

  #running(line: string): LineResult {
    const total = TOTAL.exec(line)?.groups;
    if (total) return this.#takeTotal(total.word ?? '', Number(total.count));
    const indent = indentOf(line);
    const result = readResult(line.slice(indent));
    if (!result) return takeCoverage(this, line) ? undefined : this.#interruption.other(line);
    const { mark, name, durationMs, directive } = result;
    if (this.#interruption.isOpen && name === this.#firstName) {
      this.#state = 'ended';
      return UNCLAIMED;
    }
    this.#firstName ??= name;
    const closesGroup = this.#outline.titleAt(indent) === name;
    if (mark === '▶' && durationMs === undefined) return this.#outline.enter(indent, name);
    // A test that never ran has no duration. Outside a group, such a line is a test's output.
    if (durationMs === undefined && !directive && !closesGroup && !this.#outline.titleAt(indent - 2)) return;
    this.#interruption.resume();
    this.#totals.clear();
    this.#results++;
    const suite = this.#outline.suiteAt(indent);
    if (closesGroup || mark === '▶') this.#closeGroup(result, suite);
    else this.#record(result, suite, indent);
  }

  /** A group is a suite or a test with subtests. Up to version 20.11, its last line shows a failure only by colour. */
  #closeGroup({ mark, name, directive }: Result, suite: string): void {
    if (mark === '✔' || directive) return;
    this.#groups.set(name, suite);
    if (mark === '✖') this.markFailed();
  }

  #record(result: Result, suite: string, indent: number): void {
    const { name, durationMs } = result;
    const unfailed = unfailedCase(result, suite);
    if (unfailed) this.addCase(unfailed);
    else {
      this.#failureIndent = indent;
      this.#failure.openCase(this.#failure.list(name, this.#fail({ name, suite, durationMs })));
    }
  }

  #fail(one: Omit<Case, 'status'>): Case {
    this.#failures++;
    return { ...one, status: 'failed' };
  }

  #takeTotal(word: string, count: number): void {
    this.#totals.set(word, count);
    if (word !== 'duration_ms') return;
    this.addDuration(count);
    this.markComplete();
    this.#state = 'ended';
  }

  #takeRecap(line: string): boolean {
    if (line.startsWith(PLACE)) {
      this.#place = parseLocation(line.slice(PLACE.length));
      return true;
    }
    const result = readResult(line);
    if (result?.mark !== '✖' && result?.mark !== '⚠') return false;
    this.#failureIndent = 0;
    this.#failure.open();
    if (!result.directive && result.mark === '✖') this.#explain(result, this.#place);
    this.#place = undefined;
    return true;
  }

  #explain({ name, durationMs }: Result, location: Location | undefined): void {
    const listed = this.#failure.claim(name);
    const counted = this.#totals.has('fail') ? this.#count('fail', 'cancelled') : Number.POSITIVE_INFINITY;
    if (!listed && this.#groups.has(name) && this.#failures >= counted) {
      // Node does not count a suite whose hook failed.
      this.#failure.openProblem('error', name, location);
      return;
    }
    const draft = listed ?? this.draftCase(this.#fail({ name, suite: this.#groups.get(name), durationMs }));
    // Early versions mark a todo test that fails like any other failure.
    if (counted === 0 && this.#count('todo') > 0) Object.assign(draft, { status: 'skipped', rawStatus: 'todo' });
    // Up to version 20, the error has been given once already.
    if (!draft.details) this.#failure.openCase(draft);
    draft.location ??= location;
  }
}
