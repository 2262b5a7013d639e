/**
 * Jest's default and verbose reporters.
 *
 *     FAIL src/shelf.test.js
 *       shelf
 *         ✓ holds a crate (3 ms)
 *         ✕ counts crates (4 ms)
 *
 *       ● shelf › counts crates
 *
 *         expect(received).toBe(expected)
 *
 *     Test Suites: 1 failed, 1 total
 *     Tests:       1 failed, 1 passed, 2 total
 */
import { type Case, type LineResult, Parser, type Status, type Totals, UNCLAIMED } from '../../src/parser/index.js';
import { parseDuration } from '../support/duration.js';
import { Awaited } from '../support/runners/awaited.js';
import { takeCoverage } from '../support/runners/coverage.js';
import { FailureText } from '../support/runners/failure-text.js';
import { Interruption } from '../support/runners/interruption.js';
import { ownFrame } from '../support/runners/js-stack.js';
import { indentOf, Outline } from '../support/runners/outline.js';
import { wordedCounts } from '../support/runners/worded-counts.js';

/** A project's name may stand before the path. Vitest's `FAIL` lines have a `>` or end in `]`. */
const fileLine = (extension: string): RegExp =>
  new RegExp(String.raw`^ ?(?<word>PASS|FAIL) (?<file>[^>]{1,500}\.${extension})(?: \(\d[^()]{0,60}\))? {0,9}$`);
const SCRIPT_FILE = fileLine('(?:[cm]?[jt]sx?|coffee)');
const ANY_FILE = fileLine('[a-z]{1,9}');
const RESULT = /^(?<mark>[✓√✕×○✎]) (?<rest>.+)/;
const DURATION = / \((?<time>\d{1,9}(?:\.\d{1,9})? ?m?s)\)$/;
/** Before version 24, skipped tests were only counted. */
const UNNAMED_SKIPS = /^○ skipped \d{1,9} tests?$/;
const HEADING = /^ {2}● (?<title>\S.*)/;
const LOAD_FAILURE = 'Test suite failed to run';
const SUITES = /^Test Suites: (?<counts>(?:\d{1,9} [a-z]{1,9}, ){0,4}(?:\d{1,9} of )?(?<total>\d{1,9}) total)/;
const TESTS = /^Tests: {1,9}(?<counts>(?:\d{1,9} [a-z]{1,9}, ){0,5}\d{1,9} total)/;
const TIME = /^Time: {2,9}(?<time>[\d.]{1,15} ?m?s)/;
const SEED = /^Seed: {1,9}(?<seed>-?\d{1,15})$/;
const NO_TESTS = /^No tests found, exiting with code 1/;

const STATUS: Record<string, Status> = { '✓': 'passed', '√': 'passed', '○': 'skipped', '✎': 'skipped' };

export class JestParser extends Parser {
  static override format = 'jest';
  static override description = 'Jest 16 to 30: the default and verbose reporters, with coverage';
  static override endMarker = 'the totals';
  static override detect = [SCRIPT_FILE, SUITES, TESTS, NO_TESTS, /^ {2}● (?:Test suite failed to run|\S.{0,500} › )/];

  readonly #failure = new FailureText(this, { locate: ownFrame });
  readonly #interruption = new Interruption();
  readonly #outline = new Outline();
  readonly #files = new Set<string>();
  /** `recap` repeats the failures of a long run. */
  #state: 'before' | 'running' | 'recap' | 'ended' = 'before';
  #file: { name?: string; word?: string; isRepeat?: boolean } = {};
  /** Failures of this file that were listed but not yet explained. Before version 23 it was the other way round. */
  #listed = new Awaited();
  #explained = new Map<string, Case>();
  #fileLines = 0;
  #suites: { total: number; finished: number; failed: number } | undefined;
  #totals: Totals | undefined;
  #time: string | undefined;
  #fileFailed = false;

  parseLine(line: string): LineResult {
    if (this.#state === 'ended') return this.#afterTotals(line);
    const indent = indentOf(line);
    if (this.#failure.isOpen && (indent < 0 || indent >= 4)) return this.#failure.add(line);
    this.#failure.close();
    if (this.#state === 'before') {
      if (!JestParser.detect.some((pattern) => pattern.test(line))) return UNCLAIMED;
      this.#state = 'running';
    }
    if (indent >= 2 && !this.#interruption.isOpen) return this.#indented(line, indent);
    this.#outline.leave(0);
    const file = ANY_FILE.exec(line)?.groups;
    if (file) return this.#startFile(file.word, file.file?.trim().replace(/ {2,9}/, ' ') ?? '');
    if (!this.#takeSummary(line)) return this.#interruption.other(line);
  }

  override endRun(): void {
    this.#failure.close();
    const suites = this.#suites;
    if (this.#totals) this.addTotals(this.#totals);
    if (this.#time) this.addDuration(parseDuration(TIME.exec(this.#time)?.groups?.time) ?? 0);
    if (suites ? suites.failed > 0 : this.#fileFailed) this.markFailed();
    if (!suites || this.#state !== 'ended') return;
    if (suites.finished < suites.total) this.markIncomplete(`${suites.finished} of ${suites.total} test files ran`);
    const mayHaveRestarted = this.#interruption.hasHappened || this.#fileLines > this.#files.size;
    if (mayHaveRestarted && this.#fileLines > suites.total) this.markIncomplete('an earlier run has no totals');
  }

  #startFile(word: string | undefined, name: string): LineResult {
    const isRepeat = this.#files.has(name);
    if (isRepeat && this.#interruption.isOpen) return UNCLAIMED;
    this.#interruption.resume();
    this.closeDrafts();
    this.#file = { name, word, isRepeat: isRepeat && this.#state === 'recap' };
    this.#listed = new Awaited();
    this.#explained = new Map();
    this.#files.add(name);
    this.#fileFailed ||= word === 'FAIL';
    if (this.#state === 'running') this.#fileLines++;
  }

  #indented(line: string, indent: number): void {
    if (this.#file.isRepeat) return;
    const heading = HEADING.exec(line)?.groups?.title;
    if (heading || line.startsWith('  console.')) {
      this.#outline.leave(0);
      if (heading && heading !== 'Console' && this.#file.word !== 'PASS') this.#explain(heading);
      return;
    }
    // What a test logs is indented too, but under no group.
    if (indent > 2 && !this.#outline.titleAt(2)) return;
    const text = line.slice(indent);
    const result = RESULT.exec(text)?.groups;
    if (!result) this.#outline.enter(indent, text);
    else if (!UNNAMED_SKIPS.test(text)) this.#list(result.mark ?? '', result.rest ?? '', this.#outline.around(indent));
  }

  #list(mark: string, text: string, groups: string[]): void {
    const status = STATUS[mark];
    if (status === 'skipped') {
      const name = text.replace(/^(?:skipped|todo) /, '');
      this.addCase({ name, suite: this.#suiteOf(groups), status, rawStatus: mark === '✎' ? 'todo' : undefined });
      return;
    }
    const timed = DURATION.exec(text);
    const name = text.slice(0, timed?.index);
    const one = { name, suite: this.#suiteOf(groups), durationMs: parseDuration(timed?.groups?.time) };
    const title = [...groups, name].join(' › ');
    const explained = this.#explained.get(title);
    if (status) this.addCase({ ...one, status });
    else if (explained) explained.durationMs = one.durationMs;
    else this.#listed.add(title, this.draftCase({ ...one, status: 'failed' }));
  }

  #explain(title: string): void {
    if (title === LOAD_FAILURE) {
      const { name } = this.#file;
      this.#failure.openProblem('error', title, name ? { file: name } : undefined);
      return;
    }
    const groups = title.split(' › ');
    const name = groups.pop() ?? '';
    const draft =
      this.#listed.take(title) ??
      this.#explained.get(title) ??
      this.draftCase({ name, suite: this.#suiteOf(groups), status: 'failed' });
    this.#explained.set(title, draft);
    this.#failure.openCase(draft);
  }

  #suiteOf(groups: string[]): string {
    return [this.#file.name, ...groups].filter(Boolean).join(' > ');
  }

  #takeSummary(line: string): boolean {
    const suites = SUITES.exec(line)?.groups;
    const tests = TESTS.exec(line)?.groups;
    const seed = SEED.exec(line)?.groups?.seed;
    if (suites) {
      const count = wordedCounts(suites.counts ?? '');
      const finished = count('failed', 'skipped', 'passed');
      this.#suites = { total: Number(suites.total), finished, failed: count('failed') };
    } else if (tests) this.#takeTotals(tests.counts ?? '');
    else if (TIME.test(line)) this.#time = line;
    else if (seed) this.setProperty('seed', Number(seed));
    else if (line === 'Summary of all failing tests') this.#state = 'recap';
    else if (line.startsWith('Ran all test suites') && this.#totals) this.#end();
    else if (NO_TESTS.test(line)) {
      this.addError(line);
      this.#end();
    } else return takeCoverage(this, line);
    return true;
  }

  /** On a terminal, Jest prints the totals so far again and again. */
  #takeTotals(counts: string): void {
    const count = wordedCounts(counts);
    const skipped = count('skipped', 'todo', 'pending');
    this.#totals = { passed: count('passed'), failed: count('failed'), skipped, inconclusive: 0 };
    const suites = this.#suites;
    if (suites ? suites.finished >= suites.total : this.#fileLines === 0) this.#end();
  }

  #end(): void {
    this.#state = 'ended';
    this.closeDrafts();
    this.markComplete();
  }

  #afterTotals(line: string): LineResult {
    if (TIME.test(line)) this.#time = line;
    else if (!line.startsWith('Snapshots: ') && !takeCoverage(this, line)) return UNCLAIMED;
  }
}
