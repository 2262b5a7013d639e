/**
 * Ginkgo. The Go test that runs a suite fails with it, and is not counted again.
 *
 *     Running Suite: Oven Suite - /home/user/oven
 *     Will run 2 of 2 specs
 *     ••
 *
 *     Ran 2 of 2 Specs in 0.003 seconds
 *     SUCCESS! -- 2 Passed | 0 Failed | 0 Pending | 0 Skipped
 *     PASS
 *
 *     Ginkgo ran 1 suite in 1.2s
 *     Test Suite Passed
 */
import { END_OF_RECORD, type LineResult, Parser, UNCLAIMED } from '../../../src/api/index.js';
import { ProgramInterruption } from '../../support/runners/interruption.js';
import { wordedCounts, wordedTotals } from '../../support/runners/worded-counts.js';
import { parseDuration } from '../../support/text/duration.js';
import { SPEC_FAILED, Specs, SUMMARIZING } from './specs.js';

const SUITE = /^Running Suite: (?<suite>.{1,500}?)(?: - (?:\/|[A-Z]:\\)|$)/;
const RULE = /^={16}/;
const SEED = /^Random Seed: (?<seed>\d{1,19})/;
/** `-succinct`, which `-r` implies, prints a green suite on one line. */
const SUCCINCT =
  /^\[\d{1,19}\] (?<suite>.{1,500}) - (?<planned>\d{1,9})\/(?<all>\d{1,9}) specs(?: - \d{1,4} \w{5})?(?: |$)/;
const SUCCINCT_END = /(?:^| )SUCCESS! (?<time>\d[\d.hm]{0,30}[nµm]?s)(?: PASS(?: \| FOCUSED)?| ?)$/;
const MARKS = / (?<marks>[•+PS]{1,100000}) SUCCESS! /;
const RAN = /^Ran \d{1,9} of \d{1,9} Specs in (?<seconds>[\d.]{1,20}) seconds$/;
const RESULT = /^(?<word>SUCCESS|FAIL)!(?: - (?<reason>.{1,500}?))?(?: -- (?<counts>.*)|$)/;
const COUNTS = /^\d{1,9} Passed \| \d{1,9} Failed \| .{0,60}\d Skipped/;
const WRAPPER = /^--- FAIL: Test\S{0,500} \(/;
const GO_ENDING =
  /^(?:PASS|FAIL|exit status \d{1,3}|(?<package>ok {2}|FAIL)[ \t]{1,8}\S{1,500}[ \t]{1,12}[\d(].{0,200})$/;
const COVERAGE = /(?:^|\t|composite )coverage: (?<percent>[\d.]{1,6})% of statements/;
const COMMAND_RAN = /^Ginkgo ran \d{1,9} suites? in /;
const COMMAND_FAILED = /^(?:Test Suite Failed|Detected Programmatic Focus - setting exit status to 197)$/;
const NOT_COMPILED = /^Failed to compile \S{1,500}:$/;

const WORDS = { passed: ['Passed'], failed: ['Failed'], skipped: ['Pending', 'Skipped'] };

export class GinkgoParser extends Parser {
  static override format = 'ginkgo';
  static override description = 'Ginkgo 1 and 2, under its own command or go test';
  static override endMarker = "a suite's result";
  static override detect = [SEED, SUCCINCT, SPEC_FAILED, SUMMARIZING, RAN, COMMAND_FAILED];

  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    if (line === 'Test Suite Failed') {
      const first = earlier.findIndex((one) => NOT_COMPILED.test(one));
      return COMMAND_RAN.test(earlier.at(-1) ?? '') && (first < 0 ? 1 : earlier.length - first);
    }
    if (!SEED.test(line)) return 0;
    // The suite's labels may come between its name and the rule.
    const near = earlier.slice(-5).reverse();
    const suite = near.findIndex((one) => SUITE.test(one));
    return suite > 0 && RULE.test(near[0] ?? '') && suite + 1;
  }

  readonly #specs = new Specs(this);
  readonly #interruption = new ProgramInterruption();
  /** `failed` awaits the failure of the Go test around the suite, and `between` Go's result for the package. */
  #state: 'before' | 'running' | 'ran' | 'failed' | 'between' | 'idle' = 'before';
  #succinct: { planned: number; all: number } | undefined;
  #previous = '';

  parseLine(line: string): LineResult {
    const previous = this.#previous;
    if (line !== '') this.#previous = line;
    const heading = (SUITE.exec(line) ?? SUCCINCT.exec(line))?.groups;
    if (heading) this.#begin(heading);
    if (line.startsWith('Test Suite ') && COMMAND_RAN.test(previous)) return this.#end(line);
    if (NOT_COMPILED.test(line) && this.#state !== 'running') return void this.addError(line.slice(0, -1));
    if (this.#state === 'before' && COMMAND_FAILED.test(line)) return this.#end(line);
    if (this.#state === 'before' && (SPEC_FAILED.test(line) || SUMMARIZING.test(line) || RAN.test(line)))
      this.#begin({});
    if (this.#state === 'ran' && this.#takeResult(line)) return;
    return this.#state === 'running' ? this.#takeRunning(line) : this.#takeAfter(line, previous);
  }

  override endRun(): void {
    this.#specs.close();
  }

  #begin({ suite, planned, all }: Record<string, string | undefined>): void {
    if (this.#state === 'running') this.markIncomplete('a suite has no result');
    this.#specs.begin(suite);
    this.startSection();
    this.#interruption.resume();
    this.#state = 'running';
    this.#succinct = planned ? { planned: Number(planned), all: Number(all) } : undefined;
  }

  #end(line: string): LineResult {
    if (line !== 'Test Suite Passed') this.markFailed();
    if (this.#state === 'running') this.markIncomplete('a suite has no result');
    return END_OF_RECORD;
  }

  #takeRunning(line: string): LineResult {
    const { seconds, seed } = (RAN.exec(line) ?? SEED.exec(line))?.groups ?? {};
    const time = this.#succinct && SUCCINCT_END.exec(line)?.groups?.time;
    if (seed) this.setProperty('seed', seed);
    else if (seconds) {
      this.addDuration(Number(seconds) * 1000);
      this.#state = 'ran';
    } else if (time && this.#succinct) this.#takeSuccinct(line, time, this.#succinct);
    else if (this.#specs.take(line)) this.#interruption.resume();
    else return this.#interruption.other(line);
  }

  /** The marks tell of specs that skip themselves, unless output has parted them. */
  #takeSuccinct(line: string, time: string, { planned, all }: { planned: number; all: number }): void {
    const marks = MARKS.exec(line)?.groups?.marks;
    const passed = marks?.length === all ? marks.replace(/[PS]/g, '').length : planned;
    this.#specs.settle(0);
    this.addTotals({ passed, skipped: Math.max(0, all - passed) });
    this.addDuration(parseDuration(time) ?? 0);
    this.#state = 'between';
  }

  /** With several reasons for a failure, the counts have a line of their own. */
  #takeResult(line: string): boolean {
    const { word, reason, counts = line } = RESULT.exec(line)?.groups ?? {};
    if (word === 'FAIL') this.markFailed(reason);
    if (word === 'FAIL' ? counts === line : line === '') return true;
    const hasCounts = COUNTS.test(counts);
    this.#state = 'running';
    if (!hasCounts && !counts.startsWith('A BeforeSuite node failed')) return false;
    const totals = wordedTotals(counts, WORDS);
    if (wordedCounts(counts)('Flaked') > 0) this.#specs.settle(totals.failed);
    this.#specs.close();
    this.addTotals(totals);
    this.#state = word === 'SUCCESS' ? 'between' : 'failed';
    // Other suites may follow one that is printed succinctly, so it takes the command's last word to end those.
    if (!this.#succinct || word !== 'SUCCESS') this.markComplete();
    return true;
  }

  /** Go's own lines are the suite's only as far as they repeat its result. */
  #takeAfter(line: string, previous: string): LineResult {
    if (this.#state === 'failed' && WRAPPER.test(line) && /^FAIL!|Skipped$/.test(previous)) return;
    const percent = COVERAGE.exec(line)?.groups?.percent;
    const ending = this.#state === 'idle' ? null : GO_ENDING.exec(line);
    if (line.startsWith('FAIL') && this.#state !== 'failed') return UNCLAIMED;
    if (percent && this.#state !== 'idle') this.setProperty('coverage', Number(percent));
    if (ending?.groups?.package) {
      this.markComplete();
      this.#state = 'idle';
    }
    if (!ending && !COMMAND_RAN.test(line)) return UNCLAIMED;
  }
}
