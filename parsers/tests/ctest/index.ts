/**
 * CMake's ctest. What a test prints, the results of its own runner included, is its details.
 *
 *     Test project /home/ci/kiln/build
 *         Start 1: door
 *     1/2 Test #1: door .............................***Failed    0.02 sec
 *     50% tests passed, 1 tests failed out of 2
 *     The following tests FAILED:
 *           1 - door (Failed)
 */
import { type LineResult, Parser, UNCLAIMED } from '../../../src/api/index.js';
import { NativeOutput } from '../../support/runners/native-output.js';
import { parseDuration } from '../../support/text/duration.js';
import { Results, resultOf } from './results.js';

// Visual Studio's RUN_TESTS target indents every line.
const PROJECT = /^ {0,4}(?:Test|Memory check) project (?:\/|[A-Za-z]:)/;
const START = /^ {4,20}Start {1,9}(?<id>\d{1,9}): (?<name>\S.*)$/;
/** A repeated test has no number before all but one of its results. */
const RESULT = /^ {0,20}(?:(?<index>\d{1,9})\/(?<planned>\d{1,9}) )?(?:Test|MemCheck) {1,9}#(?<id>\d{1,9}): /;
const OUTCOME = /^ {3}Passed|\*\*\*|^Exit code /;
const VERBOSE = /^(?<id>\d{1,9}): ?/;
const TOTALS = /^ {0,4}\d{1,3}% tests passed(?:, (?<failed>\d{1,9}) tests? failed)? out of (?<total>\d{1,9})$/;
const TOTAL_TIME = /^ {0,4}Total Test time \(real\) = /;
const LIST = /^ {0,4}The following tests (?:FAILED|did not run):$/;
const LISTED = /^\s{1,12}(?<id>\d{1,9}) - (?<name>\S.{0,2000}?) \((?<word>[A-Z][^()]{0,60})\)(?: {2}[^()]{0,1000}| ?)$/;
const ERRORS = /^ {0,4}Errors while running CTest$/;
const NO_TESTS = 'No tests were found!!!';

/** Tests that run at once. */
const MAX_RUNNING = 1000;

export class CtestParser extends Parser {
  static override format = 'ctest';
  static override description = 'ctest of CMake 2.8 to 4: parallel, verbose, --output-on-failure, --repeat';
  static override endMarker = 'its totals';
  static override detect = [
    PROJECT,
    /^ {0,20}\d{1,9}\/\d{1,9} (?:Test|MemCheck) {1,9}#\d{1,9}: /,
    TOTALS,
    /^ {0,4}The following tests FAILED:$/,
    ERRORS,
  ];

  /** `nested`: the output of a failed test holds another ctest's. */
  #state: 'before' | 'running' | 'nested' | 'summary' = 'before';
  readonly #running = new Map<string, { name: string; output?: NativeOutput }>();
  readonly #results = new Results(this);
  #planned: string | undefined;
  #index = 0;
  #totals: { total: number; failed: number } | undefined;

  parseLine(line: string): LineResult {
    if (PROJECT.test(line)) return this.#takeProject(line);
    if (this.#state === 'summary') return this.#takeSummary(line);
    if (this.#takeResult(line) || this.#takeStart(line) || this.#takeEnd(line)) return;
    if (this.#state === 'before') return UNCLAIMED;
    this.#takeOutput(line);
  }

  override endRun(): void {
    this.#results.end(this.#totals);
    if (!this.#totals) for (const { name } of this.#running.values()) this.addNote(`${name} started and has no result`);
  }

  #takeProject(line: string): LineResult {
    if (this.#results.isInFailure) {
      this.#results.takeOutput(line);
      this.#state = 'nested';
    } else if (this.#state === 'before') this.#state = 'running';
    else return UNCLAIMED;
  }

  #takeStart(line: string): boolean {
    const start = this.#state === 'running' ? START.exec(line)?.groups : undefined;
    if (!start?.id || !start.name) return false;
    this.#results.endOutput();
    if (this.#running.size < MAX_RUNNING) this.#running.set(start.id, { name: start.name });
    return true;
  }

  #takeResult(line: string): boolean {
    const head = RESULT.exec(line);
    const { id, index, planned } = head?.groups ?? {};
    if (!head || !id || !this.#expects(id, index, planned)) return false;
    const rest = line.slice(head[0].length);
    const started = this.#running.get(id);
    const end = started && rest.startsWith(`${started.name} .`) ? started.name.length : rest.indexOf(' ..');
    const tail = rest.slice(end + 1).replace(/^\.+/, '');
    if (end <= 0 || !OUTCOME.test(tail)) return false;
    this.#results.endOutput();
    this.#state = 'running';
    this.#running.delete(id);
    this.#planned ??= planned;
    this.#index = Number(index ?? this.#index);
    if (tail.includes('(Disabled)')) this.#results.leaveOut(id);
    else
      this.#results.record(id, { name: rest.slice(0, end), ...resultOf(tail) }, index !== undefined, started?.output);
    return true;
  }

  #expects(id: string, index: string | undefined, planned: string | undefined): boolean {
    if (index === undefined) return this.#state === 'running' && this.#running.has(id);
    if (this.#planned !== undefined && planned !== this.#planned) return false;
    return !this.#results.isInFailure || this.#running.has(id) || Number(index) > this.#index;
  }

  #takeOutput(line: string): void {
    const prefix = VERBOSE.exec(line);
    const test = this.#running.get(prefix?.groups?.id ?? '');
    if (test) {
      test.output ??= new NativeOutput();
      test.output.add(line.slice(prefix?.[0].length));
    } else if (line === 'The following tests passed:' || /^test \d{1,9}$/.test(line)) this.#results.endOutput();
    else this.#results.takeOutput(line);
  }

  #takeEnd(line: string): boolean {
    const totals = TOTALS.exec(line)?.groups;
    if (this.#state === 'nested') {
      if (totals) this.#state = 'running';
      return false;
    }
    if (totals) return this.#takeTotals(Number(totals.total), Number(totals.failed ?? 0));
    if (this.#results.isInFailure) return false;
    if (line === NO_TESTS) this.addNote('no tests were found');
    // `ctest -N` only lists the tests.
    else if (line.startsWith('Total Tests: ')) this.discard();
    else if (ERRORS.test(line) || LIST.test(line)) {
      this.markFailed();
      // This goes to stderr, and may overtake results.
      if (this.#state === 'running' && ERRORS.test(line)) return true;
    } else return false;
    this.markComplete();
    this.#state = 'summary';
    return true;
  }

  #takeTotals(total: number, failed: number): boolean {
    const isPlausible = failed > 0 && total <= Number(this.#planned) && total >= this.#index - this.#results.notPassed;
    if (this.#results.isInFailure && !isPlausible) return false;
    this.#results.endOutput();
    this.#totals = { total, failed };
    this.markComplete();
    this.#state = 'summary';
    return true;
  }

  #takeSummary(line: string): LineResult {
    const listed = LISTED.exec(line)?.groups;
    if (listed?.id && listed.name && listed.word) this.#results.takeListed(listed.id, listed.name, listed.word);
    else if (TOTAL_TIME.test(line)) this.addDuration(parseDuration(line) ?? 0);
    else if (ERRORS.test(line)) this.markFailed();
    else if (!LIST.test(line)) return UNCLAIMED;
  }
}
