/**
 * `deno test`. Steps are part of their test, and are not counted.
 *
 *     running 2 tests from ./beds_test.ts
 *     digs ... ok (15ms)
 *     harvest ...
 *       stores ... FAILED (20ms)
 *     harvest ... FAILED (due to 1 failed step) (41ms)
 *
 *      ERRORS
 *
 *     harvest ... stores => ./beds_test.ts:5:11
 *     error: Error: the shed is full
 *
 *     FAILED | 1 passed | 1 failed (1 step) (202ms)
 */
import { type Case, type LineResult, type Location, Parser, type Status, UNCLAIMED } from '../../src/api/index.js';
import { FailureBlocks } from '../support/runners/failure-blocks.js';
import { Interruption } from '../support/runners/interruption.js';
import { ownFrame } from '../support/runners/js-stack.js';
import { PlacedTotals } from '../support/runners/placed-totals.js';
import { parseDuration } from '../support/text/duration.js';
import { parseLocation } from '../support/text/location.js';

const FILE = /^running \d{1,9} tests? from (?<file>\S.{0,1000})$/;
const RESULT =
  / \.\.\. (?<word>ok|FAILED|ignored|cancelled)(?: \(due to \d{1,9} failed steps?\))?(?: \((?<time>\d[\dµnms]{1,20})\))?$/;
const PARALLEL = /^(?<file>\.{1,2}\/\S{1,500}\.[cm]?[jt]sx?) => (?=.{1,1000} \.\.\.)/;
const OUTPUT = /^-{7} (?:p(?:re|ost)-test )?output -{7}$/;
const OUTPUT_END = /output end -{5}$/;
const ERRORS = /^ ERRORS ?$/;
/** The marks of the dot reporter, or a file that could not load. */
const BEFORE_ERRORS = /^(?:[.,!]{1,1000}$|Uncaught error from )/;
const FAILURES = /^ FAILURES ?$/;
const HEADING = /^(?<title>\S.{0,2000}?)(?: => (?<place>\S{1,1000}:\d{1,9}:\d{1,9})| \(uncaught error\))$/;
const TOTALS = /^(?:ok|FAILED) \| \d{1,9} passed .{1,200}\)$/;
const OLD_TOTALS = /^test result: (?:ok|FAILED)\. (?<counts>\d{1,9} passed.{1,200}\))$/;
const STEP = ' ... ';
/** Deno itself, and modules from a registry. */
const LIBRARY = /^(?:ext:|deno:|https?:)/;

const STATUS: Record<string, Status> = { ok: 'passed', FAILED: 'failed', ignored: 'skipped', cancelled: 'broken' };

function own(place: Location | undefined): Location | undefined {
  return place && !LIBRARY.test(place.file) ? place : undefined;
}

export class DenoTestParser extends Parser {
  static override format = 'deno-test';
  static override description = "Deno's test runner, with the pretty and dot reporters";
  static override endMarker = 'the totals';
  static override detect = [FILE, PARALLEL, OUTPUT, ERRORS, TOTALS];

  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    return !ERRORS.test(line) || BEFORE_ERRORS.test(earlier.findLast(Boolean) ?? '') ? 0 : false;
  }

  readonly #interruption = new Interruption();
  readonly #totals = new PlacedTotals(this, {
    line: new RegExp(`${TOTALS.source}|${OLD_TOTALS.source}`),
    passed: ['passed'],
    failed: ['failed'],
    skipped: ['ignored'],
  });
  readonly #blocks = new FailureBlocks(this, {
    locate: (line) => own(ownFrame(line)),
    summarise: (details) => /^error: (?<message>.+)/m.exec(details)?.groups?.message,
  });
  #state: 'running' | 'output' | 'errors' | 'failures' | 'ended' = 'running';
  #file: string | undefined;
  #explained: Case | undefined;
  /** With `--parallel`, the first line may be the one over a test's output, which alone shows nothing. */
  #isDeno = false;

  parseLine(line: string): LineResult {
    if (this.#state === 'ended') {
      return line.startsWith('error: Test failed because') ? this.markFailed(line) : UNCLAIMED;
    }
    if (this.#state === 'output') {
      if (!OUTPUT_END.test(line)) return this.#isDeno ? this.#interruption.other(line) : UNCLAIMED;
      this.#state = 'running';
      return this.#interruption.resume();
    }
    if (this.#totals.take(line)) {
      this.#state = 'ended';
      return this.addDuration(parseDuration(line.slice(line.lastIndexOf('('))) ?? Number.NaN);
    }
    if (OUTPUT.test(line)) this.#state = 'output';
    else if (ERRORS.test(line)) this.#state = 'errors';
    else if (FAILURES.test(line)) this.#state = 'failures';
    else if (this.#state === 'running') return this.#running(line);
    else return this.#state === 'errors' ? this.#inErrors(line) : this.#interruption.other(line);
  }

  override endRun(): void {
    this.#blocks.close();
    if (!this.#isDeno && this.#state !== 'errors') this.discard();
  }

  #running(line: string): LineResult {
    const file = FILE.exec(line)?.groups?.file;
    if (file && this.#interruption.isOpen) return UNCLAIMED;
    const parallel = PARALLEL.exec(line);
    this.#file = file ?? parallel?.groups?.file ?? this.#file;
    this.#isDeno ||= this.#file !== undefined;
    const result = line.startsWith(' ') ? null : RESULT.exec(line);
    if (!this.#isDeno) return UNCLAIMED;
    if (!result?.groups?.time) return this.#interruption.other(line);
    const name = line.slice(parallel?.[0].length, result.index);
    if (parallel && name.includes(STEP)) return;
    const { word = '', time } = result.groups;
    const one = { name, suite: this.#file, status: STATUS[word] ?? 'failed', durationMs: parseDuration(time) };
    if (word === 'FAILED') this.#blocks.list(name, one);
    else this.addCase(word === 'cancelled' ? { ...one, rawStatus: word } : one);
    this.#interruption.resume();
  }

  #inErrors(line: string): LineResult {
    const { title, place } = line.startsWith('error: ') ? {} : (HEADING.exec(line)?.groups ?? {});
    if (!title) {
      this.#blocks.add(line);
      return this.#interruption.other(line);
    }
    const location = own(parseLocation(place ?? ''));
    const steps = title.split(STEP);
    const name = steps[0] ?? title;
    // The test's own name may hold the dots that set steps apart. Each failed step has a block.
    let draft: Case | undefined;
    for (; !draft && steps.length > 0; steps.pop()) draft = this.#blocks.claim(steps.join(STEP));
    if (this.#explained && title.startsWith(this.#explained.name + STEP)) draft ??= this.#explained;
    draft ??= this.draftCase({ name, suite: location?.file, status: place ? 'failed' : 'broken' });
    draft.location ??= location;
    this.#explained = draft;
    this.#blocks.openCase(draft);
    if (title !== draft.name) this.#blocks.add(title);
  }
}
