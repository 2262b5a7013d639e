/**
 * `cargo test`, a section for each test binary, and `cargo nextest run`.
 *
 *          Running unittests src/lib.rs (target/debug/deps/shop-5f1c0a9e3b7d2c41)
 *
 *     running 1 test
 *     test cart::total ... ok
 *
 *     test result: ok. 1 passed; 0 failed; 0 ignored; 0 measured; 0 filtered out; finished in 0.00s
 */
import { END_OF_RECORD, type LineResult, Parser, UNCLAIMED } from '../../../src/api/index.js';
import { CHECKING, FINISHED, NOT_COMPILED, RustDiagnostics } from '../../support/compilers/rust-diagnostics.js';
import { EVENT_IN_MIDST, LibtestEvents, SUITE_STARTED } from './events.js';
import { Libtest, OUTPUT_HEADING, RUNNING, TOTALS } from './libtest.js';
import { Nextest, STARTING, STRESS_SUMMARY, SUMMARY } from './nextest.js';

const BINARY =
  /^ {0,5}Running [^`]{0,1000}[\\/](?<name>[\w-]{1,200})-[\da-f]{16}(?:\.\w{1,4})?\)?$|^ {0,3}(?<doc>Doc-tests [\w-]{1,200})$/;
const TEST_LINE = /^test (?:\w{1,200}::\S{1,1000}|\S{1,500}\.rs - .{1,1000}) \.\.\. (?:ok|FAILED)$/;
const NEXTEST_LINE = /^ {8}(?:PASS|FAIL) \[[ \d]{4,9}\.\d{3}s\] /;
const TEST_FAILED = /^error: (?:test|doctest|bench) failed(?:, to rerun pass |$)/;
const PROCESS_FAILED =
  /^ {2}process didn't exit successfully: `[^`]{0,4000}` \((?<how>(?:signal|exit \w{4,6}): .{1,200})\)$/;
const TESTS_FAILED_CODE = ': 101';
const TESTS_BUILT = /Finished (?:`test` profile|test) \[/;

const LIBTEST_MIDST = [TOTALS, TEST_LINE, OUTPUT_HEADING];
const NEXTEST = [STARTING, SUMMARY, STRESS_SUMMARY, NEXTEST_LINE];

type Harness = Libtest | LibtestEvents;

/** How many tests a binary plans, if the line is its first. */
function planOf(line: string): number | undefined {
  const count = (line.startsWith('{') ? SUITE_STARTED : RUNNING).exec(line)?.groups?.count;
  return count ? Number(count) : undefined;
}

export class CargoTestParser extends Parser {
  static override format = 'cargo-test';
  static override description = 'cargo test: default, -q and JSON, with doctests and benchmarks; cargo nextest';
  static override detect = [
    BINARY,
    RUNNING,
    ...LIBTEST_MIDST,
    TEST_FAILED,
    NOT_COMPILED,
    SUITE_STARTED,
    EVENT_IN_MIDST,
    ...NEXTEST,
  ];
  static override endMarker = 'the totals of its last binary';

  /** The build comes first. Its diagnostics are unclaimed, and so the run's, only when this format is asked for. */
  static override lookBehind(line: string, earlier: readonly string[], forced = false): number | false {
    if (forced) return earlier.length;
    if (!NOT_COMPILED.test(line)) return 0;
    return earlier.slice(-200).some((one) => CHECKING.test(one)) ? false : 0;
  }

  readonly #diagnostics = new RustDiagnostics(this);
  #harness: Harness | undefined;
  #nextest: Nextest | undefined;
  /** The binary that cargo has named and that has not begun. */
  #nextBinary: string | undefined;
  /** Whether nothing has come since that name. */
  #isAtBinary = false;
  /** Harnesses that a test runs with its own stdout, and that have not ended. */
  #innerRuns = 0;
  /** cargo's word that the open binary failed. It is on stderr, and may overtake the binary's totals. */
  #exit: { how?: string; logLine: number } | undefined;

  parseLine(line: string): LineResult {
    if (line !== '') this.#isAtBinary = false;
    if (this.#nextest) return this.#takeNextest(line, this.#nextest);
    const harness = this.#harness;
    if (!harness || harness.state === 'ended') return this.#takeBetween(line);
    if (harness.state === 'killed') return UNCLAIMED;
    if (this.#takeCargoLine(line)) return;
    if (harness.state === 'running') return this.#takeRunning(line, harness);
    harness.take(line);
  }

  override endRun(): void {
    this.#diagnostics.flush();
    this.#nextest?.flush();
    if (this.#isAtBinary && !this.#exit) this.markIncomplete(`the log ends as ${this.#nextBinary} starts`);
    this.#closeHarness();
    // A binary with a harness of its own, such as criterion's, says nothing that can be counted.
    if (!this.#harness && !this.#nextest) this.discard();
  }

  #takeNextest(line: string, nextest: Nextest): LineResult {
    if (STARTING.test(line) || !nextest.take(line)) return UNCLAIMED;
    if (nextest.state === 'ended') return END_OF_RECORD;
  }

  #takeBetween(line: string): LineResult {
    const hasBegun = this.#harness !== undefined;
    const planned = planOf(line);
    if (NEXTEST.some((pattern) => pattern.test(line))) {
      if (hasBegun) return UNCLAIMED;
      this.#diagnostics.flush();
      this.#nextest = new Nextest(this);
      this.#nextest.take(line);
    } else if (planned !== undefined) this.#beginHarness(line, planned);
    else if (EVENT_IN_MIDST.test(line) || LIBTEST_MIDST.some((pattern) => pattern.test(line))) {
      this.#beginHarness(line, undefined);
    } else if (!this.#takeCargoLine(line)) return hasBegun ? this.#takeAfterTests(line) : this.#takeBuild(line);
  }

  #takeBuild(line: string): LineResult {
    const isDiagnostic = this.#diagnostics.take(line);
    if (!NOT_COMPILED.test(line)) return isDiagnostic ? undefined : UNCLAIMED;
    this.markFailed('the tests could not be compiled');
    this.markComplete();
  }

  /** Another build begins another run. */
  #takeAfterTests(line: string): LineResult {
    return FINISHED.test(line) && !this.#nextBinary ? END_OF_RECORD : UNCLAIMED;
  }

  #takeRunning(line: string, harness: Harness): LineResult {
    const isEvents = harness instanceof LibtestEvents;
    const mayBegin = isEvents ? !harness.isNextest && line.startsWith('{') : line.startsWith('running ');
    const planned = mayBegin ? planOf(line) : undefined;
    const begins = planned !== undefined;
    const beginsAgain = begins && (isEvents || this.#nextBinary !== undefined || planned === harness.planned);
    if (begins && this.#exit) this.#beginHarness(line, planned);
    else if (beginsAgain || (harness.binary !== undefined && TESTS_BUILT.test(line))) {
      harness.state = 'killed';
      return UNCLAIMED;
    } else if (begins) this.#innerRuns++;
    else if (this.#innerRuns > 0) this.#innerRuns -= TOTALS.test(line) ? 1 : 0;
    else if (this.#exit?.how && !line.startsWith(isEvents ? '{' : 'test ')) return UNCLAIMED;
    else harness.take(line);
  }

  #takeCargoLine(line: string): boolean {
    const binary = line.includes('Running ') || line.includes('Doc-tests ') ? BINARY.exec(line)?.groups : undefined;
    const how = this.#exit && PROCESS_FAILED.exec(line)?.groups?.how;
    if (binary) this.#nameBinary(binary.name ?? binary.doc);
    else if (this.#exit && how) this.#exit.how = how.endsWith(TESTS_FAILED_CODE) ? undefined : how;
    else if (line.includes('error: ') && TEST_FAILED.test(line.slice(line.indexOf('error: ')))) {
      // The test that died has left its line unfinished.
      if (!line.startsWith('error: ')) this.#harness?.take(line.slice(0, line.indexOf('error: ')));
      this.#exit = { logLine: this.lineNumber };
    } else return false;
    return true;
  }

  #nameBinary(name: string | undefined): void {
    if (this.#harness && this.#harness.binary === undefined) this.#harness.binary = name;
    else this.#nextBinary = name;
    this.#isAtBinary = this.#nextBinary !== undefined;
  }

  #beginHarness(line: string, planned: number | undefined): void {
    this.#diagnostics.flush();
    // From the 2024 edition, doctests run as two binaries under one heading.
    const doctests = this.#harness?.binary?.startsWith('Doc-tests ') ? this.#harness.binary : undefined;
    this.#closeHarness();
    this.startSection();
    this.#harness = new (line.startsWith('{') ? LibtestEvents : Libtest)(this, this.#nextBinary ?? doctests, planned);
    this.#nextBinary = undefined;
    this.#innerRuns = 0;
    if (planned === undefined || line.startsWith('{')) this.#harness.take(line);
  }

  #closeHarness(): void {
    const exit = this.#exit;
    const harness = this.#harness;
    this.#exit = undefined;
    const hasDied = harness !== undefined && harness.state !== 'ended';
    if (exit && (hasDied || exit.how || this.numFailed === 0)) {
      const binary = hasDied ? harness.binary : (this.#nextBinary ?? harness?.binary);
      const message = `the test binary${binary ? ` ${binary}` : ''} failed${exit.how ? ` (${exit.how})` : ''}`;
      if (hasDied) harness.crash(message);
      this.addError(message, { logLine: exit.logLine });
    }
    harness?.flush();
  }
}
