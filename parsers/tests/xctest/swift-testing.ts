/**
 * Swift Testing, which runs its tests at once and names them without their suites. The marks vary with the platform.
 *
 *     ◇ Test run started.
 *     ◇ Test tacks() started.
 *     ✘ Test tacks() recorded an issue at SailTests.swift:17:9: Expectation failed: 3 == 4
 *     ✘ Test tacks() failed after 0.001 seconds with 1 issue.
 *     ✘ Test run with 1 test failed after 0.001 seconds with 1 issue.
 */
import { type Case, type Parser, type Status, TextBlock } from '../../../src/api/index.js';
import { locationOf } from '../../support/text/location.js';

const MARK = String.raw`^(?:[^\s\w]{1,3} {1,2})?`;
export const RUN_STARTED = /^[^\s\w]{1,3} {1,2}Test run started\.$/;
export const RUN_ENDED = new RegExp(
  String.raw`${MARK}Test run with (?<all>\d{1,9}) tests?(?: in \d{1,9} suites?)? (?<word>passed|failed) after (?<seconds>[\d.]{1,20}) seconds(?: with .{1,100})?\.$`,
);
const WORD = 'started|passed|failed|skipped|cancelled';
/** A display name may hold quotes of its own. */
const DISPLAY_NAME = String.raw`"(?:[^"]|"(?! (?:with|was|recorded|\(aka|${WORD}))){1,1000}"`;
const FUNCTION = String.raw`(?:[^\s"(\x60]{1,500}|\x60[^\x60]{1,500}\x60)\([^\s)]{0,500}\)`;
const TEST = String.raw`${MARK}Test (?<name>${DISPLAY_NAME}|${FUNCTION})(?: \(aka '[^']{1,500}'\))?`;
const EVENT = new RegExp(
  String.raw`${TEST}(?: with \d{1,9} test cases?)? (?:was )?(?<word>${WORD})(?: after (?<seconds>[\d.]{1,20}) seconds)?(?:: (?<reason>.*)|\.$| with )`,
);
const ISSUE = new RegExp(`${TEST} recorded an issue(?<rest>.*)`);
/** The arguments of a parameterised test come before it. */
const PLACE = / at (?<file>[^\s:]{1,500}):(?<line>\d{1,9}):(?<column>\d{1,9}): (?<message>.*)/;

function unquoted(text: string): string {
  return text.startsWith('"') && text.endsWith('"') ? text.slice(1, -1) : text;
}

/** Tests that are under way, or have issues that wait for their result. */
const MAX_OPEN = 100_000;

export class SwiftTesting {
  isRunning = false;

  readonly #parser: Parser;
  /** Tests of different suites may have one name. */
  #started = new Map<string, number>();
  #issues = new Map<string, Pick<Case, 'message' | 'location'> & { text: TextBlock }>();
  #named = { passed: 0, failed: 0, skipped: 0 };

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  take(line: string): boolean {
    if (!line.includes('Test ')) return false;
    const ended = RUN_ENDED.exec(line)?.groups;
    if (ended) return this.#end(ended);
    if (RUN_STARTED.test(line)) return this.#begin();
    const issue = this.isRunning ? ISSUE.exec(line)?.groups : undefined;
    const event = this.isRunning && !issue ? EVENT.exec(line)?.groups : undefined;
    if (issue?.name) this.#takeIssue(issue.name, issue.rest ?? '', line);
    return event?.name ? this.#takeEvent(event.name, event) : issue !== undefined;
  }

  #begin(): true {
    if (this.isRunning) this.#parser.markIncomplete('a run of Swift Testing has no result');
    this.#parser.startSection();
    this.#started = new Map();
    this.#issues = new Map();
    this.#named = { passed: 0, failed: 0, skipped: 0 };
    this.isRunning = true;
    return true;
  }

  /** While tests are under way, totals are a test's output, unless they count just those that have begun. */
  #end({ all, word, seconds }: Record<string, string | undefined>): boolean {
    if (!this.isRunning) this.#begin();
    const { passed, failed, skipped } = this.#named;
    const running = [...this.#started.values()].reduce((sum, count) => sum + count, 0);
    if (running > 0 && Number(all) !== passed + failed + skipped + running) return false;
    // Issues are counted, not the tests that have them: without names, it is unknown how many have passed.
    if (word === 'passed' || failed > 0) {
      this.#parser.addTotals({ passed: Math.max(passed, Number(all) - failed - skipped), failed, skipped });
    }
    if (word === 'failed') this.#parser.markFailed();
    this.#parser.addDuration(Number(seconds) * 1000);
    this.#parser.markComplete();
    this.isRunning = false;
    return true;
  }

  #takeIssue(name: string, rest: string, line: string): void {
    const issue = PLACE.exec(rest)?.groups ?? { message: rest.replace(/^: /, '') };
    if (!this.#issues.has(name) && this.#issues.size < MAX_OPEN) {
      this.#issues.set(name, { message: issue.message, location: locationOf(issue), text: new TextBlock() });
    }
    this.#issues.get(name)?.text.add(line);
  }

  #takeEvent(name: string, { word, seconds, reason }: Record<string, string | undefined>): boolean {
    const count = this.#started.get(name) ?? 0;
    if (word === 'started') {
      if (this.#started.size < MAX_OPEN) this.#started.set(name, count + 1);
      return true;
    }
    if (word !== 'skipped' && count === 0 && this.#started.size > 0 && this.#started.size < MAX_OPEN) return false;
    if (word !== 'skipped' && count > 1) this.#started.set(name, count - 1);
    else if (word !== 'skipped') this.#started.delete(name);
    const status: Status = word === 'passed' || word === 'failed' ? word : 'skipped';
    const {
      message = reason && unquoted(reason),
      location,
      text,
    } = (status === 'failed' && this.#issues.get(name)) || {};
    if (status === 'failed') this.#issues.delete(name);
    this.#named[status]++;
    const durationMs = seconds ? Number(seconds) * 1000 : undefined;
    this.#parser.addCase({
      name: unquoted(name),
      status,
      durationMs,
      message,
      location,
      details: text?.text,
    });
    return true;
  }
}
