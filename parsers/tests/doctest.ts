/**
 * doctest, the C++ framework.
 *
 *     [doctest] doctest version is "2.4.9"
 *     [doctest] run with "--help" for options
 *     ===============================================================================
 *     loom_test.cpp:9:
 *     TEST CASE:  crosses
 *
 *     loom_test.cpp:11: ERROR: CHECK( picks == 4 ) is NOT correct!
 *
 *     ===============================================================================
 *     [doctest] test cases: 2 | 1 passed | 1 failed | 0 skipped
 *     [doctest] assertions: 3 | 2 passed | 1 failed |
 *     [doctest] Status: FAILURE!
 */
import { END_OF_RECORD, type LineResult, Parser, UNCLAIMED } from '../../src/api/index.js';
import { HeadedCases } from '../support/runners/headed-cases.js';
import { ProgramInterruption } from '../support/runners/interruption.js';
import { PlacedTotals } from '../support/runners/placed-totals.js';
import { locationOf } from '../support/text/location.js';

/** `--version` and `--help` print this too, so it is the next line that starts a run. */
const VERSION = /^\[doctest\] doctest version is "(?<version>[\w.-]{1,30})"$/;
const INTRO = /^\[doctest\] run with "--(?:dt-)?help" for options$/;
const RULE = /$(?<=={79})/;
const TITLE = /^(?:TEST CASE: {1,2}| {2}(?=Scenario: ))(?<name>.+)/;
const SUITE = 'TEST SUITE: ';
const PLACE = String.raw`^(?<file>\S.{0,500}?)[:(](?<line>\d{1,9})\)?:`;
const DECLARED = new RegExp(`${PLACE}$`);
const FAILURE = new RegExp(`${PLACE} (?:(?:FATAL )?ERROR|error): (?<message>.*)`);
/** What a decorator, such as `may_fail` or `timeout`, makes of the case. */
const EXCUSED = /^(?:Allowed to fail|Failed as expected|Failed exactly \d{1,9} times as expected) so marking it as not/;
const CONDEMNED = /^(?:Should have failed but|Didn't fail exactly \d|Test case exceeded time limit of )/;
const CASES = /^\[doctest\] test cases: {1,12}\d{1,9} \| /;
const STATUS = /^\[doctest\] Status: (?:SUCCESS|FAILURE)!$/;

/** From the rule to a case's name: its place, its description and its suite. */
const HEADING_LINES = 4;

export class DoctestParser extends Parser {
  static override format = 'doctest';
  static override description = "The console reporter of C++'s doctest";
  static override endMarker = 'its status';
  static override detect = [INTRO, /^TEST CASE: {2}\S/, CASES];

  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    if (INTRO.test(line)) return VERSION.test(earlier.at(-1) ?? '') ? 1 : 0;
    const near = earlier.slice(-HEADING_LINES).reverse();
    const rule = near.findIndex((one) => RULE.test(one));
    if (CASES.test(line)) return rule === 0 ? 1 : !line.includes(' 0 failed') && 0;
    return rule > 0 && DECLARED.test(near[rule - 1] ?? '') && rule + 1;
  }

  readonly #cases = new HeadedCases(this);
  readonly #interruption = new ProgramInterruption();
  readonly #totals = new PlacedTotals(this, {
    line: CASES,
    follows: RULE,
    precedes: STATUS,
    passed: ['passed'],
    failed: ['failed'],
    skipped: ['skipped'],
  });
  /** The lines since a rule, while they may still be a heading. */
  #heading: string[] | undefined;
  #hasBegun = false;

  parseLine(line: string): LineResult {
    if (line.startsWith('[doctest] ')) return this.#takeOwn(line);
    this.#totals.take(line);
    if (line.endsWith('=') && RULE.test(line)) {
      this.#cases.leave();
      this.#heading = [];
    } else if (this.#heading) this.#takeHeading(line, this.#heading);
    else {
      this.#takeReport(line);
      return this.#interruption.other(line);
    }
  }

  override endRun(): void {
    this.#cases.close();
    this.#totals.end();
  }

  #takeOwn(line: string): LineResult {
    const version = VERSION.exec(line)?.groups?.version;
    if (version && this.#hasBegun) return UNCLAIMED;
    if (version) this.setProperty('version', version);
    this.#hasBegun = true;
    if (line.startsWith('[doctest] assertions:') || !this.#totals.take(line)) return;
    if (line.endsWith('FAILURE!')) this.markFailed();
    return END_OF_RECORD;
  }

  #takeHeading(line: string, heading: string[]): void {
    const name = TITLE.exec(line)?.groups?.name;
    if (name || heading.push(line) >= HEADING_LINES) this.#heading = undefined;
    if (!name) return;
    this.#cases.enter({ name, suite: heading.find((one) => one.startsWith(SUITE))?.slice(SUITE.length) }, []);
    const one = this.#cases.current;
    if (one) one.location ??= locationOf(DECLARED.exec(heading[0] ?? '')?.groups);
    this.#interruption.resume();
  }

  #takeReport(line: string): void {
    const one = this.#cases.current;
    if (!one) return;
    const failure = FAILURE.exec(line)?.groups;
    if (failure) {
      const { message = '' } = failure;
      this.#cases.conclude(message.includes('case CRASHED') ? 'broken' : 'failed', locationOf(failure), message);
    } else if (CONDEMNED.test(line)) this.#cases.conclude('failed', one.location, line);
    // doctest's totals count such a case as passed.
    else if (EXCUSED.test(line)) Object.assign(one, { status: 'passed', rawStatus: 'allowed to fail' });
    this.#cases.add(line);
  }
}
