/**
 * `meson test`. A test counts once, whatever subtests its own runner reports.
 *
 *     1/2 kiln:fire / heat       OK              0.06s
 *     2/2 kiln:case / door       FAIL            0.05s   exit status 1
 *     >>> MALLOC_PERTURB_=224 build/door_test
 *     ――――――――――――――― ✀  ―――――――――――――――
 *     door_test.cc:5: Failure
 *     ――――――――――――――――――――――――――――――――――
 *     Ok:                 1
 *     Fail:               1
 */
import { type Case, type LineResult, Parser, type Status, UNCLAIMED } from '../../src/api/index.js';
import { NativeOutput } from '../support/runners/native-output.js';

/** Each result's status, and the line of the totals that counts it. */
const RESULTS: Record<string, [Status, string]> = {
  OK: ['passed', 'ok'],
  FAIL: ['failed', 'fail'],
  ERROR: ['broken', 'fail'],
  INTERRUPT: ['broken', 'fail'],
  TIMEOUT: ['broken', 'timeout'],
  SKIP: ['skipped', 'skipped'],
  IGNORED: ['skipped', 'ignored'],
  EXPECTEDFAIL: ['skipped', 'expected fail'],
  UNEXPECTEDPASS: ['failed', 'unexpected pass'],
};

const NUMBER = String.raw` {0,6}(?<index>\d{1,9})\/(?<planned>\d{1,9}) `;
const WORD = `(?<word>${Object.keys(RESULTS).join('|')})`;
const RESULT = new RegExp(String.raw`^${NUMBER}(?<title>.{1,2000}?) ${WORD} {1,20}(?<seconds>\d{1,9}\.\d\d) ?s(?: |$)`);
const RUNNING = new RegExp(`^${NUMBER}.{1,2000} RUNNING {0,20}$`);
const SUBTEST = /^[▶|] {1,6}(?<index>\d{1,9})\/\d{1,9} /;
const OUTPUT_START = /^(?:―{3,200} ✀ {1,2}―{3}|-{3,200} 8< -{3})/;
const OUTPUT_END = /^(?:―{10,500}|-{60,500})$/;
const COUNT =
  /^(?<label>O[Kk]|Fail|FAIL|Expected Fail|Unexpected Pass|Skipped|SKIP|Ignored|Timeout|TIMEOUT): {1,20}(?<count>\d{1,9}) {0,4}$/;
const RECAP = 'Summary of Failures:';
const OLD_LOGS = /^The output from the (?:first \d{1,9} )?failed tests:$/;
const LOG_FILE = /^Log of Meson test suite run on /;
const LAST_LINE = 'Full log written to ';

/** Failures that the recap is checked against. */
const MAX_REMEMBERED = 100_000;

/** From `project:suite / name`, or the `suite - project:name` of recent versions. */
function nameOf(title: string): Pick<Case, 'name' | 'suite'> {
  const slash = title.indexOf(' / ');
  if (slash > 0) return { suite: title.slice(0, slash), name: title.slice(slash + 3) };
  const recent = /^(?<suite>\S{1,200}) - (?<project>[^\s:]{1,200}):/.exec(title);
  if (!recent) return { name: title };
  return { suite: `${recent.groups?.project}:${recent.groups?.suite}`, name: title.slice(recent[0].length) };
}

export class MesonParser extends Parser {
  static override format = 'meson';
  static override description = 'meson test, 0.40 and later: default, --verbose and --print-errorlogs';
  static override endMarker = 'its totals';
  static override detect = [RESULT, RUNNING, LOG_FILE, /^(?:O[Kk]|Fail): {5,20}\d{1,9} {0,4}$/];

  /** `reprint`: testlog.txt, shown after the failed run that it repeats. */
  #state: 'before' | 'running' | 'output' | 'recap' | 'totals' | 'old logs' | 'reprint' | 'after' = 'before';
  #planned: number | undefined;
  #firstIndex: string | undefined;
  readonly #failures = new Map<string, Case>();
  /** The case that the output is of: none yet where output precedes the result. */
  #failed: Case | undefined;
  #output: NativeOutput | undefined;
  readonly #named = new Map<string, number>();
  readonly #stated = new Map<string, number>();

  parseLine(line: string): LineResult {
    switch (this.#state) {
      case 'output':
        if (OUTPUT_END.test(line)) this.#state = 'running';
        else this.#addOutput(line);
        return;
      case 'old logs':
        return this.#takeOldLog(line);
      case 'reprint':
        if (COUNT.exec(line)?.groups?.label === 'Fail') this.#state = 'after';
        return;
      case 'totals':
      case 'after':
        return this.#takeEnding(line);
      default:
        return this.#takeProgress(line);
    }
  }

  override endRun(): void {
    this.#endOutput();
    if (this.#stated.size === 0) return;
    const totals = { passed: 0, failed: 0, skipped: 0 };
    for (const [label, status] of new Map(Object.values(RESULTS).map(([status, label]) => [label, status]))) {
      const outcome = status === 'passed' || status === 'skipped' ? status : 'failed';
      totals[outcome] += this.#stated.get(label) ?? this.#named.get(label) ?? 0;
    }
    this.addTotals(totals);
    const counted = totals.passed + totals.failed + totals.skipped;
    if (counted < (this.#planned ?? 0)) this.markIncomplete(`only ${counted} of ${this.#planned} tests ran`);
  }

  #takeProgress(line: string): LineResult {
    const result = RESULT.exec(line);
    if (result) return this.#takeResult(result);
    if (/^O[Kk]: |^Fail: /.test(line) && COUNT.test(line)) {
      this.#state = 'totals';
      return this.#takeEnding(line);
    }
    if (RUNNING.test(line) || LOG_FILE.test(line)) {
      this.#endOutput();
      this.#state = 'running';
    } else if (this.#state === 'before') return UNCLAIMED;
    else if (OUTPUT_START.test(line)) this.#state = 'output';
    else if (line === RECAP) this.#state = 'recap';
    else if (SUBTEST.test(line) && !/ (?:OK|SKIP) {0,20}$/.test(line.slice(-30))) {
      if (this.#failed) this.#endOutput();
      this.#addOutput(line.trimEnd());
    }
  }

  #takeResult(result: RegExpExecArray): LineResult {
    const { index = '', planned, title = '', word = '', seconds } = result.groups ?? {};
    const [status, label] = RESULTS[word] ?? ['broken', 'fail'];
    this.#planned ??= Number(planned);
    if (this.#state === 'recap') {
      if (this.#failures.has(index) || this.#failures.size >= MAX_REMEMBERED) return;
    } else if (index === this.#firstIndex || Number(planned) !== this.#planned) return UNCLAIMED;
    else this.#state = 'running';
    this.#firstIndex ??= index;
    if (this.#failed) this.#endOutput();
    this.#named.set(label, (this.#named.get(label) ?? 0) + 1);
    const rawStatus = word === 'OK' || word === 'FAIL' || word === 'SKIP' ? undefined : word;
    const one = { ...nameOf(title.trim()), status, rawStatus, durationMs: Number(seconds) * 1000 };
    if (status === 'passed' || status === 'skipped') {
      this.addCase(one);
      this.#output = undefined;
      return;
    }
    const reason = result.input.slice(result[0].length).trim();
    this.#failed = this.draftCase({ ...one, message: reason.startsWith('(') ? reason.slice(1, -1) : reason });
    if (this.#failures.size < MAX_REMEMBERED) this.#failures.set(index, this.#failed);
  }

  #takeEnding(line: string): LineResult {
    const count = COUNT.exec(line)?.groups;
    const label = count?.label?.toLowerCase().replace(/^skip$/, 'skipped');
    if (label && this.#state === 'totals' && !this.#stated.has(label)) {
      this.#stated.set(label, Number(count?.count));
      if (label === 'fail') this.markComplete();
    } else if (line.startsWith(LAST_LINE)) this.#state = 'after';
    else if (OLD_LOGS.test(line) && this.#failures.size > 0) this.#state = 'old logs';
    else if (LOG_FILE.test(line) && this.#failures.size > 0) this.#state = 'reprint';
    else return UNCLAIMED;
  }

  /** Before 0.57, the output of failed tests follows the totals, each under its result line. */
  #takeOldLog(line: string): void {
    const failure = this.#failures.get(RESULT.exec(line)?.groups?.index ?? '');
    if (line.startsWith(LAST_LINE)) this.#state = 'after';
    else if (!failure) this.#addOutput(line);
    else {
      this.#endOutput();
      this.#failed = failure;
    }
  }

  #addOutput(line: string): void {
    this.#output ??= new NativeOutput();
    this.#output.add(line);
  }

  #endOutput(): void {
    if (this.#failed && this.#output?.evidence().details) {
      Object.assign(this.#failed, this.#output.evidence(this.#failed.message));
    }
    this.#failed = this.#output = undefined;
  }
}
