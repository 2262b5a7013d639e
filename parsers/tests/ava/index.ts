/**
 * AVA's verbose reporter, the default in CI. Once a test has failed, the totals leave out those that passed.
 *
 *       ✔ post › stamps
 *       ✘ [fail]: post › sorts Error thrown in test
 *       ─
 *
 *       post › sorts
 *       …
 *       ─
 *
 *       1 test failed
 */
import { type Case, type LineResult, Parser, UNCLAIMED } from '../../../src/api/index.js';
import { followsCommand } from '../../support/runners/command.js';
import { takeCoverage } from '../../support/runners/coverage.js';
import { FailureText } from '../../support/runners/failure-text.js';
import { Interruption, isShellLine } from '../../support/runners/interruption.js';
import { Ending, MAX_HELD } from '../../support/runners/js/ending.js';
import { Sequel } from '../../support/runners/sequel.js';
import { wordedCounts } from '../../support/runners/worded-counts.js';
import { parseDuration } from '../../support/text/duration.js';
import { AVA_STYLE } from './failure.js';

const RESULT = /^ {2}(?:(?<passed>[✔√])|(?<failed>[✘✖×])|-(?= \[[st])) (?:\[(?<tag>[a-z ]{4,15})\]:? )?(?<text>.+)/;
const TAGGED = /^ {2}(?:[✘×] \[(?:fail|unexpected pass)\]:|[✔√] \[expected fail\]|- \[(?:skip|todo)\]) /;
const PREFIXED = /^ {2}. [\w.-]{1,200} › /;
const DURATION = / \((?<time>[\d.]{1,9}m?s|\d{1,9}m [\d.]{1,9}s)\)$/;
const THROWN = /^ {2}(?:Uncaught exception|Unhandled rejection) in \S{1,500}$/;
const PROBLEM =
  /^ {2}[✘✖×] (?:No tests found in |Couldn[’']t find any (?:files to test|matching tests)|Timed out while running tests|Exiting due to |Internal error|Error in shared worker|\d{1,9} tests? remaining in |\S{1,500} exited (?:with a non-zero exit code|due to ))/;
const RULE = /^ {2}─$/;
const TOTAL =
  /^ {2}\d{1,9} (?:tests? (?:passed|failed|skipped|todo|remained pending after a timeout)|hooks? failed|known failures?|unhandled rejections?|uncaught exceptions?)(?: \[[\d:]{8}\])?$/;
/** A heading is sought among the next few failures, since a test may have printed some of them. */
const MAX_SOUGHT = 10;
/** More lines than the totals have. */
const MAX_TOTALS = 12;

function named(title: string): Pick<Case, 'name' | 'suite'> {
  const parts = title.split(' › ');
  return { name: parts.pop() ?? '', suite: parts.join(' > ') };
}

/** A result that does not show whose it is. */
function isBare(line: string): boolean {
  return RESULT.test(line) && !TAGGED.test(line) && !PREFIXED.test(line) && !PROBLEM.test(line);
}

export class AvaParser extends Parser {
  static override format = 'ava';
  static override description = "AVA's verbose reporter, its default in CI";
  static override endMarker = 'the totals';
  static override detect = [/^ {2}[✔√✘✖×] \S/, TAGGED, THROWN, RULE, TOTAL];

  /** There is no banner, and many tools print check marks. */
  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    const isSure = TAGGED.test(line) || THROWN.test(line) || PROBLEM.test(line);
    const isEnd = RULE.test(line) || (TOTAL.test(line) && earlier.at(-1) === '');
    const isFirst = earlier.at(-1) === '' && RESULT.test(line);
    const isHinted = isFirst && (PREFIXED.test(line) || followsCommand(earlier, /[ /]ava(?: |$)/));
    if (!isSure && !isEnd && !isHinted) return false;
    const floor = isHinted ? earlier.length : earlier.findLastIndex(isShellLine);
    const first = earlier.findIndex((one, at) => at > floor && RESULT.test(one));
    return first < 0 ? !isEnd && 0 : earlier.length - first;
  }

  readonly #ending = new Ending(this);
  readonly #interruption = new Interruption();
  readonly #sequel = new Sequel();
  readonly #text = new FailureText(this, AVA_STYLE);
  /** The line of a failure runs its title and its message together, which only the heading tells apart. */
  readonly #unexplained: { text: string; draft: Case }[] = [];
  #state: 'running' | 'failures' | 'totals' | 'ended' = 'running';
  readonly #named = { passed: 0, skipped: 0, known: 0 };
  #totals: string[] = [];
  #previous = '';

  parseLine(line: string): LineResult {
    const result = this.#route(line);
    this.#previous = line;
    return result;
  }

  override endRun(): void {
    this.#text.close();
    this.#ending.settle();
    this.#sequel.settle(this);
    const thrown = this.#totals.find((one) => / un\w{1,9} | pending /.test(one));
    if (thrown && this.numErrors === 0) this.addError(thrown.trim());
  }

  #route(line: string): LineResult {
    if (
      this.#state !== 'ended' &&
      TOTAL.test(line) &&
      (this.#previous === '' || RULE.test(this.#previous) || this.#state === 'totals')
    ) {
      this.#text.close();
      this.#totals = this.#state === 'totals' ? [...this.#totals.slice(-MAX_TOTALS), line] : [line];
      this.#state = 'totals';
      return this.#count(false);
    }
    if (this.#state === 'totals') {
      this.#count(!/^ {2}\d/.test(line));
      this.#state = this.#ending.totals?.isDoubtful || RESULT.test(line) ? 'running' : 'ended';
    }
    // Before version 3.9, the failures follow the totals.
    if (this.#state !== 'running' && this.#takeFailure(line)) return;
    // The run was killed, and AVA has started again.
    if (this.#interruption.isOpen && this.#previous === '' && RESULT.test(line)) this.#state = 'ended';
    if (this.#state === 'ended') return this.#afterTotals(line);
    if (RULE.test(line)) this.#state = 'failures';
    else if (THROWN.test(line)) this.#text.openProblem('error', line.trim());
    else if (PROBLEM.test(line)) {
      this.#text.close();
      this.addError(line.slice(4));
    } else if (!this.#takeResult(line)) {
      this.#text.add(line);
      return this.#interruption.other(line);
    }
  }

  #afterTotals(line: string): LineResult {
    if (takeCoverage(this, line)) return;
    // AVA opens with one blank line, and Mocha with two.
    if (line === '' && this.#previous === '') this.#sequel.dismiss();
    if (this.#ending.totals) this.#sequel.see(isBare(line) ? { count: 1, rest: '' } : { count: 0, rest: line });
    return UNCLAIMED;
  }

  #takeResult(line: string): boolean {
    const { passed, failed, tag, text } = RESULT.exec(line)?.groups ?? {};
    if (!text) return false;
    this.#text.close();
    const isTagged = TAGGED.test(line);
    const title = isTagged ? text : line.slice(4).trimEnd();
    if (failed) {
      const draft = this.#ending.hold({ ...named(title), status: 'failed' });
      if (this.#unexplained.length < MAX_HELD) this.#unexplained.push({ text: title, draft });
    } else if (isTagged) {
      this.addCase({ ...named(title), status: 'skipped', rawStatus: tag === 'skip' ? undefined : tag });
      this.#named[passed ? 'known' : 'skipped']++;
    } else if (passed) {
      const timed = DURATION.exec(title);
      const durationMs = parseDuration(timed?.groups?.time);
      this.addCase({ ...named(title.slice(0, timed?.index)), status: 'passed', durationMs });
      this.#named.passed++;
    }
    // Any totals so far were a test's.
    this.#ending.totals = undefined;
    this.#totals = [];
    this.#state = 'running';
    this.#interruption.resume();
    return true;
  }

  #takeFailure(line: string): boolean {
    const title = this.#previous === '' && /^ {2}\S/.test(line) ? line.trim() : undefined;
    const sought = title ? this.#unexplained.slice(0, MAX_SOUGHT) : [];
    const exact = sought.findIndex(({ text }) => text === title);
    const at = sought.findIndex(({ text }, index) => index === exact || text.startsWith(`${title} `));
    const draft = at < 0 ? undefined : this.#unexplained.splice(at, 1)[0]?.draft;
    if (draft) this.#text.openCase(Object.assign(draft, named(title ?? '')));
    else if (RULE.test(line) || (line !== '' && !line.startsWith('  '))) this.#text.close();
    else this.#text.add(line);
    return this.#text.isOpen;
  }

  /** `isWhole`: another line has followed the totals, so that no cut has taken any of them. */
  #count(isWhole: boolean): void {
    const count = wordedCounts(this.#totals.join('\n'));
    const failed = count('tests failed', 'hooks failed');
    const known = count('known failures');
    const skipped = count('tests skipped', 'tests todo') + known;
    // Before version 5, a known failure is marked like a pass.
    const passed = failed ? Math.max(0, this.#named.passed + this.#named.known - known) : count('tests passed');
    const isDoubtful = passed > this.#named.passed || (!isWhole && skipped < this.#named.skipped + this.#named.known);
    const inconclusive = count('tests remained pending after a timeout');
    this.#ending.totals = { passed, failed, skipped, inconclusive, isDoubtful };
  }
}
