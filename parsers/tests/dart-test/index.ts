/**
 * `dart test` and `flutter test`. A line names the test that is about to run, behind the counts so far.
 *
 *     00:00 +0: holds a crate                                 ✅ test/shelf_test.dart: holds a crate
 *     00:00 +1: counts crates                                 ::group::❌ test/shelf_test.dart: counts crates (failed)
 *     00:00 +1 -1: counts crates [E]                          ::endgroup::
 *     00:00 +1 -1: Some tests failed.                         ::error::1 test passed, 1 failed.
 */
import { type LineResult, Parser, type Totals, UNCLAIMED } from '../../../src/api/index.js';
import { breaksFailure, Interruption } from '../../support/runners/interruption.js';
import { wordedTotals } from '../../support/runners/worded-counts.js';
import { parseDuration } from '../../support/text/duration.js';
import { DartFailures, identityOf } from './failures.js';

const COUNTERS = String.raw`\+(?<passed>\d{1,9})(?: ~(?<skipped>\d{1,9}))?(?: -(?<failed>\d{1,9}))?: `;
const LAST_WORDS = String.raw`(?:All (?:other )?tests passed!|All tests skipped\.|Some tests failed\.)`;
const CLOCKED = new RegExp(String.raw`^(?<clock>\d{2,4}:\d\d) ${COUNTERS}`);
/** The failures-only reporter has no clock. */
const UNCLOCKED = new RegExp(`^${COUNTERS}`);
const LAST = new RegExp(`^${LAST_WORDS}$`);
const SKIP = /^ {2}Skip: (?<reason>.*)/;
const MARKED = /^(?:::group::)?(?<mark>✅|❌|❎|⏭️?) (?<title>.+)/;
const OUTCOME = / \((?:skipped|failed|failed after test completion)\)$/;
const NO_TEST = /^(?:Passing tests|Skipped tests|loading \S.*)$|\((?:setUp|tearDown)All\)$/;
const TOTALS =
  /^(?:🎉 |::error::|(?=.{1,30} failed))(?<counts>\d{1,9} tests? passed(?:, [1-9]\d{0,8} failed)?(?:, \d{1,9} skipped)?)\.$/;

/** The expanded reporter prints a line for each result, so its counts never rise by more from one line to the next. */
const MAX_STEP = 16;

type Reporter = 'clocked' | 'unclocked' | 'github';

function sum({ passed, failed, skipped }: Totals): number {
  return passed + failed + skipped;
}

export class DartTestParser extends Parser {
  static override format = 'dart-test';
  static override description = 'dart test and flutter test: the expanded, compact, failures-only and github reporters';
  static override endMarker = 'its last line';
  static override detect = [
    CLOCKED,
    new RegExp(String.raw`^${COUNTERS}(?:${LAST_WORDS}|.{1,2000} \[E\])$`),
    /^(?:::group::)?(?:✅|❌|❎|⏭️?) (?:\[[\w ,]{1,40}\] )?(?:loading )?\S{1,500}_test\.dart(?:: \S| \(failed\)$)/,
    /^::group::(?:✅ Passing tests|❌ .{1,2000} \(failed\))$/,
    TOTALS,
  ];

  readonly #failures = new DartFailures(this);
  readonly #interruption = new Interruption();
  #reporter: Reporter | undefined;
  /** What the latest line of progress says, and the last line if it has come. */
  #progress: { totals: Totals; title: string } | undefined;
  #end: { totals: Totals; clock?: string; hasFailed: boolean } | undefined;
  #doubted: Totals | undefined;
  /** Whether the last line is beyond doubt. */
  #isOver = false;

  parseLine(line: string): LineResult {
    this.#reporter ??= reporterOf(line);
    if (this.#reporter === 'github') return this.#takeGithub(line);
    const head = (this.#reporter === 'clocked' ? CLOCKED : UNCLOCKED).exec(line);
    if (head) return this.#takeProgress(head.groups ?? {}, line.slice(head[0].length));
    if (this.#end) return this.#interruption.other(line) ?? UNCLAIMED;
    if (line === 'No tests ran.') return this.markIncomplete('no tests ran');
    const reason = SKIP.exec(line)?.groups?.reason;
    if (line !== '' && !line.startsWith(' ')) this.#failures.close();
    if (!breaksFailure(line) && this.#failures.take(line)) return;
    if (reason === undefined || !this.#progress) return this.#interruption.other(line);
    this.addCase({ ...identityOf(this.#progress.title), status: 'skipped', message: reason });
  }

  override endRun(): void {
    this.#failures.close();
    const totals = (this.#end ?? this.#progress)?.totals;
    if (totals) this.addTotals(totals);
    if (totals) this.#failures.settle(totals.failed);
    if (!this.#end && this.#doubted?.failed) this.markFailed('the last counts show a failure');
    if (!this.#end) return;
    if (this.#end.clock) this.addDuration(parseDuration(this.#end.clock) ?? 0);
    if (this.#end.hasFailed) this.markFailed();
    this.markComplete();
  }

  #takeProgress({ clock, passed, skipped = '0', failed = '0' }: Record<string, string>, padded: string): LineResult {
    const totals = { passed: Number(passed), skipped: Number(skipped), failed: Number(failed), inconclusive: 0 };
    const title = padded.trimEnd();
    if (this.#startsAnother(totals, title)) return UNCLAIMED;
    // The compact reporter pads its lines, and writes most of them over.
    const isPadded = title !== padded;
    if (!this.#follows(totals, isPadded || !clock)) return;
    this.#interruption.resume();
    this.#failures.close();
    this.#isOver = title === 'Some tests failed.' || (isPadded && LAST.test(title));
    this.#end = LAST.test(title) ? { totals, clock, hasFailed: title.startsWith('Some') } : undefined;
    if (!this.#end) this.#progress = { totals, title };
    if (title.endsWith(' [E]')) this.#failures.open(title.slice(0, -' [E]'.length));
  }

  /** If the counts go on from where they were, a test has printed what looked like the end, or like the shell. */
  #startsAnother(totals: Totals, title: string): boolean {
    const before = this.#progress?.totals;
    if (this.#isOver || (this.#end && (!before || this.#interruption.isOpen))) return true;
    if (!before) return false;
    if (this.#end || this.#interruption.isOpen) return sum(totals) === 0 || sum(totals) < sum(before);
    return sum(totals) === 0 && sum(before) > 0 && title.startsWith('loading ');
  }

  /** Counts out of step are a test's output, unless the next line goes on from them, as where lines were left out. */
  #follows(totals: Totals, mayLeap: boolean): boolean {
    const before = this.#progress?.totals;
    const isNear = (from: Totals | undefined): boolean =>
      from !== undefined && totals.passed >= from.passed - 1 && (mayLeap || sum(totals) <= sum(from) + MAX_STEP);
    const follows = !before || isNear(before) || (sum(totals) > sum(before) && isNear(this.#doubted));
    this.#doubted = follows ? undefined : totals;
    return follows;
  }

  #takeGithub(line: string): LineResult {
    if (this.#end) return UNCLAIMED;
    const counts = TOTALS.exec(line)?.groups?.counts;
    const { mark, title = '' } = MARKED.exec(line)?.groups ?? {};
    if (!counts && !mark && line !== '::endgroup::') {
      return !breaksFailure(line) && this.#failures.take(line) ? undefined : this.#interruption.other(line);
    }
    this.#interruption.resume();
    this.#failures.close();
    const name = title.replace(OUTCOME, '');
    if (counts) {
      const totals = wordedTotals(counts, { passed: ['tests passed'], failed: ['failed'], skipped: ['skipped'] });
      this.#end = { totals, hasFailed: false };
    } else if (!mark || (mark !== '❌' && NO_TEST.test(name)) || (mark !== '✅' && name === title)) return;
    else if (mark === '❌') this.#failures.open(name);
    else this.addCase({ ...identityOf(name), status: mark === '✅' ? 'passed' : 'skipped' });
  }
}

function reporterOf(line: string): Reporter | undefined {
  if (CLOCKED.test(line)) return 'clocked';
  if (UNCLOCKED.test(line)) return 'unclocked';
  return MARKED.test(line) || TOTALS.test(line) ? 'github' : undefined;
}
