/**
 * Bazel. A case is a target: what its runner prints is that case's details, and is not counted again.
 *
 *     INFO: Analyzed 2 targets (7 packages loaded, 28 targets configured).
 *     INFO: Found 2 test targets...
 *     INFO: Build completed, 1 test FAILED, 9 total actions
 *     //pump:runs_test                                                (cached) PASSED in 0.1s
 *     //tank:fills_test                                                        FAILED in 0.1s
 *
 *     Executed 1 out of 2 tests: 1 test passes and 1 fails locally.
 */
import { type Case, type LineResult, Parser, type ParserClass, type Status, UNCLAIMED } from '../../src/api/index.js';
import { BuildErrors } from '../support/compilers/build-errors.js';
import { ProgramInterruption } from '../support/runners/interruption.js';
import { NativeOutput } from '../support/runners/native-output.js';
import { locationOf } from '../support/text/location.js';

const LABEL = String.raw`(?<label>(?:@{1,2}[\w.~+-]{0,200})?//[^\s:]{0,500}:\S{1,500})`;
const ANALYZED = /^INFO: Analy[sz]ed (?:\d{1,9} targets? |target \S{1,1000} )\(/;
const FOUND_TESTS = /^INFO: Found (?:\d{1,9} targets? and )?[1-9]\d{0,8} test targets?\.\.\./;
const ERROR = /^ERROR: (?:(?<file>(?:[A-Z]:)?[^\s:]{1,1000}):(?<line>\d{1,9}):(?<column>\d{1,9}): )?(?<message>.+)/;
const OWN =
  /^(?:(?:INFO|WARNING|DEBUG|FAIL|FLAKY|TIMEOUT): |\[[\d,]{1,12} \/ [\d,]{1,12}\] |Target \S{1,1000} (?:up|fail))/;
const ATTEMPT_FAILED = new RegExp(String.raw`^(?:FAIL|TIMEOUT): ${LABEL} (?:\([^()]{1,60}\) ){0,3}\(see `);
const OUTPUT = new RegExp(String.raw`^={20} Test output for ${LABEL}(?: \([^()]{1,60}\))?:$`);
const OUTPUT_END = '='.repeat(80);
const ELAPSED = /^INFO: Elapsed time: (?<seconds>[\d.]{1,12})s/;
const BUILT =
  /^(?:INFO: Build completed(?<green> successfully)?, (?:\d{1,9} tests? FAILED, )?\d{1,9} total action|(?<broken>FAILED|ERROR): Build did NOT complete successfully)/;
const NO_TESTS = /^ERROR: No test targets were found/;
const RESULT = new RegExp(
  String.raw`^${LABEL} {1,200}(?:\([\w/ ]{0,20}cached\) )?(?<word>PASSED|FAILED TO BUILD|FAILED|FLAKY|TIMEOUT|NO STATUS|SKIPPED|INCOMPLETE|REMOTE FAILURE)(?:(?:, failed)? in (?<bad>\d{1,9}) out of \d{1,9})?(?: in (?<seconds>[\d.]{1,12})s)?$`,
);
const EXECUTED = /^Executed \d{1,9} out of (?<all>\d{1,9}) tests?: (?<parts>.{1,300})\.$/;
const PART = /(?<count>\d{1,9}) (?:tests? )?(?<word>pass|fail|w)/g;

const STATUS: Record<string, Status> = {
  PASSED: 'passed',
  FLAKY: 'passed',
  FAILED: 'failed',
  SKIPPED: 'skipped',
  'NO STATUS': 'skipped', // Bazel's totals say so
};
/** The outputs of failed targets that wait for their results. */
const MAX_OUTPUTS = 1000;

export class BazelParser extends Parser {
  static override format = 'bazel';
  static override description = "Bazel's build and test commands, counted by target";
  static override endMarker = 'its result';
  /** Not `Loading:`, which queries print too, and they have no result. */
  static override detect = [ANALYZED, FOUND_TESTS, ATTEMPT_FAILED, OUTPUT, BUILT, RESULT, EXECUTED];

  /** The errors of a build that fails before its analysis is over. */
  static override lookBehind(line: string, earlier: readonly string[]): number {
    if (!BUILT.test(line) || line.startsWith('INFO')) return 0;
    const loading = earlier.findIndex((one) => /^(?:Loading:|Computing main repo|INFO: Invocation ID)/.test(one));
    const first = earlier.findIndex((one, at) => at >= loading && ERROR.test(one));
    return first < 0 ? 0 : earlier.length - first;
  }

  static override hosts(guest: Pick<ParserClass, 'kind'>): boolean {
    return guest.kind === 'build' || guest.kind === 'lint';
  }

  readonly #errors = new BuildErrors(this);
  readonly #interruption = new ProgramInterruption();
  readonly #outputs = new Map<string, NativeOutput>();
  /** `action`: a compiler speaks. `built`: the results of tests are next, if any were asked for. */
  #state: 'before' | 'building' | 'action' | 'built' | 'ended' = 'before';
  #output: NativeOutput | undefined;
  #hasTests = false;
  #isAnalyzed = false;
  #result: string | undefined;

  parseLine(line: string): LineResult {
    if (this.#output) {
      if (line.endsWith(OUTPUT_END)) this.#output = undefined;
      return void this.#output?.add(line);
    }
    if (this.#state === 'built' || this.#state === 'ended') return this.#takeSummary(line);
    // With `--ui_event_filters=-info`, nothing says that the build is over.
    if (!this.#isAnalyzed && (RESULT.test(line) || EXECUTED.test(line))) return this.#takeSummary(line);
    if (ANALYZED.test(line) && this.#isAnalyzed) return UNCLAIMED;
    const error = ERROR.exec(line)?.groups;
    const label = OUTPUT.exec(line)?.groups?.label;
    if (!error && !label && !OWN.test(line) && !BUILT.test(line)) return this.#takeOther(line);
    this.#errors.close();
    this.endHosted();
    this.#interruption.resume();
    this.#state = error || line.startsWith('INFO: From Compiling ') ? 'action' : 'building';
    if (error) this.#errors.open({ severity: 'error', message: error.message ?? '', location: locationOf(error) });
    else if (label) this.#beginOutput(label);
    else this.#takeProgress(line);
  }

  override endRun(): void {
    this.#errors.settle('error');
    if (!this.#hasTests) this.setKind('build');
    if (!this.#hasTests && this.#state === 'built') this.markComplete();
  }

  #takeOther(line: string): LineResult {
    if (this.#state === 'action' && !this.host(line)) this.#errors.addDetail(line);
    return this.#interruption.other(line);
  }

  #beginOutput(label: string): void {
    this.#output = new NativeOutput();
    this.#hasTests = true;
    if (this.#outputs.get(label)?.hasAssertion) return;
    if (this.#outputs.size === MAX_OUTPUTS) this.#outputs.delete(this.#outputs.keys().next().value ?? '');
    this.#outputs.set(label, this.#output);
  }

  #takeProgress(line: string): void {
    this.#isAnalyzed ||= ANALYZED.test(line);
    this.#hasTests ||= FOUND_TESTS.test(line) || ATTEMPT_FAILED.test(line);
    this.addDuration(Number(ELAPSED.exec(line)?.groups?.seconds) * 1000);
    const built = BUILT.exec(line)?.groups;
    if (!built) return;
    this.#result = line;
    this.#state = 'built';
    // Where the build completes, any `ERROR:` was a tool's or a test's.
    this.#errors.settle(built.broken ? 'error' : 'warning');
    if (!built.green) this.markFailed();
  }

  #takeSummary(line: string): LineResult {
    // Before version 6 the result is said once more, after all the rest.
    if (line === this.#result) {
      if (this.numExecuted > 0) this.markComplete();
      return;
    }
    if (NO_TESTS.test(line)) return void this.addError(line.slice('ERROR: '.length));
    if (this.#state === 'ended') return UNCLAIMED;
    const result = RESULT.exec(line)?.groups;
    const executed = EXECUTED.exec(line)?.groups;
    if (!result && !executed) return UNCLAIMED;
    this.#hasTests = true;
    this.#state = executed ? 'ended' : 'built';
    if (result) return void this.addCase(this.#caseOf(result));
    const totals = { passed: 0, failed: 0, skipped: 0 };
    for (const { groups } of line.matchAll(PART)) {
      totals[groups?.word === 'pass' ? 'passed' : groups?.word === 'fail' ? 'failed' : 'skipped'] += Number(
        groups?.count,
      );
    }
    this.addTotals(totals);
    this.markComplete();
  }

  #caseOf({ label = '', word = '', bad, seconds }: Record<string, string | undefined>): Case {
    const status = STATUS[word] ?? 'broken';
    const colon = label.indexOf(':');
    const evidence = status === 'passed' ? undefined : this.#outputs.get(label)?.evidence();
    return {
      suite: label.slice(0, colon),
      name: label.slice(colon + 1),
      status,
      rawStatus: word === status.toUpperCase() ? undefined : word,
      retries: word === 'FLAKY' ? Number(bad ?? 1) : undefined,
      durationMs: seconds ? Number(seconds) * 1000 : undefined,
      ...evidence,
      message: evidence?.message ?? evidence?.details?.split('\n').at(-1),
    };
  }
}
