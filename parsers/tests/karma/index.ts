/**
 * Karma, with the progress, dots, spec and mocha reporters. A test counts once in each browser.
 *
 *     23 12 2026 18:33:37.708:INFO [karma-server]: Karma v6.4.4 server started at http://localhost:9876/
 *     23 12 2026 18:33:41.193:INFO [Firefox 120.0 (Linux)]: Connected on socket CbNt3 with id 2720334
 *     Firefox 120.0 (Linux): Executed 2 of 3 (skipped 1) SUCCESS (0.279 secs / 0.011 secs)
 *     TOTAL: 2 SUCCESS
 */
import { type LineResult, Parser, UNCLAIMED } from '../../../src/api/index.js';
import { takeCoverage } from '../../support/runners/coverage.js';
import { Interruption } from '../../support/runners/interruption.js';
import { Ending, type Proposal } from '../../support/runners/js/ending.js';
import { parseDuration } from '../../support/text/duration.js';
import { BROWSER, Browsers, PROGRESS, type Progress } from './browsers.js';
import { KarmaResults } from './results.js';

const TIME = String.raw`(?:\d\d \d\d \d{4} \d\d:\d\d:\d\d\.\d{3}:)?`;
const BANNER = new RegExp(String.raw`^${TIME}INFO \[karma(?:-server)?\]: Karma v(?<version>[\w.-]{1,30}) server`);
const NO_START = new RegExp(String.raw`^${TIME}ERROR \[karma-server\]: `);
const FAILURE = new RegExp(`^${BROWSER} .{1,2000} FAILED$`);
/** Dots, or the progress of a bundler, may stand before it. */
const LOGGED = /(?<level>INFO|ERROR) \[(?<source>[^[\]]{1,200})\]: (?<text>.+)/;
const LAUNCHING = /^Launching browsers? (?<names>.{1,2000}) with /;
const TOTAL = /^TOTAL: (?:(?<failed>\d{1,9}) FAILED, )?(?<passed>\d{1,9}) SUCCESS$/;
const START = /^START:$/;
const FINISHED = /^Finished in (?<time>[\d. a-z]{1,40}) \/ /;
const SUMMARY = /^\S (?<count>\d{1,9}) tests? (?<word>completed|skipped|slow|failed)$/;
/** With one of these as its only reporter, Karma leaves the results to their own format. */
const OTHER_FORMAT = /^ ?##teamcity\[test|^TAP version \d/;

export class KarmaParser extends Parser {
  static override format = 'karma';
  static override description = 'Karma, also under ng test: the progress, dots, spec and mocha reporters';
  static override endMarker = "every browser's last count";
  static override detect = [BANNER, NO_START, PROGRESS, FAILURE, START];

  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    return START.test(line) && earlier.at(-1) ? false : 0;
  }

  readonly #ending = new Ending(this);
  readonly #browsers = new Browsers();
  readonly #results = new KarmaResults(this, this.#browsers, this.#ending);
  readonly #interruption = new Interruption();
  /** `unsure`: no line but `START:` yet, which is all that karma-mocha-reporter begins with. */
  #state: 'unsure' | 'running' | 'summary' | 'recap' | 'ended' = 'unsure';
  /** The totals over all browsers, where a reporter gives them. */
  #stated: Proposal | undefined;
  #version: string | undefined;
  #complaint: { message: string; logLine: number } | undefined;
  #previous = '';

  parseLine(line: string): LineResult {
    const result = this.#route(line);
    if (line !== '') this.#previous = line;
    if (this.#state === 'unsure' && result !== UNCLAIMED && !START.test(line)) this.#state = 'running';
    return result;
  }

  override endRun(): void {
    if (this.#state === 'unsure') this.discard();
    else this.#judge();
  }

  #judge(): void {
    const { all, haveFinished, totals } = this.#browsers;
    const broken = all.find(({ word }) => word === 'ERROR' || word === 'DISCONNECTED');
    const isOver = this.#stated?.passed !== undefined || haveFinished;
    this.#results.end(isOver && !broken);
    if (this.#complaint && !isOver) this.addError(this.#complaint.message, { logLine: this.#complaint.logLine });
    if (this.#version) this.setProperty('version', this.#version);
    // Before version 4, a failed test is an ERROR too.
    if (broken && (broken.word === 'DISCONNECTED' || broken.failed === 0))
      this.markFailed(`${broken.browser} ended with ${broken.word}`);
    else if (isOver && all.length > 0 && all.every((one) => one.executed + one.skipped === 0)) {
      this.markFailed('there are no tests');
    }
    const isDoubtful = !isOver || (!this.#stated && all.length < this.#browsers.planned);
    if (isOver || all.length > 0) this.#ending.totals = { ...totals, ...this.#stated, isDoubtful };
    this.#ending.settle();
  }

  #route(line: string): LineResult {
    if (this.#state === 'unsure' && this.#interruption.other(line)) return UNCLAIMED;
    if (this.#state === 'recap' && this.#results.takeRecap(line)) return;
    if (this.#state === 'summary' && this.#takeSummary(line)) return;
    if (this.#state === 'summary' || this.#state === 'recap') this.#state = 'ended';
    const isEnded = this.#state === 'ended';
    if (START.test(line) || BANNER.test(line))
      return isEnded || this.#interruption.isOpen ? UNCLAIMED : this.#log(line);
    const progress = this.#browsers.read(line);
    if (isEnded && (progress ? this.#browsers.isAnew(progress, this.#stated !== undefined) : FAILURE.test(line)))
      return UNCLAIMED;
    // The exit code is settled with the totals. A page that reloads as the browser closes does not change it.
    const isSettled = isEnded && this.#stated !== undefined;
    if (this.#results.takeFailure(line, isSettled) || (progress && isSettled)) return;
    if (progress) return this.#progress(progress);
    if (this.#takeTotal(line)) return;
    if (LOGGED.test(line) && this.#state !== 'unsure') this.#log(line);
    if (NO_START.test(line)) return this.#log(line);
    if (isEnded) return takeCoverage(this, line) ? undefined : UNCLAIMED;
    if (this.#results.takeLeaf(line)) return this.#interruption.resume();
    if (OTHER_FORMAT.test(line) && this.#browsers.all.length === 0) this.#state = 'unsure';
    return this.#state === 'unsure' ? UNCLAIMED : this.#interruption.other(line);
  }

  #log(line: string): void {
    this.#version ??= BANNER.exec(line)?.groups?.version;
    const { level, source = '', text = '' } = LOGGED.exec(line)?.groups ?? {};
    const launched = LAUNCHING.exec(text)?.groups?.names;
    if (launched) this.#browsers.planned = launched.split(', ').length;
    else if (text.startsWith('Connected on socket ')) this.#browsers.connect(source);
    else if (level === 'ERROR' && source.includes('coverage')) this.addError(text);
    else if (level === 'ERROR') this.#complaint ??= { message: text, logLine: this.lineNumber };
  }

  #progress(progress: Progress): void {
    this.#browsers.update(progress);
    const { haveFinished, all, planned } = this.#browsers;
    this.#state = haveFinished && all.length >= planned ? 'ended' : 'running';
    this.#interruption.resume();
  }

  #takeTotal(line: string): boolean {
    const { passed, failed = 0 } = TOTAL.exec(line)?.groups ?? {};
    const time = line === 'SUMMARY:' ? FINISHED.exec(this.#previous)?.groups?.time : undefined;
    if (time) {
      this.#stated = { ms: parseDuration(time), skipped: this.numSkipped, failed: this.#ending.held.length };
      this.#state = 'summary';
    } else if (passed && (this.#browsers.haveFinished || this.#browsers.read(this.#previous))) {
      this.#stated = { passed: Number(passed), failed: Number(failed) };
      this.#state = 'ended';
    } else return false;
    return true;
  }

  #takeSummary(line: string): boolean {
    const { count, word } = SUMMARY.exec(line)?.groups ?? {};
    if (word && word !== 'slow')
      Object.assign(this.#stated ?? {}, { [word === 'completed' ? 'passed' : word]: Number(count) });
    if (line === 'FAILED TESTS:') this.#state = 'recap';
    return word !== undefined || line === '' || this.#state === 'recap';
  }
}
