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
import { type LineResult, Parser, type Totals, UNCLAIMED } from '../../../src/api/index.js';
import { takeCoverage } from '../../support/runners/coverage.js';
import { FailureBlocks } from '../../support/runners/failure-blocks.js';
import { Interruption, isShellLine } from '../../support/runners/interruption.js';
import { ownFrame } from '../../support/runners/js-stack.js';
import { indentOf } from '../../support/runners/outline.js';
import { wordedCounts, wordedTotals } from '../../support/runners/worded-counts.js';
import { parseDuration } from '../../support/text/duration.js';
import { Exits } from './exits.js';
import { TestFile } from './test-file.js';

/** A project's name may stand before the path. Vitest's `FAIL` lines have a `>` or end in `]`. */
const fileLine = (extension: string): RegExp =>
  new RegExp(String.raw`^ ?(?<word>PASS|FAIL) (?<file>[^>]{1,500}\.${extension})(?: \(\d[^()]{0,60}\))? {0,9}$`);
const SCRIPT_FILE = fileLine('(?:[cm]?[jt]sx?|coffee)');
const ANY_FILE = fileLine('[a-z]{1,9}');
const SUITES = /^Test Suites: (?<counts>(?:\d{1,9} [a-z]{1,9}, ){0,4}(?:\d{1,9} of )?(?<total>\d{1,9}) total)/;
const TESTS = /^Tests: {1,9}(?<counts>(?:\d{1,9} [a-z]{1,9}, ){0,5}\d{1,9} total)/;
const TIME = /^Time: {2,9}(?<time>[\d.]{1,15} ?m?s)/;
const SEED = /^Seed: {1,9}(?<seed>-?\d{1,15})$/;
const NO_TESTS = /^No tests found, exiting with code 1/;
const EXIT = /^ {2}● {2}(?<title>process\.exit called with "(?<code>[^"]{0,40})")/;
/** Each sets the exit code of the process that it happens in, which for a worker changes nothing. */
const TOO_LATE =
  /^(?:ReferenceError: (?=You are trying to .{1,200} (?:torn down|outside of the scope of the test code))| {2}● {2}(?=Cannot log after tests are done))/;

/** A code frame is no message. */
function summarise(details: string): string | undefined {
  return /^[ >]{0,9}\d{1,9} \|/.test(details) ? '' : undefined;
}

export class JestParser extends Parser {
  static override format = 'jest';
  static override description = 'Jest 16 to 30: the default and verbose reporters, with coverage';
  static override endMarker = 'the totals';
  static override detect = [
    SCRIPT_FILE,
    SUITES,
    TESTS,
    NO_TESTS,
    EXIT,
    /^ {2}● (?:Test suite failed to run|\S.{0,500} › )/,
  ];

  readonly #failure = new FailureBlocks(this, { locate: ownFrame, summarise });
  readonly #interruption = new Interruption();
  readonly #exits = new Exits();
  readonly #files = new Set<string>();
  /** `recap` repeats the failures of a long run. */
  #state: 'before' | 'running' | 'recap' | 'ended' = 'before';
  /** None where the recap repeats a file. */
  #file: TestFile | undefined = new TestFile(this, this.#failure);
  #fileLines = 0;
  #suites: { total: number; finished: number; failed: number } | undefined;
  #totals: Totals | undefined;
  #time: string | undefined;
  #fileFailed = false;
  #ranLate = false;
  /** Whether `process.exit` was called before the totals. */
  #exitedEarly = false;
  /** Whether the shell has spoken since the totals, so that the process is gone. */
  #isGone = false;

  parseLine(line: string): LineResult {
    const indent = indentOf(line);
    if (this.#failure.isOpen && (indent < 0 || indent >= 4)) {
      this.#exits.add(line);
      return this.#failure.add(line);
    }
    this.#closeBlock();
    if (this.#takeProblem(line)) return;
    if (this.#state === 'ended') return this.#afterTotals(line);
    if (this.#state === 'before') {
      if (!JestParser.detect.some((pattern) => pattern.test(line))) return UNCLAIMED;
      this.#state = 'running';
    }
    if (indent >= 2 && !this.#interruption.isOpen) return this.#file?.take(line, indent);
    this.#file?.outline.leave(0);
    const file = ANY_FILE.exec(line)?.groups;
    if (file) return this.#startFile(file.word, file.file?.trim().replace(/ {2,9}/, ' ') ?? '');
    if (!this.#takeSummary(line)) return this.#interruption.other(line);
  }

  override endRun(): void {
    this.#closeBlock();
    const suites = this.#suites;
    if (this.#totals) this.addTotals(this.#totals);
    if (this.#time) this.addDuration(parseDuration(TIME.exec(this.#time)?.groups?.time) ?? 0);
    if (suites ? suites.failed > 0 : this.#fileFailed) this.markFailed();
    // One file is run without workers.
    if (this.#ranLate && suites?.total === 1) this.markFailed('a test went on after its end');
    if (!suites || this.#state !== 'ended') return;
    if (suites.finished < suites.total) this.markIncomplete(`${suites.finished} of ${suites.total} test files ran`);
    if (this.#followsLostRun(suites.total)) this.markIncomplete('an earlier run has no totals');
    // Where a test has ended a worker, Jest goes on and fails the file.
    else if (!this.#fileFailed && this.#exits.endedTest(this.#files)) {
      this.markIncomplete('a run that a test ended with process.exit has no totals');
    }
  }

  #followsLostRun(totalFiles: number): boolean {
    if (this.#exitedEarly && totalFiles === 1) return true;
    const mayHaveRestarted = this.#exitedEarly || this.#interruption.hasHappened || this.#fileLines > this.#files.size;
    return mayHaveRestarted && this.#fileLines > totalFiles;
  }

  #closeBlock(): void {
    this.#failure.close();
    this.#exits.close();
  }

  #startFile(word: string | undefined, name: string): LineResult {
    const isRepeat = this.#files.has(name);
    if ((isRepeat || this.#exitedEarly) && this.#interruption.isOpen) return UNCLAIMED;
    this.#interruption.resume();
    this.closeDrafts();
    this.#file = isRepeat && this.#state === 'recap' ? undefined : new TestFile(this, this.#failure, { name, word });
    this.#files.add(name);
    this.#fileFailed ||= word === 'FAIL';
    if (this.#state === 'running') this.#fileLines++;
  }

  #takeProblem(line: string): boolean {
    const { title, code } = EXIT.exec(line)?.groups ?? {};
    const late = TOO_LATE.exec(line)?.[0];
    const hasEnded = this.#state === 'ended';
    if (title && !this.#isGone) {
      this.#failure.openProblem(code === '0' ? 'warning' : 'error', title);
      this.#exits.open();
      this.#exitedEarly ||= !hasEnded;
    } else if (late) this.#failure.openProblem(hasEnded ? 'error' : 'warning', line.slice(late.length));
    else return false;
    if (late) this.#ranLate ||= !hasEnded;
    if (this.#state === 'before') this.#state = 'running';
    return true;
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
    this.#totals = wordedTotals(counts, {
      passed: ['passed'],
      failed: ['failed'],
      skipped: ['skipped', 'todo', 'pending'],
    });
    const suites = this.#suites;
    if (suites ? suites.finished >= suites.total : this.#fileLines === 0) this.#end();
  }

  #end(): void {
    this.#state = 'ended';
    this.closeDrafts();
    this.markComplete();
  }

  #afterTotals(line: string): LineResult {
    this.#isGone ||= isShellLine(line);
    if (TIME.test(line)) this.#time = line;
    else if (!line.startsWith('Snapshots: ') && !takeCoverage(this, line)) return UNCLAIMED;
  }
}
