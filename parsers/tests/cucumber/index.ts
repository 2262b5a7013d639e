/**
 * Cucumber for JavaScript, Ruby and the JVM. A test is a scenario; the marks of progress are steps.
 *
 *     ..F-.
 *
 *     3 scenarios (1 failed, 2 passed)
 *     5 steps (1 failed, 1 skipped, 3 passed)
 *     0m00.298s (executing steps: 0m00.002s)
 */
import { type LineResult, Parser, UNCLAIMED } from '../../../src/api/index.js';
import { followsCommand, isCommand } from '../../support/runners/command.js';
import { takeCoverage } from '../../support/runners/coverage.js';
import { Interruption, isShellLine, isSignal } from '../../support/runners/interruption.js';
import { Ending } from '../../support/runners/js/ending.js';
import { isProgress, splitMarks } from '../../support/runners/marks.js';
import { Sequel } from '../../support/runners/sequel.js';
import { wordedCounts } from '../../support/runners/worded-counts.js';
import { parseDuration } from '../../support/text/duration.js';
import { NUMBERED, ScenarioLists, TITLE } from './lists.js';
import { SCENARIO, Traces } from './traces.js';

const MARKS = /^[.FUPA-]{1,10000}$/;
/** Before other text, only what begins with a pass is taken for marks. */
const FIRST_MARKS = /^\.[.FUPA-]{0,10000}/;
/** The box that offers to publish the report. */
const ADVERTISEMENT = /^[┌│└]/;
const FAILED_STEPS = /^\(::\) (?:failed|pending) steps \(::\)$/;
const LIST = /^(?:Fail(?:ing Scenarios|ed scenarios|ed hooks)|(?:Pending|Undefined) scenarios):$/;
const SCENARIOS = /^\d{1,9} [Ss]cenarios?(?: \(\d[\w ,]{1,200}\))?$/;
const STEPS = /^\d{1,9} [Ss]teps?(?: \(\d[\w ,]{1,200}\))?$/;
const TIME = /^(?<time>\d{1,9}m ?[\d.,]{1,12}s)(?<more> \(.{1,100}\))?$/;
const HOOK_ERROR = /^[.FUPA-]{0,10000}V?Error: an? (?:Before|After)All hook errored/;
const COMMAND = /[ /]cucumber(?:-js)?(?: |$)/;
const FEATURE = /^Feature: (?!.{0,1000} # \S{1,500}\.feature:\d)/;

export class CucumberParser extends Parser {
  static override format = 'cucumber';
  static override description = 'Cucumber for JavaScript, Ruby and the JVM, counted in scenarios';
  static override endMarker = 'the totals';
  static override detect = [STEPS, NUMBERED, LIST, FAILED_STEPS, SCENARIO, MARKS, FIRST_MARKS, HOOK_ERROR];

  /** There is no banner. Behave prints scenarios alike, but gives its features a place too. */
  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    if (STEPS.test(line)) return SCENARIOS.test(earlier.at(-1) ?? '') && 1;
    if (MARKS.test(line) || isProgress(line, FIRST_MARKS)) return followsCommand(earlier, COMMAND) && 0;
    if (FIRST_MARKS.test(line)) return HOOK_ERROR.test(line) && 0;
    if (SCENARIO.test(line)) return FEATURE.test(earlier.findLast((one) => one.startsWith('Feature: ')) ?? '') && 0;
    const title = earlier.at(-1) === '' ? 2 : 1;
    if (NUMBERED.test(line)) return TITLE.test(earlier.at(-title) ?? '') && title;
    return 0;
  }

  #ending = new Ending(this);
  #lists = new ScenarioLists(this, this.#ending);
  #traces = new Traces();
  readonly #interruption = new Interruption();
  readonly #sequel = new Sequel();
  /** `untimed`: the totals lack their time, so they are a step's output or those of a quiet run. */
  #state: 'running' | 'untimed' | 'ended' = 'running';
  #scenarios = '';
  /** Only Ruby's lets undefined and pending steps pass by default. */
  #isStrict = true;
  #previous = '';

  parseLine(line: string): LineResult {
    const previous = this.#previous;
    this.#previous = line;
    if (MARKS.test(line) && (TIME.test(previous) || STEPS.test(previous))) this.#goOn();
    if (this.#state === 'untimed' && (this.#interruption.isOpen || FEATURE.test(line))) this.#state = 'ended';
    // The run was killed, and Cucumber has started again.
    if (this.#interruption.isOpen && (FEATURE.test(line) || isCommand(previous, COMMAND))) this.#state = 'ended';
    // Cucumber ends its line of marks only before a blank one, and a step's output begins in that line.
    if (isShellLine(line) && MARKS.test(previous)) this.#state = 'ended';
    if (this.#state === 'ended') return this.#afterTotals(line);
    if (this.#takeCut(line)) return;
    const time = STEPS.test(previous) ? TIME.exec(line)?.groups : undefined;
    if (time && this.#ending.totals) {
      this.#ending.totals.ms = parseDuration(time.time);
      this.#isStrict = time.more !== undefined || this.#scenarios.includes('S');
      this.#state = 'ended';
    } else if (STEPS.test(line) && SCENARIOS.test(previous)) this.#count(previous);
    else if (HOOK_ERROR.test(line)) {
      this.addError(line.slice(line.indexOf('Error: ')));
      this.#state = 'ended';
    } else if (this.#lists.take(line)) return;
    this.#traces.take(line);
    if (SCENARIO.test(line)) this.#interruption.resume();
    if (this.#state !== 'ended') return this.#interruption.other(line);
  }

  override endRun(): void {
    this.#lists.end();
    this.#traces.explain(this.#ending.held);
    const unfinished = this.#ending.totals ? wordedCounts(this.#scenarios)('undefined', 'pending') : 0;
    const remark = `undefined or pending scenarios: ${unfinished}`;
    if (unfinished > 0 && this.#isStrict) this.markFailed(remark);
    else if (unfinished > 0) this.addNote(remark);
    this.#ending.settle();
    this.#sequel.settle(this);
  }

  /** Marks follow the totals at once: those of the step that printed them or, if they were whole, of the next run. */
  #goOn(): void {
    if (this.#state === 'ended') {
      this.endRun();
      this.startSection();
      this.#ending = new Ending(this);
      this.#lists = new ScenarioLists(this, this.#ending);
      this.#traces = new Traces();
    }
    this.#ending.totals = undefined;
    this.#state = 'running';
  }

  /** Marks that end in the next Cucumber's command, or in a signal, which may have hit only a step's child. */
  #takeCut(line: string): boolean {
    const { count, rest } = splitMarks(line, FIRST_MARKS);
    if (count === 0) return false;
    if (isCommand(rest, COMMAND)) this.#state = 'ended';
    else if (isSignal(rest)) this.#interruption.other(rest);
    else return false;
    return true;
  }

  #count(scenarios: string): void {
    this.#interruption.resume();
    const count = wordedCounts(scenarios);
    const [passed, failed] = [count('passed', 'flaky'), count('failed', 'ambiguous')];
    this.#ending.totals = { passed, failed, skipped: count('skipped', 'undefined', 'pending') };
    this.#scenarios = scenarios;
    this.#state = 'untimed';
  }

  #afterTotals(line: string): LineResult {
    if (this.#scenarios.includes('S')) this.#traces.take(line);
    if (takeCoverage(this, line)) return;
    if (this.#ending.totals && !ADVERTISEMENT.test(line)) this.#sequel.see(splitMarks(line, FIRST_MARKS));
    return UNCLAIMED;
  }
}
