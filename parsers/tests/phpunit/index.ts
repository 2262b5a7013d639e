/**
 * PHPUnit's default and TestDox printers.
 *
 *     PHPUnit 9.6.7 by Sebastian Bergmann and contributors.
 *
 *     .F                                                                  2 / 2 (100%)
 *
 *     Time: 00:00.021, Memory: 4.00 MB
 *
 *     There was 1 failure:
 *
 *     1) ShelfTest::testCounts
 *     Failed asserting that 2 is identical to 3.
 *
 *     FAILURES!
 *     Tests: 2, Assertions: 2, Failures: 1.
 */
import { type Case, type LineResult, type Location, Parser, type Status, UNCLAIMED } from '../../../src/api/index.js';
import { takeCoverage } from '../../support/runners/coverage.js';
import { FailureText } from '../../support/runners/failure-text.js';
import { Interruption } from '../../support/runners/interruption.js';
import { type Words, wordedTotals } from '../../support/runners/worded-counts.js';
import { parseDuration } from '../../support/text/duration.js';
import { locationOf } from '../../support/text/location.js';
import { Testdox } from './testdox.js';

const BANNER = /^(?:ParaTest \S{1,30} upon )?PHPUnit (?<version>\d\S{0,40}) (?:by Sebastian Bergmann|#StandWith)/;
const SETTING = /^(?:Runtime:|Configuration(?::| read from)|Random [Ss]eed: {1,9}(?<seed>\d{1,15}))/;
const PROGRESS = /^(?<marks>[.FESIRWDN]{1,999})(?: {1,200}\d{1,9} \/ \d{1,9} \(|$)/;
const DOTS_AND_OUTPUT = /^\.(?!\.?\/)/;
const FATAL = /(?:PHP )?(?:Fatal|Parse) error: {1,2}/;
const FATAL_PLACE = / in (?<file>\S{1,500})(?: on line |:)(?<line>\d{1,9})$/;
const TIME = /^Time: (?<time>[^,]{1,40}), Memory: /;
const LIST = /^(?:There (?:was|were) \d{1,9} (?<kind>[A-Za-z ]{1,60})|\d{1,9} tests? triggered \d[\w ]{1,60}):$/;
const ENTRY = /^(?<number>\d{1,9})\) (?<title>.+)/;
const BEFORE_VALUES = /^[^ ]{1,300}(?: with data set (?:#\d{1,9}|"[^"]{0,200}"))?(?= \(| with data \()/;
const FRAME = /^(?<file>(?:[A-Za-z]:)?[\\/][^:]{1,500}):(?<line>\d{1,9})$/;
const VERDICT = /^(?:FAILURES!|ERRORS!|WARNINGS!|OK, but .{1,80}!|--)$/;
const OK = /^OK \((?<tests>\d{1,9}) tests?, \d{1,9} assertions?\)/;
/** Some printers leave out the full stop. Without it, only a further count shows that the line was not cut short. */
const TOTALS = /^Tests: \d{1,9}, Assertions: \d{1,9}(?:\.|(?:, [A-Za-z ]{1,40}: \d{1,9}){1,15}(?:\.| {0,200}$))/;

const WORDS: Words = { total: ['Tests'], failed: ['Errors', 'Failures'], skipped: ['Skipped', 'Incomplete'] };
/** What the entries of each list are. Those of other lists, such as deprecations, are left out. */
const LISTS = new Map<string, Status | 'error' | 'warning'>([
  ['failure', 'failed'],
  ['error', 'broken'],
  ['skipped test', 'skipped'],
  ['incomplete test', 'skipped'],
  ['risky test', 'warning'],
  ['warning', 'warning'],
  ['PHPUnit test runner warning', 'warning'],
  ['PHPUnit error', 'error'],
]);

function locate(line: string): Location | undefined {
  const location = locationOf(FRAME.exec(line.trim())?.groups);
  return location && !/[\\/]vendor[\\/]/.test(location.file) ? location : undefined;
}

/** The values of a data set follow its name, and can differ from run to run. */
function identityOf(title: string): Pick<Case, 'name' | 'suite'> {
  const at = title.indexOf('::');
  const name = title.slice(at < 0 ? 0 : at + 2);
  return { suite: title.slice(0, Math.max(0, at)), name: BEFORE_VALUES.exec(name)?.[0] ?? name };
}

export class PhpunitParser extends Parser {
  static override format = 'phpunit';
  static override description = 'PHPUnit 4 to 12 and ParaTest: the default and TestDox printers, with text coverage';
  static override endMarker = 'the totals';
  static override detect = [BANNER, OK, TOTALS, /^1\) [A-Z][\w\\]{0,300}::\w/];

  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    return ENTRY.test(line) ? LIST.test(earlier.at(-2) ?? '') && 2 : 0;
  }

  readonly #failure = new FailureText(this, { locate });
  readonly #testdox = new Testdox(this, this.#failure);
  readonly #interruption = new Interruption();
  /** `banner`: nothing shows yet that this is more than `phpunit --version`. */
  #state: 'before' | 'banner' | 'running' | 'report' | 'ended' = 'before';
  #version: string | undefined;
  #list: { kind: string; entries: number } | undefined;
  #fatal: { text: string; logLine: number } | undefined;
  #progressFailed = false;

  parseLine(line: string): LineResult {
    if (this.#state === 'ended') return takeCoverage(this, line) ? undefined : UNCLAIMED;
    const version = BANNER.exec(line)?.groups?.version;
    if (version && this.#state === 'before') {
      this.#version = version;
      this.#state = 'banner';
      return;
    }
    if (this.#state === 'before') this.#state = 'report';
    if (version) {
      this.discard();
      return UNCLAIMED;
    }
    if (this.#testdox.takeDetail(line)) return;
    if (!this.#list && !this.#interruption.isOpen && this.#testdox.takeResult(line)) {
      if (this.#state === 'banner') this.#state = 'running';
      return;
    }
    return this.#state === 'report' ? this.#report(line) : this.#running(line);
  }

  override endRun(): void {
    this.#failure.close();
    if (this.#version && this.#state !== 'banner') this.setProperty('version', this.#version);
    if (this.#state === 'ended') return;
    if (this.#progressFailed) this.markFailed('the progress line shows a failure');
    if (!this.#fatal) return;
    const { text, logLine } = this.#fatal;
    this.addError(text, { logLine, location: locationOf(FATAL_PLACE.exec(text)?.groups) });
  }

  #running(line: string): LineResult {
    const time = TIME.exec(line)?.groups?.time;
    const marks = PROGRESS.exec(line)?.groups?.marks;
    const setting = SETTING.exec(line);
    const fatal = line.search(FATAL);
    if (time) this.addDuration(parseDuration(time) ?? 0);
    else if (line === 'No tests executed!') return this.#report(line);
    else if (marks) this.#progressFailed ||= /[FE]/.test(marks);
    else if (setting?.groups?.seed) this.setProperty('seed', Number(setting.groups.seed));
    else if (fatal >= 0) this.#fatal ??= { text: line.slice(fatal), logLine: this.lineNumber };
    else if (!setting && !DOTS_AND_OUTPUT.test(line)) return this.#other(line);
    this.#state = time ? 'report' : 'running';
    this.#interruption.resume();
  }

  #other(line: string): LineResult {
    if (this.#state !== 'banner') return this.#interruption.other(line);
    if (line !== '') this.discard();
    return UNCLAIMED;
  }

  #report(line: string): LineResult {
    const list = LIST.exec(line);
    const entry = ENTRY.exec(line)?.groups;
    if (list || VERDICT.test(line)) {
      this.#failure.close();
      this.#list = list ? { kind: list.groups?.kind?.replace(/s$/, '') ?? '', entries: 0 } : undefined;
      if (line === 'FAILURES!' || line === 'ERRORS!') this.markFailed();
    } else if (this.#list && Number(entry?.number) === this.#list.entries + 1) {
      this.#list.entries++;
      this.#takeEntry(this.#list.kind, entry?.title ?? '');
    } else if (this.#takeTotals(line)) {
      this.#failure.close();
      this.markComplete();
      this.#state = 'ended';
    } else if (this.#failure.isOpen) this.#failure.add(line);
    else return this.#interruption.other(line);
  }

  #takeEntry(kind: string, title: string): void {
    const status = LISTS.get(kind);
    const rawStatus = kind.startsWith('incomplete') ? 'incomplete' : undefined;
    this.#failure.close();
    if (status === 'error' || status === 'warning') this.#failure.openProblem(status, title);
    else if (!status || this.#testdox.namesFailures) return;
    else if (status !== 'skipped') this.#failure.openCase(this.draftCase({ ...identityOf(title), status }));
    else this.addCase({ ...identityOf(title), status, rawStatus });
  }

  #takeTotals(line: string): boolean {
    const passed = OK.exec(line)?.groups?.tests;
    if (passed) this.addTotals({ passed: Number(passed) });
    else if (TOTALS.test(line)) this.addTotals(wordedTotals(line, WORDS));
    else if (line === 'No tests executed!') this.markIncomplete('no tests were executed');
    else return false;
    return true;
  }
}
