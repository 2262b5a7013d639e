/**
 * `bun test`. A failure's text comes before its result.
 *
 *     bun test v1.5.0 (9749a871a)
 *
 *     oven.test.ts:
 *     (pass) oven > heats [0.06ms]
 *     TypeError: no handle
 *           at <anonymous> (oven.test.ts:6:56)
 *     (fail) oven > opens [0.15ms]
 *
 *      1 pass
 *      1 fail
 *     Ran 2 tests across 1 file. [31.00ms]
 */
import { type Case, type LineResult, Parser, type Status, UNCLAIMED } from '../../src/api/index.js';
import { FailureText } from '../support/runners/failure-text.js';
import { Interruption } from '../support/runners/interruption.js';
import { Ending } from '../support/runners/js/ending.js';
import { ownFrame } from '../support/runners/js-stack.js';
import { parseDuration } from '../support/text/duration.js';

const BANNER = /^bun test v(?<version>\d[\w.+-]{0,40})(?: \(|$)/;
const FILE = /^(?:::group::)?(?<file>[^\s:][^:]{0,500}\.[cm]?[jt]sx?):$/;
/** Output that lacks its line end stands before the mark. */
const RESULT = /\((?<word>pass|fail|skip|todo)\) |^(?<symbol>[✓✗»✎]) /;
const TIMED_RESULT = /^\((?:pass|fail)\) .{1,1000} \[[\d.]{1,12}m?s\]$/;
const RESULT_TAIL = /(?: \(attempt (?<attempt>\d{1,4})\))?(?: \[(?<time>[\d.]{1,12}m?s)\])?$/;
const CODE_FRAME = /^ {0,8}\d{1,9} \| /;
const ERROR = /^(?:error|\w{0,60}(?:Error|Exception))(?::.*)?$/m;
const REMARK = /^ {2}\^ (?<message>(?:this test|a \w{1,20}[/ ]).+)/;
const UNHANDLED = '# Unhandled error between tests';
const RULE = '-'.repeat(31);
const RECAP = /^\d{1,9} tests (?:skipped|todo|failed):$/;
const COUNT = /^ {0,9}(?<count>\d{1,9}) (?<word>pass|fail|skip|todo|error)s?$/;
const COVERAGE = /^All files {1,500}\| {1,9}[\d.]{1,9} \| {1,9}(?<percent>[\d.]{1,9}) \|/;
const RAN = /^Ran \d{1,9} tests? across \d{1,9} files?\b[^[]{0,40}(?:\[(?<time>[\d.]{1,12}m?s)\])?$/;

/** Room for a failure's text between a file's name and its first result. */
const MAX_PREAMBLE = 100;

const STATUS: Record<string, Status> = { pass: 'passed', '✓': 'passed', fail: 'failed', '✗': 'failed' };

export class BunTestParser extends Parser {
  static override format = 'bun-test';
  static override description = "Bun's test runner, with the default and dots reporters";
  static override endMarker = 'the totals';
  static override detect = [BANNER, TIMED_RESULT, RAN];

  /** The banner alone goes to the standard output, so a log of the standard error lacks it. */
  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    if (BANNER.test(line)) return 0;
    const latest = earlier.slice(-MAX_PREAMBLE);
    const start = latest.findLastIndex((one) => FILE.test(one) || (RAN.test(line) && one.endsWith(' pass')));
    return start < 0 ? !RAN.test(line) && 0 : latest.length - start;
  }

  readonly #ending = new Ending(this);
  readonly #interruption = new Interruption();
  readonly #text = new FailureText(this, { locate: ownFrame, summarise: (details) => ERROR.exec(details)?.[0] });
  #state: 'running' | 'recap' | 'ended' = 'running';
  /** With colours the marks are symbols, which tests like to print too. The first sure result shows which it is. */
  #marks: 'words' | 'symbols' | undefined;
  #file = '';
  /** Takes the text that precedes a result. */
  #evidence: Case | undefined;
  #lastFailed: Case | undefined;
  #counts: Record<string, number> = {};
  #isRuled = false;
  #banners = 0;

  parseLine(line: string): LineResult {
    const version = BANNER.exec(line)?.groups?.version;
    // Only a banner could show that later results are another run's.
    if (this.#state === 'ended' && (version || this.#banners === 0)) return UNCLAIMED;
    if (version && this.#interruption.isOpen) return UNCLAIMED;
    if (version) {
      this.#banners++;
      return this.setProperty('version', version);
    }
    if (this.#takeResult(line) || this.#takeTotals(line)) return this.#interruption.resume();
    if (this.#state === 'ended') return UNCLAIMED;
    const file = FILE.exec(line)?.groups?.file;
    const remark = REMARK.exec(line)?.groups?.message;
    const coverage = COVERAGE.exec(line)?.groups?.percent;
    if (file) this.#file = file;
    else if (remark && this.#lastFailed && this.#state === 'running')
      Object.assign(this.#lastFailed, { message: remark, details: remark });
    else if (coverage) this.setProperty('coverage', Number(coverage));
    else if (RECAP.test(line)) this.#state = 'recap';
    else return this.#other(line);
  }

  override endRun(): void {
    this.#text.close();
    this.#ending.settle();
  }

  #takeResult(line: string): boolean {
    const result = CODE_FRAME.test(line) ? null : RESULT.exec(line);
    const { word, symbol } = result?.groups ?? {};
    if (!result || (result.index > 0 && word !== 'pass')) return false;
    if (this.#state === 'ended' && (symbol || result.index > 0)) return false;
    const text = line.slice(result.index + result[0].length);
    const tail = RESULT_TAIL.exec(text);
    if (word || tail?.groups?.time) this.#marks ??= word ? 'words' : 'symbols';
    if (symbol && this.#marks !== 'symbols') return false;
    if (this.#state === 'recap') return true;
    const titles = text.slice(0, tail?.index).split(' > ');
    const status = STATUS[word ?? symbol ?? ''] ?? 'skipped';
    const retries = Number(tail?.groups?.attempt) - 1 || undefined;
    this.#text.close();
    const evidence = status === 'failed' || retries ? this.#evidence : undefined;
    const name = titles.pop() ?? '';
    const suite = [this.#file, ...titles].filter(Boolean).join(' > ');
    const one = { ...evidence, name, suite, status, retries, durationMs: parseDuration(tail?.groups?.time) };
    if (status !== 'failed') this.addCase(one);
    // A failure that nothing explains may be a test's output.
    else this.#lastFailed = evidence ? this.draftCase(one) : this.#ending.hold(one);
    // Any totals so far were a test's.
    this.#evidence = this.#ending.totals = undefined;
    this.#state = 'running';
    this.#counts = {};
    return true;
  }

  #takeTotals(line: string): boolean {
    const { count, word } = COUNT.exec(line)?.groups ?? {};
    if (word === 'pass') this.#counts = {};
    if (word) this.#counts[word] = Number(count);
    if (line.startsWith('Bailed out after ')) {
      this.markFailed(line);
      this.#state = 'ended';
    }
    const ran = RAN.exec(line);
    const { pass, fail, skip = 0, todo = 0, error = 0 } = this.#counts;
    if (!ran || pass === undefined || fail === undefined) return false;
    // Quiet reporters name no pass, and the others each one. Any more are those of an earlier run that was killed.
    const named = this.#marks === 'words' ? this.numPassed : 0;
    const isDoubtful = pass > named ? named > 0 : pass < named && this.#banners > 1;
    const ms = parseDuration(ran.groups?.time);
    this.#ending.totals = { passed: pass, failed: fail, skipped: skip + todo, ms, isDoubtful };
    this.#text.close();
    if (error > 0 && this.numErrors === 0 && !isDoubtful) this.addError('Unhandled error between tests');
    this.#state = 'ended';
    this.#counts = {};
    return true;
  }

  #other(line: string): LineResult {
    if (line === UNHANDLED) {
      this.#text.close();
      this.#evidence = undefined;
      this.#text.openProblem('error', line.slice(2), this.#file ? { file: this.#file } : undefined);
    } else if (line === RULE && !this.#evidence) {
      // The first rule opens an unhandled error, and the second ends it.
      if (this.#isRuled) this.#text.close();
      this.#isRuled = !this.#isRuled && this.#text.isOpen;
    } else {
      if (!this.#text.isOpen && (CODE_FRAME.test(line) || ERROR.test(line))) {
        this.#evidence = { name: '', status: 'failed' };
        this.#text.openCase(this.#evidence);
      }
      if (!line.startsWith('::')) this.#text.add(line);
      return this.#interruption.other(line);
    }
  }
}
