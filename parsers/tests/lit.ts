/**
 * LLVM's lit.
 *
 *     -- Testing: 2 tests, 2 workers --
 *     PASS: Press :: ink.test (1 of 2)
 *     FAIL: Press :: fold.test (2 of 2)
 *     ******************** TEST 'Press :: fold.test' FAILED ********************
 *     Exit Code: 1
 *     ********************
 *
 *     Testing Time: 0.59s
 *       Passed: 1
 *       Failed: 1
 */
import { type LineResult, Parser, type Status, UNCLAIMED } from '../../src/api/index.js';
import { type FailureStyle, FailureText } from '../support/runners/failure-text.js';
import { ProgramInterruption } from '../support/runners/interruption.js';
import { wordedCounts, wordedTotals } from '../support/runners/worded-counts.js';
import { locationOf } from '../support/text/location.js';

const HEADER = /^-- Testing: (?<planned>\d{1,9})(?: of \d{1,9})? tests(?:, [\w ]{1,30})? --$/;
const RESULT =
  /^(?<word>X?PASS|X?FAIL|FLAKYPASS|FIXED|UNSUPPORTED|UNRESOLVED|TIMEOUT|SKIPPED): (?<suite>[^:]{1,200}) :: (?<name>.{1,2000}) \((?<index>\d{1,9}) of (?<planned>\d{1,9})(?:, (?<attempts>\d{1,4}) of \d{1,4} attempts)?\)$/;
const STARS = '*'.repeat(20);
const TIME = /^(?:Total )?Testing Time: (?<seconds>\d{1,9}\.\d{1,9})s$/;
const DISCOVERED = /^Total Discovered Tests: (?<all>\d{1,9})$/;
const COUNT = /^ {2}[A-Z][A-Za-z ]{1,40}: {1,9}(?<count>\d{1,9})(?: \([\d.]{1,6}%\))?$/;
const STOPPED = /^ {0,2}(?<reason>(?:interrupted by user|reached [a-z ]{1,40}), skipping remaining tests)$/;
const ERROR =
  /^(?:# \| )?(?<file>(?:[A-Z]:)?[^\s:#"]{1,500}):(?<line>\d{1,9})(?::(?<column>\d{1,9}))?: (?:error: |Failure$)/;

const STATUS: Record<string, Status> = {
  PASS: 'passed',
  FLAKYPASS: 'passed',
  FIXED: 'passed',
  FAIL: 'failed',
  XPASS: 'failed', // lit fails the run on an unexpected pass
  UNRESOLVED: 'broken',
  TIMEOUT: 'broken',
};

/** Those of LLVM 11 and later, then the older ones. */
const WORDS = {
  passed: ['Passed', 'Passed With Retry', 'Passed After Update', 'Expected Passes', 'Passes With Retry'],
  failed: [
    ...['Failed', 'Unresolved', 'Timed Out', 'Unexpectedly Passed'],
    ...['Unexpected Failures', 'Unresolved Tests', 'Individual Timeouts', 'Unexpected Passes'],
  ],
  skipped: ['Unsupported', 'Expectedly Failed', 'Skipped', 'Unsupported Tests', 'Expected Failures', 'Skipped Tests'],
};
const MAX_COUNT_LINES = 20;

const STYLE: FailureStyle = {
  locate: (line) => locationOf(ERROR.exec(line)?.groups),
  summarise(details) {
    const lines = details.split('\n');
    const said = lines.find((line) => ERROR.test(line)) ?? lines.find((line) => /^(?:# \| |Exit Code: )/.test(line));
    return said?.replace(ERROR, '') || said;
  },
};

export class LitParser extends Parser {
  static override format = 'lit';
  static override description = "LLVM's lit: default, succinct, quiet and verbose";
  static override endMarker = 'its totals';
  static override detect = [HEADER, RESULT, DISCOVERED];

  static override lookBehind(line: string, earlier: readonly string[]): number {
    return DISCOVERED.test(line) && TIME.test(earlier.at(-2) ?? '') ? 2 : 0;
  }

  readonly #failure = new FailureText(this, STYLE);
  readonly #interruption = new ProgramInterruption();
  /** `output` is what `-v` shows of a failed test. */
  #state: 'running' | 'output' | 'summary' | 'counted' = 'running';
  #planned: number | undefined;
  #index = 0;
  #summary: { seconds?: string; discovered?: number; counts: string[]; sum: number } = { counts: [], sum: 0 };

  parseLine(line: string): LineResult {
    if (this.#state === 'counted') return COUNT.test(line) ? this.#takeSummary(line) : UNCLAIMED;
    if (line.includes(' :: ') && this.#takeResult(line)) return;
    if (this.#state === 'output' || line.startsWith(`${STARS} TEST '`)) return this.#takeOutput(line);
    this.#failure.close();
    const planned = HEADER.exec(line)?.groups?.planned;
    if (!planned) return this.#takeSummary(line);
    if (this.#planned !== undefined) return UNCLAIMED;
    this.#planned = Number(planned);
  }

  override endRun(): void {
    this.#failure.close();
    const { seconds, discovered, counts } = this.#summary;
    const text = counts.join('\n');
    if (seconds) this.addDuration(Number(seconds) * 1000);
    if (counts.length > 0) this.addTotals(wordedTotals(text, WORDS));
    const excluded = wordedCounts(text)('Excluded', 'Excluded Tests');
    if (excluded > 0) this.setProperty('excluded', excluded);
    // `--quiet` gives no time, and counts only failures.
    if (this.#state === 'counted' || (discovered !== undefined && !seconds)) this.markComplete();
  }

  #takeOutput(line: string): LineResult {
    if (this.#state === 'output' && line !== STARS) this.#failure.add(line);
    this.#state = line === STARS ? 'running' : 'output';
  }

  /** Results are numbered, so one that is out of turn is a test's output. */
  #takeResult(line: string): boolean {
    const { word = '', suite, name, index, planned, attempts } = RESULT.exec(line)?.groups ?? {};
    if (!name || Number(index) <= this.#index || Number(planned) !== (this.#planned ?? Number(planned))) return false;
    this.#failure.close();
    this.#interruption.resume();
    this.#index = Number(index);
    this.#planned = Number(planned);
    this.#state = 'running';
    const status = STATUS[word] ?? 'skipped';
    const retries = attempts ? Number(attempts) - 1 : word === 'FLAKYPASS' ? 1 : undefined;
    const one = { suite, name, status, retries, rawStatus: word === 'PASS' || word === 'FAIL' ? undefined : word };
    if (status === 'failed' || status === 'broken') this.#failure.openCase(this.draftCase(one));
    else this.addCase(one);
    return true;
  }

  #takeSummary(line: string): LineResult {
    const { seconds, all, reason } = (TIME.exec(line) ?? DISCOVERED.exec(line) ?? STOPPED.exec(line))?.groups ?? {};
    const count = this.#state === 'running' ? undefined : COUNT.exec(line)?.groups?.count;
    const summary = this.#summary;
    if (reason) this.markIncomplete(reason);
    else if (seconds) this.#summary = { seconds, counts: [], sum: 0 };
    else if (all) summary.discovered = Number(all);
    else if (count && summary.counts.length < MAX_COUNT_LINES) {
      summary.counts.push(line);
      if (summary.discovered || !line.includes('Excluded')) summary.sum += Number(count);
      // No line ends the totals: they are whole when they add up. A GoogleTest shard is planned as one test.
      if (summary.sum >= (summary.discovered ?? this.#planned ?? 0)) this.#state = 'counted';
    } else return this.#interruption.other(line);
    if (seconds || all) this.#state = 'summary';
  }
}
