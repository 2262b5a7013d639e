/**
 * behave, counted in scenarios. It has no word for one that passes, so only failures are named.
 *
 *     features/shelf.feature  .F
 *
 *     Failing scenarios:
 *       features/shelf.feature:5  Counts crates
 *
 *     0 features passed, 1 failed, 0 skipped
 *     1 scenario passed, 1 failed, 0 skipped
 *     3 steps passed, 1 failed, 0 skipped, 0 undefined
 *     Took 0m0.003s
 */
import { type LineResult, Parser, type Status, UNCLAIMED } from '../../../src/api/index.js';
import { Interruption } from '../../support/runners/interruption.js';
import { type Words, wordedCounts, wordedTotals } from '../../support/runners/worded-counts.js';
import { parseDuration } from '../../support/text/duration.js';
import { isFeature, PLAIN_STEP, PRETTY_STEP, Scenarios } from './scenarios.js';

const RUNNER = /^USING RUNNER: behave\./;
const PROGRESS = /^\S{1,500}\.feature {2}(?<marks>[.FEHSU_]{1,999})(?![a-z])/;
const LIST = /^(?<word>Failing|Errored) scenarios:$/;
const LISTED = /^ {2}(?<place>\S.{0,500}?\.feature:\d{1,9}) {2}(?<name>.*)/;
const TOTAL = /^\d{1,9} (?<unit>feature|rule|scenario|step)s? passed, \d{1,9} failed, /;
const TOOK = /^Took \d{1,9}m(?:in )?\d{1,2}\.\d{3}s$/;
const HOOK_ERROR = /^HOOK-ERROR in (?:before|after)_(?<scope>[a-z]{1,9})/;

/** Lines from a feature's title to its first step: its description, tags, and what hooks print. */
const MAX_PREAMBLE = 100;

const WORDS: Words = {
  passed: ['scenarios passed'],
  failed: ['failed', 'error', 'hook error', 'cleanup error'],
  skipped: ['skipped', 'untested'],
};

export class BehaveParser extends Parser {
  static override format = 'behave';
  static override description = 'behave 1.2 and 1.3: the pretty, plain and progress formats';
  static override endMarker = 'the totals';
  static override detect = [RUNNER, PROGRESS, PRETTY_STEP, PLAIN_STEP, LIST, TOTAL];

  /** Cucumber prints features alike, so it takes a step in Python to tell. */
  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    if (!line.startsWith(' ')) return 0;
    const recent = earlier.slice(-MAX_PREAMBLE);
    const title = recent.findLastIndex(isFeature);
    return title >= 0 && recent.length - title;
  }

  readonly #scenarios = new Scenarios(this);
  readonly #interruption = new Interruption();
  /** `ended` gives way to `running` if the feature goes on, for then a step has printed those totals. */
  #state: 'before' | 'running' | 'ended' | 'over' = 'before';
  #list: Status | undefined;
  #totals: Partial<Record<string, string>> = {};
  #took: string | undefined;
  #progressFailed = false;

  parseLine(line: string): LineResult {
    if (this.#state === 'over') return UNCLAIMED;
    if (this.#state === 'running' && this.#scenarios.takeIndentedText(line)) return;
    if (this.#state !== 'before' && this.#startsAnother(line)) {
      this.#state = 'over';
      return UNCLAIMED;
    }
    if (this.#state === 'ended') {
      if (this.#interruption.other(line)) return UNCLAIMED;
      if (![PRETTY_STEP, PLAIN_STEP, LIST].some((pattern) => pattern.test(line))) {
        this.#scenarios.take(line);
        return UNCLAIMED;
      }
      this.#took = undefined;
    }
    this.#state = 'running';
    if (this.#takeTotals(line) || this.#takeList(line) || this.#takeEvent(line) || this.#scenarios.take(line)) {
      return this.#interruption.resume();
    }
    return this.#interruption.other(line);
  }

  override endRun(): void {
    const { feature = '', scenario } = this.#totals;
    if (scenario) this.addTotals(wordedTotals(scenario, WORDS));
    else this.#scenarios.confirmAll();
    if (wordedCounts(feature)(...WORDS.failed) > 0) this.markFailed();
    if (this.#took) {
      this.addDuration(parseDuration(this.#took) ?? 0);
      this.markComplete();
    } else if (this.#progressFailed) this.markFailed('the progress line shows a failure');
  }

  #startsAnother(line: string): boolean {
    if (RUNNER.test(line)) return true;
    if (this.#state !== 'ended' && !this.#interruption.isOpen) return false;
    return isFeature(line) || PROGRESS.test(line);
  }

  #takeTotals(line: string): boolean {
    const unit = TOTAL.exec(line)?.groups?.unit;
    if (unit === 'feature') this.#totals = {};
    if (unit) this.#totals[unit] = line.replaceAll('_', ' ');
    else if (TOOK.test(line) && this.#totals.scenario && this.#totals.step) {
      this.#took = line;
      this.#state = 'ended';
    } else {
      if (line !== '') this.#totals = {};
      return false;
    }
    return true;
  }

  #takeList(line: string): boolean {
    const word = LIST.exec(line)?.groups?.word;
    const { place, name = '' } = (this.#list && LISTED.exec(line)?.groups) || {};
    if (this.#list && place) this.#scenarios.confirm(place, name.trim(), this.#list);
    else this.#list = word === 'Errored' ? 'broken' : word ? 'failed' : undefined;
    return this.#list !== undefined;
  }

  #takeEvent(line: string): boolean {
    const marks = PROGRESS.exec(line)?.groups?.marks;
    const scope = HOOK_ERROR.exec(line)?.groups?.scope;
    if (marks) this.#progressFailed ||= /[FEH]/.test(marks);
    else if (line === 'ABORTED: By user.') this.markIncomplete('behave was aborted');
    // Any narrower hook fails its scenario, which is then listed.
    else if (scope) this.addDiagnostic({ severity: /all|feature/.test(scope) ? 'error' : 'warning', message: line });
    else return false;
    return true;
  }
}
