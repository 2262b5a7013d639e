/**
 * The `check` script of xfstests (fstests).
 *
 *     FSTYP         -- ext4
 *     generic/001 4s ...  3s
 *     generic/002       [not run] this test needs a scratch device
 *     generic/003       - output mismatch (see results/generic/003.out.bad)
 *     Ran: generic/001 generic/002 generic/003
 *     Not run: generic/002
 *     Failures: generic/003
 *     Failed 1 of 3 tests
 */
import { type Case, type LineResult, Parser, type SuiteType, TextBlock, UNCLAIMED } from '../../src/api/index.js';
import { indented, Margin } from '../support/text/margin.js';

const GROUP = '(?:generic|shared|xfs|ext4|btrfs|overlay|nfs|cifs|ceph|f2fs|ocfs2|tmpfs|udf|perf|selftest)';
const SETTING = /^(?<key>SECTION|FSTYP|PLATFORM|MKFS_OPTIONS|MOUNT_OPTIONS)[ \t]{1,20}-- (?<value>.*)/;
/** With the time that it took last. Tests had no group before 2013. */
const TEST = /^(?<name>(?:[a-z][a-z\d]{1,15}\/\d{3,4}(?:-[\w-]{1,100})?|\d{3}))(?:[ \t]+\d{1,9}s \.\.\.|(?=\s|$))/;
const CLOCKS = /^(?:\s{0,20}\[\d\d:\d\d:\d\d\]){1,2}/;
const TOOK = /^(?<seconds>\d{1,9})s$/;
const NOT_RUN = '[not run]';
const FAILURE = /\[failed, exit status \d|- output mismatch|\[dumped core\]|- no qualified output|^_check_\w{1,40}: /;
const LIST = /^(?<list>Ran|Not run|Failures):(?<names>.*)/;
const TOTALS = /^(?:Passed all|Failed (?<failed>\d{1,9}) of) (?<tests>\d{1,9}) tests\s*$/;
const GAVE_UP = /^(?:check: failed to |common\/(?:rc|config): )/;
const SIGNATURES = [
  /^(?:FSTYP|SECTION)[ \t]{1,20}-- \S/,
  new RegExp(String.raw`^${GROUP}/\d{3,4}[ \t]{1,20}(?:\d{1,9}s\b|\[(?:not run|failed)|- output|_check_)`),
  new RegExp(String.raw`^(?:Ran|Failures): ${GROUP}/\d{3}`),
];

interface Running {
  result: Case;
  output: TextBlock;
}

export class XfstestsParser extends Parser {
  static override format = 'xfstests';
  static override description = "xfstests' check script, with or without sections and timestamps";
  static override type: SuiteType = 'regression';
  static override endMarker = 'the totals line';
  static override detect = [...SIGNATURES, indented(SIGNATURES), /^Failed \d{1,9} of \d{1,9} tests\s*$/];

  readonly #margin = new Margin(XfstestsParser.detect);
  /** `recap`: after the last section, each one's lists and totals come again. */
  #state: 'before' | 'header' | 'tests' | 'lists' | 'ended' | 'recap' = 'before';
  #section: string | undefined;
  #hasShownTests = false;
  #running: Running | undefined;
  /** Tests of this section that have failed or have not said how they ended. */
  readonly #doubtful = new Map<string, Case>();
  #notRun = 0;
  readonly #lists = new Map<string, string[]>();
  #lastList: string[] = [];

  parseLine(whole: string): LineResult {
    const line = this.#margin.strip(whole);
    const setting = SETTING.exec(line)?.groups;
    if (setting) return this.#takeSetting(setting.key ?? '', setting.value?.trim() ?? '');
    if (line.startsWith('=====') && this.#state === 'header' && this.#hasShownTests) {
      this.#state = 'recap';
      this.markComplete();
    }
    const list = LIST.exec(line)?.groups;
    const totals = TOTALS.exec(line)?.groups;
    if (this.#state === 'recap') {
      if (totals?.failed && this.numFailed === 0) this.markFailed(`tests failed in the section ${this.#section}`);
      return list || totals ? undefined : UNCLAIMED;
    }
    if (this.#state === 'ended') return UNCLAIMED;

    if (totals) this.#sumUp(Number(totals.tests), Number(totals.failed ?? 0));
    else if (list) this.#startList(list.list ?? '', list.names ?? '');
    else if (line.startsWith('Interrupted!')) this.markIncomplete('the run was interrupted');
    else if (this.#state === 'lists') this.#extendList(line);
    else return this.#takeTests(line);
  }

  override endRun(): void {
    this.#closeLastTest();
    this.#applyLists();
  }

  #takeSetting(key: string, value: string): LineResult {
    const state = this.#state;
    if (key === 'SECTION' && state !== 'tests' && state !== 'lists') {
      if (state === 'ended' || state === 'recap') this.startSection();
      this.#section = value;
    } else if (state !== 'before' && state !== 'header') return UNCLAIMED;
    else if (key === 'PLATFORM') {
      const [platform, , kernel] = value.split(' ', 3);
      this.setComponent({ platform, kernel });
    } else this.setProperty(this.#section ? `${this.#section} ${key}` : key, value);
    this.#state = 'header';
  }

  #takeTests(line: string): LineResult {
    const test = TEST.exec(line);
    const name = test?.groups?.name;
    if (!test || !name || !(name.includes('/') || this.#mayLackGroup())) {
      if (this.#running) return this.#takeOutput(line, this.#running);
      if (this.#state === 'before') return UNCLAIMED;
      if (GAVE_UP.test(line)) this.addError(line);
      return;
    }
    this.#closeTest();
    this.#state = 'tests';
    this.#hasShownTests = true;
    // An expunged test is in no total, and neither is the rerun of a failed one.
    if (line.includes('[expunged]') || this.#doubtful.has(name)) return;
    const result: Case = { name, suite: this.#section, status: 'inconclusive', logLine: this.lineNumber };
    this.#running = { result, output: new TextBlock() };
    this.#takeOutput(line.slice(test[0].length).replace(CLOCKS, '').trim(), this.#running);
  }

  /** Where tests have groups, a line that begins with three digits is some test's output. */
  #mayLackGroup(): boolean {
    return this.#state !== 'before' && !this.#running?.result.name.includes('/');
  }

  /** The result may come lines after the name, and a check of the file system may fail a test that has passed. */
  #takeOutput(line: string, { result, output }: Running): void {
    const text = line.replace(CLOCKS, '').trim();
    const seconds = TOOK.exec(text)?.groups?.seconds;
    if (result.status === 'failed') output.add(line);
    else if (FAILURE.test(text)) Object.assign(result, { status: 'failed', message: text.replace(/^- /, '') });
    else if (result.status === 'skipped') result.message ||= text.replace(`${result.name} -- `, '');
    else if (text.startsWith(NOT_RUN)) {
      Object.assign(result, { status: 'skipped', message: text.slice(NOT_RUN.length).trim() });
    } else if (seconds) Object.assign(result, { status: 'passed', durationMs: Number(seconds) * 1000 });
    else output.add(line);
  }

  /** After Ctrl-C the totals are still printed, and count the test that was running as passed. */
  #closeLastTest(): void {
    const result = this.#running?.result;
    if (result?.status !== 'inconclusive') this.#closeTest();
    else this.markIncomplete(`${result.name} did not finish`);
    this.#running = undefined;
  }

  #closeTest(): void {
    if (!this.#running) return;
    const { result, output } = this.#running;
    this.#running = undefined;
    if (result.status === 'skipped') this.#notRun++;
    if (result.status === 'passed' || result.status === 'skipped') this.addCase(result);
    else this.#doubtful.set(result.name, this.draftCase({ ...result, details: output.text }));
  }

  #startList(list: string, names: string): void {
    this.#closeLastTest();
    this.#state = 'lists';
    this.#lastList = [];
    this.#lists.set(list, this.#lastList);
    this.#extendList(names);
  }

  #extendList(names: string): void {
    for (const name of names.split(/[ \t]/)) if (TEST.test(name)) this.#lastList.push(name);
  }

  /** The lists have the last word on tests whose own lines are missing or unclear. */
  #applyLists(): void {
    for (const name of this.#lists.get('Failures') ?? []) {
      const known = this.#doubtful.get(name);
      if (known) known.status = 'failed';
      else this.addCase({ name, suite: this.#section, status: 'failed' });
    }
    this.#lists.clear();
  }

  #sumUp(tests: number, failed: number): void {
    this.#closeLastTest();
    const [ran, notRun] = [this.#lists.get('Ran'), this.#lists.get('Not run')];
    const skipped = notRun?.length ?? this.#notRun;
    // Old versions leave the tests that were not run out of `Ran:` and of the total.
    const includesSkipped = ran && notRun ? ran.includes(notRun[0] ?? '') : skipped + failed <= tests;
    const isListed = this.#lists.has('Failures') || failed === 0;
    this.#applyLists();
    for (const one of this.#doubtful.values()) {
      if (one.status !== 'inconclusive' || !isListed) continue;
      Object.assign(one, { status: notRun?.includes(one.name) ? 'skipped' : 'passed', details: undefined });
    }
    this.addTotals({ passed: Math.max(0, tests - failed - (includesSkipped ? skipped : 0)), failed, skipped });
    this.#doubtful.clear();
    this.#notRun = 0;
    this.#state = 'ended';
    this.markComplete();
  }
}
