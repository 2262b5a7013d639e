/**
 * The totals of `dotnet test`, in each shape that it has had.
 *
 *     Total tests: 3. Passed: 2. Failed: 1. Skipped: 0.
 *
 *     Total tests: 3
 *          Passed: 2
 *
 *     Failed!  - Failed:     1, Passed:     2, Skipped:     0, Total:     3, Duration: 9 ms - Kiln.dll (net8.0)
 *
 *     Test summary: total: 3, failed: 1, succeeded: 2, skipped: 0, duration: 1.2s
 *
 *     Test run summary: Failed!
 *       total: 3
 */
import type { Parser } from '../../../src/api/index.js';
import {
  FAILED_LABEL,
  PASSED_LABEL,
  RUN_FAILED,
  RUN_PASSED,
  RUN_STOPPED,
  SKIPPED_LABEL,
  TIME_LABEL,
  TOTAL_LABEL,
} from '../../support/compilers/msbuild/vstest-words.js';
import { parseDuration } from '../../support/text/duration.js';

const count = (name: string): string => String.raw`\D{1,30}(?<${name}>\d{1,9})`;

/** Its words are translated, and its order is not. */
const ONE_LINE = new RegExp(
  String.raw`^ {0,2}[^\s\d!][^\d!]{1,20}! {0,10}[-–—:]${['failed', 'passed', 'skipped', 'total'].map(count).join('[,.，、]')}`,
);
const OLD_LINE =
  /^ {0,2}Total tests: (?:\d{1,9}|Unknown)\. Passed: (?<passed>\d{1,9})\. Failed: (?<failed>\d{1,9})\. Skipped: (?<skipped>\d{1,9})/;
const WHOLE_COMMAND =
  /^Test summary: total: \d{1,9}[,;] failed: (?<failed>\d{1,9})[,;] succeeded: (?<passed>\d{1,9})[,;] skipped: (?<skipped>\d{1,9})/;
export const TOTAL = new RegExp(String.raw`^${TOTAL_LABEL}\s?: `);
/** The total of an aborted run is a word, such as `Unknown`. */
const BLOCK = new RegExp(
  String.raw`${TOTAL.source}(?:(?<total>\d{1,9})|\D{1,20})$|^ {0,2}Test run summary: (?<word>[A-Z][^!]{1,80})`,
);
const BLOCK_COUNT = new RegExp(
  String.raw`^ {2,6}(?:(?<passed>${PASSED_LABEL}|succeeded)|(?<failed>${FAILED_LABEL}|failed)|(?<skipped>${SKIPPED_LABEL}|skipped)|total)\s?: (?<count>\d{1,9})(?: |$)`,
);
const TIME = new RegExp(String.raw`^(?: ?${TIME_LABEL}| {2,4}duration|Test execution time)\s?: (?<time>\d.{0,40})$`);
const VERDICT = new RegExp(`^ {0,2}(?:(?<passed>${RUN_PASSED})$|${RUN_FAILED}$|(?<stopped>${RUN_STOPPED}))`);

/** Assemblies that end together may share a line. */
const ENGLISH_LINE = /(?=(?:Passed|Failed|Skipped)! {1,2}- Failed: )/;

/**
 * Any script may print `Total tests: 3`, so it is the verdict before it that shows the tool. Only the English verdict
 * does: the translated ones are everyday sentences.
 */
export const SUMMARIES = [
  ONE_LINE,
  OLD_LINE,
  WHOLE_COMMAND,
  /^ {0,2}Test Run (?:Successful|Failed|Aborted|Canceled)(?:\.$| with error)/,
  /^ {0,2}Test run summary: (?:Passed|Failed|Zero|Aborted|Minimum)/,
];

type Counts = { passed: number; failed: number; skipped: number };

/** Of `1.66 Seconds`, `1,66 Sekunden` or `1s 20ms`. */
function durationOf(time: string): number | undefined {
  const inEnglish = time.replace(/ (?:Se|Sa|Се|秒|초).*/, ' s').replace(/ (?:Mi|Dak|Ми|分|분).*/, ' min');
  return parseDuration(inEnglish.toLowerCase());
}

export class Summaries {
  /** Assemblies that have given their totals. */
  assemblies = 0;
  /** Whether totals have come that cover every assembly so far. */
  areFinal = false;
  readonly #parser: Parser;
  #sum: Counts | undefined;
  /** Tests that the open blocks have yet to account for. Blocks of parallel assemblies may overlap. */
  #due = 0;
  #block: 'none' | 'assembly' | 'unknown' | 'platform' = 'none';

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  get areWhole(): boolean {
    return this.#due <= 0;
  }

  /** Whether the line belongs to a summary. */
  take(line: string): boolean {
    const parts = line.includes('- Failed: ') ? line.split(ENGLISH_LINE) : [line];
    return parts.filter((part) => this.#takeLine(part)).length > 0 || this.#takeBlock(line) || this.#takeRemark(line);
  }

  end(): void {
    if (this.#sum) this.#parser.addTotals(this.#sum);
  }

  #takeLine(line: string): boolean {
    const whole = WHOLE_COMMAND.exec(line);
    const match = whole ?? ONE_LINE.exec(line) ?? OLD_LINE.exec(line);
    if (!match?.groups) return false;
    const { passed, failed, skipped } = match.groups;
    if (whole) {
      this.#sum = undefined;
      this.areFinal = true;
    }
    this.#add({ passed: Number(passed), failed: Number(failed), skipped: Number(skipped) });
    this.assemblies++;
    if (line.trimStart().startsWith('Failed!')) this.#parser.markFailed();
    const [time] = line.slice(match[0].length, match[0].length + 60).split(' - ');
    this.#parser.addDuration(parseDuration(time) ?? 0);
    return true;
  }

  #takeBlock(line: string): boolean {
    const head = BLOCK.exec(line)?.groups;
    if (head) {
      this.#add({});
      if (head.word) this.#block = 'platform';
      else this.#block = head.total ? 'assembly' : 'unknown';
      if (this.#block === 'assembly') this.#due += Number(head.total);
      if (!head.word) this.assemblies++;
      if (head.word && head.word !== 'Passed') this.#parser.markFailed();
      return true;
    }
    const { passed, failed, skipped, count } =
      (this.#block === 'none' ? undefined : BLOCK_COUNT.exec(line)?.groups) ?? {};
    if (!count) return false;
    if (!passed && !failed && !skipped) {
      this.#due += Number(count);
      this.areFinal = true;
      return true;
    }
    const tests = Number(count);
    this.#add({ passed: passed ? tests : 0, failed: failed ? tests : 0, skipped: skipped ? tests : 0 });
    if (this.#block !== 'unknown') this.#due -= tests;
    return true;
  }

  #takeRemark(line: string): boolean {
    const verdict = VERDICT.exec(line)?.groups;
    const time = TIME.exec(line)?.groups?.time;
    if (verdict && !verdict.passed) this.#parser.markFailed();
    if (verdict?.stopped) this.#parser.markIncomplete('the test run was stopped early');
    if (time) {
      this.#parser.addDuration(durationOf(time) ?? 0);
      // Tests with no outcome, such as inconclusive ones, are in the total alone.
      if (this.#due > 0) this.#parser.addNote(`${this.#due} tests are in a total, but under no outcome`);
      this.#due = 0;
    }
    return verdict !== undefined || time !== undefined;
  }

  #add({ passed = 0, failed = 0, skipped = 0 }: Partial<Counts>): void {
    this.#sum ??= { passed: 0, failed: 0, skipped: 0 };
    this.#sum.passed += passed;
    this.#sum.failed += failed;
    this.#sum.skipped += skipped;
  }
}
