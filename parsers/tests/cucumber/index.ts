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
import { takeCoverage } from '../../support/runners/coverage.js';
import { Interruption } from '../../support/runners/interruption.js';
import { followsCommand } from '../../support/runners/js/command.js';
import { Ending } from '../../support/runners/js/ending.js';
import { wordedCounts } from '../../support/runners/worded-counts.js';
import { parseDuration } from '../../support/text/duration.js';
import { NUMBERED, ScenarioLists, TITLE } from './lists.js';
import { SCENARIO, Traces } from './traces.js';

const MARKS = /^[.FUPA-]{1,10000}$/;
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
  static override detect = [STEPS, NUMBERED, LIST, FAILED_STEPS, SCENARIO, MARKS, HOOK_ERROR];

  /** There is no banner. Behave prints scenarios alike, but gives its features a place too. */
  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    if (STEPS.test(line)) return SCENARIOS.test(earlier.at(-1) ?? '') && 1;
    if (MARKS.test(line)) return followsCommand(earlier, COMMAND) && 0;
    if (SCENARIO.test(line)) return FEATURE.test(earlier.findLast((one) => one.startsWith('Feature: ')) ?? '') && 0;
    const title = earlier.at(-1) === '' ? 2 : 1;
    if (NUMBERED.test(line)) return TITLE.test(earlier.at(-title) ?? '') && title;
    return 0;
  }

  #ending = new Ending(this);
  #lists = new ScenarioLists(this, this.#ending);
  #traces = new Traces();
  readonly #interruption = new Interruption();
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
    if (this.#interruption.isOpen && (FEATURE.test(line) || followsCommand([previous], COMMAND))) this.#state = 'ended';
    if (this.#state === 'ended') return this.#afterTotals(line);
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

  #count(scenarios: string): void {
    const count = wordedCounts(scenarios);
    const [passed, failed] = [count('passed', 'flaky'), count('failed', 'ambiguous')];
    this.#ending.totals = { passed, failed, skipped: count('skipped', 'undefined', 'pending') };
    this.#scenarios = scenarios;
    this.#state = 'untimed';
  }

  #afterTotals(line: string): LineResult {
    if (this.#scenarios.includes('S')) this.#traces.take(line);
    if (!takeCoverage(this, line)) return UNCLAIMED;
  }
}
