/**
 * Robot Framework's verbose and dotted consoles. Its log names no source files.
 *
 *     ==============================================================================
 *     Shelf
 *     ==============================================================================
 *     Counts Crates                                                         | FAIL |
 *     2 != 3
 *     ------------------------------------------------------------------------------
 *     Shelf                                                                 | FAIL |
 *     1 test, 0 passed, 1 failed
 *     ==============================================================================
 *     Output:  /home/ci/shop/output.xml
 */
import { type LineResult, Parser, UNCLAIMED } from '../../../src/api/index.js';
import { FailureText } from '../../support/runners/failure-text.js';
import { Interruption } from '../../support/runners/interruption.js';
import { wordedTotals } from '../../support/runners/worded-counts.js';
import { parseDuration } from '../../support/text/duration.js';
import { TOTALS, VerboseConsole } from './verbose.js';

const RULE = /^(?:={30,500}|-{30,500})$/;
const DEFAULT_RULE = /^={78}$/;
const RESULT = /^[^\s|].{10,500} \| (?:PASS|FAIL|SKIP) \|$/;
const PADDED_TITLE = /^[A-Z\d].{75} {2}$/;
const DOTTED_START = /^Running suite '.{1,500}' with \d{1,9} (?:test|task)s?\.$/;
const DOTTED_END = /^Run suite '.{1,500}' with \d{1,9} (?:test|task)s? in (?<time>\d[\w ]{1,80})\.$/;
const DOTS = /^[.Fsfx]+$/;
const DOTTED_FAILURE = 'FAIL: ';
/** Dots join the names of suites and the test's, in which a dot is mostly part of a number. */
const SEPARATOR = /\.(?=[^\d\s])/;
const VERDICT = /^(?:PASS|FAIL|SKIPP)ED$/;
/** Neither level changes Robot's exit code. */
const REMARK = /\[ (?<level>WARN|ERROR) \] /;
const STOPPED = /Second signal will force exit\.$|Execution (?:forcefully stopped|stopped by user)\.$/;
const OUTPUT = /^Output: {2}\S/;

/** How much may be printed from a suite's title to its first result. */
const MAX_PREAMBLE = 300;

/** How many lines before a result are the run's: back to the outermost of the titles above it. */
function linesOfRun(line: string, earlier: readonly string[]): number | false {
  const rule = earlier.at(-1) ?? '';
  if (!RULE.test(rule) || rule.length < line.length || rule.length > 2 * line.length) return false;
  const recent = earlier.slice(-MAX_PREAMBLE);
  const heavy = '='.repeat(rule.length);
  let first = recent.findLastIndex((one, at) => one === heavy && recent[at - 2] === heavy);
  if (first < 0) return 1;
  while (recent[first - 2] === heavy) first -= 2;
  return recent.length - first;
}

export class RobotParser extends Parser {
  static override format = 'robot';
  static override description = 'Robot Framework 3 to 7: the verbose and dotted consoles';
  static override endMarker = 'the names of its result files';
  static override detect = [DEFAULT_RULE, RESULT, DOTTED_START, DOTTED_END, TOTALS];

  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    const previous = earlier.at(-1) ?? '';
    if (RULE.test(line)) return earlier.at(-2) === line && PADDED_TITLE.test(previous) && 2;
    if (TOTALS.test(line)) return RESULT.test(previous) && 1;
    return RESULT.test(line) ? linesOfRun(line, earlier) : 0;
  }

  readonly #verbose = new VerboseConsole(this);
  readonly #failure = new FailureText(this, { locate: () => undefined });
  readonly #interruption = new Interruption();
  #console: 'verbose' | 'dotted' | undefined;
  #width = 0;
  #previous = '';
  #totals: string | undefined;
  #hasEnded = false;
  #progressFailed = false;

  parseLine(line: string): LineResult {
    if (this.#hasEnded || (this.#console && DOTTED_START.test(line))) return UNCLAIMED;
    this.#console ??= DOTTED_START.test(line) || DOTTED_END.test(line) ? 'dotted' : 'verbose';
    if (this.#totals && OUTPUT.test(line)) {
      this.#hasEnded = true;
      return this.markComplete();
    }
    if (STOPPED.test(line)) this.markIncomplete('Robot Framework was stopped');
    const remark = REMARK.exec(line);
    if (remark) this.addWarning(line.slice(remark.index + remark[0].length), { code: remark.groups?.level });
    if (remark?.index === 0) return;
    if (RULE.test(line) || RESULT.test(line)) this.#width ||= line.length;
    const isRule = line.length === this.#width && RULE.test(line);
    // Once the shell has spoken, a rule that ends no message opens another run.
    if (isRule && this.#interruption.isOpen && !this.#verbose.isInMessage && !this.#failure.isOpen) return UNCLAIMED;
    const isHeard = this.#console === 'dotted' ? this.#takeDotted(line, isRule) : this.#takeVerbose(line, isRule);
    this.#previous = line;
    return isHeard ? this.#interruption.resume() : this.#interruption.other(line);
  }

  override endRun(): void {
    this.#failure.close();
    this.#verbose.endTest();
    if (this.#totals && (this.#hasEnded || this.#console === 'dotted')) {
      this.addTotals(wordedTotals(this.#totals, { passed: ['passed'], failed: ['failed'], skipped: ['skipped'] }));
    } else if (this.#progressFailed) this.markFailed('the progress line shows a failure');
  }

  #takeVerbose(line: string, isRule: boolean): boolean {
    if (!isRule) return this.#verbose.takeText(line, this.#width);
    this.#verbose.takeRule(line);
    this.#totals = this.#verbose.totals;
    return true;
  }

  #takeDotted(line: string, isRule: boolean): boolean {
    const isHeading = line.startsWith(DOTTED_FAILURE) && RULE.test(this.#previous);
    const path = isHeading ? line.slice(DOTTED_FAILURE.length).split(SEPARATOR) : [];
    const name = path.pop();
    const time = DOTTED_END.exec(line)?.groups?.time;
    if (isRule) this.#failure.close();
    else if (name) this.#failure.openCase(this.draftCase({ name, suite: path.join('.'), status: 'failed' }));
    else if (this.#failure.isOpen) this.#failure.add(line);
    else if (time) this.addDuration(parseDuration(time.replace(/milliseconds?/, 'ms')) ?? 0);
    else if (DOTS.test(line)) this.#progressFailed ||= line.includes('F');
    else if (TOTALS.test(line) && (VERDICT.test(this.#previous) || this.#previous.includes(' critical '))) {
      this.#totals = line;
    } else return false;
    return true;
  }
}
