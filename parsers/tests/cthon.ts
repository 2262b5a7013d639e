/**
 * The Connectathon NFS tests: basic, general, special and locking. The first failure ends a run.
 *
 *     Starting BASIC tests: test directory /mnt/nfs/ci.test (arg: -t)
 *     ./test1: File and directory creation test
 *         created 155 files 62 directories 5 levels deep in 0.40 seconds
 *         ./test1 ok.
 *     ./test2: File and directory removal test
 *         ./test2: (/mnt/nfs/ci.test) unlink file.3 failed : Stale file handle
 *     basic tests failed
 */
import {
  type Case,
  type LineResult,
  Parser,
  type Status,
  type SuiteType,
  type TableWriter,
  TextBlock,
  UNCLAIMED,
} from '../../src/api/index.js';
import { indented } from '../support/text/margin.js';

/** Every pattern is for a line without its indentation. */
const START =
  /^(?:Starting (?=BASIC|LOCKING))?(?<group>BASIC|GENERAL|SPECIAL|LOCKING) (?:tests: test|TESTS:) directory /;
const PASSED = /^(?:Congratulations, you passed the (?:basic|locking) tests|(?:General|Special) tests complete)/;
const FAILED = /^(?:(?:basic|general|special|lock) tests failed$|Tests failed, leaving \S{1,1000} mounted)/;
const RUNS_ALL = /^sh \.\/runtests +-a\b/;
const ALL_DONE = /^All tests completed/;

/** A test's errors begin as its title does, but go on with the directory in brackets. */
const BASIC_TITLE = /^\.\/(?<name>test\d[ab]?): (?!\()/;
const BASIC_OK = /^\.\/test\d[ab]? ok\./;
const TITLES: Record<string, RegExp> = {
  general: /^(?<name>Small Compile|Tbl|Nroff|Large Compile|Four simultaneous large compiles|Makefile)$/,
  special:
    /^(?<name>(?:second )?check for [^.]+|test (?:exclusive|negative|rename|truncate|holey|rewind|telldir|freesp|statfs)[^,.]*|write\/read .+)/,
};
const TIMING =
  /^(?<operation>.{1,200}) in (?<seconds>\d{1,9}\.\d{1,3}) {1,2}seconds(?: \((?<rate>-?\d{1,15}) bytes\/sec\))?/;
const REAL_TIME = /^(?<seconds>\d{1,9}\.\d{1,3}) \([\d.]{1,12}\) real\b/;

const LOCK_PROGRAM = /^Testing (?<program>(?:non-)?native .{1,20}LFS) locking/;
const LOCK_TITLE = /^Test #\d{1,3} - /;
const LOCK_CHECK =
  /^(?<who>Parent|Child): {1,2}(?<id>\d{1,3}\.\d{1,3}) {1,2}- (?<call>\w{1,10}) .{0,50}\] (?<word>PASSED|WARNING|FAILED)/;
const LOCK_REMARK = /^(?:Parent|Child): {1,2}\*\*\*\* (?<remark>.*)/;
const LOCK_TOTALS =
  /^\*\* {1,2}(?:PARENT|CHILD) pass \d{1,9} results: (?<passed>\d{1,9})\/\d{1,9} pass, (?<warned>\d{1,9})\/\d{1,9} warn, (?<failed>\d{1,9})\/\d{1,9} fail/;

const GROUPS = ['basic', 'general', 'special', 'locking'];
const LOCK_STATUS: Record<string, Status> = { PASSED: 'passed', WARNING: 'inconclusive', FAILED: 'failed' };

const SIGNATURES = [RUNS_ALL, START, BASIC_TITLE, LOCK_CHECK, LOCK_TOTALS, FAILED];

export class CthonParser extends Parser {
  static override format = 'cthon';
  static override description = 'Connectathon NFS tests (cthon04): basic, general, special and locking';
  static override type: SuiteType = 'standards';
  static override endMarker = 'the last group of tests has ended';
  static override detect = [...SIGNATURES, indented(SIGNATURES)];

  /** `between`: a group has passed. */
  #state: 'before' | 'running' | 'between' | 'failed' = 'before';
  #group = '';
  #runsAll = false;
  #open: Case | undefined;
  /** Of the open test, or else of the group's set-up. */
  #output = new TextBlock();
  #lockProgram = '';
  #lockCheck: Case | undefined;
  #timings: TableWriter | undefined;

  parseLine(line: string): LineResult {
    const text = line.trim();
    const group = START.exec(text)?.groups?.group?.toLowerCase();
    if (group) return this.#startGroup(group);
    if (FAILED.test(text)) return this.#fail(text);
    if (this.#state === 'before') {
      this.#runsAll ||= RUNS_ALL.test(text);
      if (BASIC_TITLE.test(text)) this.#startGroup('basic');
      else if (LOCK_CHECK.test(text) || LOCK_TOTALS.test(text)) this.#startGroup('locking');
      else return RUNS_ALL.test(text) ? undefined : UNCLAIMED;
    } else if (this.#state !== 'running' || RUNS_ALL.test(text)) {
      if (this.#state !== 'between' || !ALL_DONE.test(text)) return UNCLAIMED;
      return this.markComplete();
    }
    if (PASSED.test(text)) this.#pass();
    else if (!(this.#group === 'locking' ? this.#takeLocking(text) : this.#takeTest(text))) this.#output.add(text);
  }

  override endRun(): void {
    if (this.#open) this.markIncomplete(`${this.#open.name} did not finish`);
  }

  #startGroup(group: string): LineResult {
    const goesOn = this.#state === 'between' && GROUPS.indexOf(group) > GROUPS.indexOf(this.#group);
    if (this.#state !== 'before' && !goesOn) return UNCLAIMED;
    this.startSection();
    this.#state = 'running';
    this.#group = group;
    this.#output = new TextBlock();
  }

  #pass(): void {
    this.#closeTest('passed');
    this.#state = 'between';
    if (!this.#runsAll || this.#group === 'locking') this.markComplete();
  }

  #fail(text: string): void {
    if (this.#state === 'failed') return;
    if (this.#open) this.#closeTest('failed');
    else if (this.numFailed === 0) this.addError(text, { details: this.#output.text });
    this.#state = 'failed';
    this.markComplete();
  }

  #takeTest(text: string): boolean {
    const isBasic = this.#group === 'basic';
    const name = (TITLES[this.#group] ?? BASIC_TITLE).exec(text)?.groups?.name;
    if (name && name !== this.#open?.name) {
      // Only the basic tests say that they have passed. The others have when the next begins.
      this.#closeTest(isBasic ? 'failed' : 'passed');
      this.#open = { name, suite: this.#group, status: 'passed', logLine: this.lineNumber };
    } else if (isBasic && BASIC_OK.test(text)) this.#closeTest('passed');
    else if (this.#open && text.startsWith('skipping test')) {
      Object.assign(this.#open, { status: 'skipped', message: text });
    } else return this.#open !== undefined && this.#takeTiming(text, this.#open);
    return true;
  }

  #takeTiming(text: string, test: Case): boolean {
    // Looking for the unit first saves two fifths of a long failure's time.
    const timing = text.includes(' seconds') ? TIMING.exec(text) : null;
    const { operation = null, seconds, rate } = (timing ?? REAL_TIME.exec(text))?.groups ?? {};
    if (!seconds) return false;
    test.durationMs = (test.durationMs ?? 0) + Number(seconds) * 1000;
    this.#timings ??= this.addTable('timings', [
      'test',
      'operation',
      { name: 'time', units: 'seconds' },
      { name: 'rate', units: 'bytes/sec' },
    ]);
    // A rate is negative where it has overflowed.
    this.#timings.addRow([test.name, operation, Number(seconds), Number(rate) >= 0 ? Number(rate) : null]);
    return true;
  }

  #closeTest(status: 'passed' | 'failed'): void {
    const test = this.#open;
    const details = this.#output.text;
    this.#open = undefined;
    this.#output = new TextBlock();
    if (!test) return;
    const lines = details.split('\n');
    const message = lines.find((line) => line.startsWith(`./${test.name}: `)) ?? lines.at(-1);
    this.addCase(status === 'failed' ? { ...test, status, message, details } : test);
  }

  /** The cases are the checks, since they are what the totals count. */
  #takeLocking(text: string): boolean {
    const check = LOCK_CHECK.exec(text)?.groups;
    const remark = LOCK_REMARK.exec(text)?.groups?.remark;
    const totals = LOCK_TOTALS.exec(text)?.groups;
    const program = LOCK_PROGRAM.exec(text)?.groups?.program;
    if (check) {
      const { who, id, call, word = '' } = check;
      const suite = this.#lockProgram ? `locking > ${this.#lockProgram}` : 'locking';
      const one: Case = { name: `${id} ${who} ${call}`, suite, status: LOCK_STATUS[word] ?? 'failed' };
      this.#lockCheck = one.status === 'passed' ? undefined : this.draftCase(one);
      if (!this.#lockCheck) this.addCase(one);
    } else if (remark && this.#lockCheck) this.#lockCheck.message ??= remark;
    else if (totals) {
      const { passed, warned, failed } = totals;
      this.addTotals({ passed: Number(passed), failed: Number(failed), inconclusive: Number(warned) });
    } else if (program) this.#lockProgram = program;
    else if (LOCK_TITLE.test(text)) this.#output = new TextBlock();
    else return false;
    return true;
  }
}
