/**
 * The regression tests of Linux Hotplug CPU Support. Nothing marks the end of a run.
 *
 *     LHCS_PATH:  /opt/lhcs_regression
 *     Name:   hotplug02
 *     Desc:   Is a process moved off a CPU that goes offline?
 *     hotplug02      PASS: turned off CPU 1, process migrated to CPU 0
 */
import { type LineResult, Parser, type Status, type SuiteType, TextBlock, UNCLAIMED } from '../../src/api/index.js';

const HEADER = /^LHCS_PATH: /;
/** Headings over several tests have a `Name:` too, but one of several words. */
const NAME = /^Name: {1,9}(?<name>[\w.]{1,100})\s*$/;
const RESULT = /^(?<name>[\w.]{1,100})[ \t]{1,20}(?<word>PASS|FAIL|BROK|SKIP|CONF|WARN) {0,2}:(?<message>.*)/;
const OWN_RESULT = /^hotplug\d\d[\w.]{0,20}[ \t]{1,20}(?:PASS|FAIL|BROK|SKIP|CONF|WARN) {0,2}:/;
const LABEL = /^(?:Date|Desc): /;
const BAD_EXIT = /^Error: {1,2}Command '.{1,200}' exited with code '[1-9]/;

const STATUS: Record<string, Status> = {
  PASS: 'passed',
  FAIL: 'failed',
  BROK: 'broken',
  SKIP: 'skipped',
  CONF: 'skipped',
  WARN: 'inconclusive',
};

export class LhcsParser extends Parser {
  static override format = 'lhcs';
  static override description = 'The regression tests of Linux Hotplug CPU Support (lhcs_regression)';
  static override type: SuiteType = 'regression';
  static override detect = [HEADER, /^Name: {1,9}hotplug\d\d/, OWN_RESULT];

  #state: 'before' | 'running' = 'before';
  /** The test that has begun and has no result yet. */
  #open: string | undefined;
  #output = new TextBlock();

  parseLine(line: string): LineResult {
    if (HEADER.test(line) && this.#state === 'running') return UNCLAIMED;
    const name = NAME.exec(line)?.groups?.name;
    const result = RESULT.exec(line)?.groups;
    if (name) {
      this.#closeTest();
      this.#open = name;
      this.#output = new TextBlock();
    } else if (result && (result.name === this.#open || OWN_RESULT.test(line))) this.#takeResult(result);
    else if (BAD_EXIT.test(line)) this.markFailed(line);
    else if (this.#open) {
      if (!LABEL.test(line)) this.#output.add(line);
    } else if (!HEADER.test(line)) return UNCLAIMED;
    this.#state = 'running';
  }

  override endRun(): void {
    this.#closeTest();
    if (this.#state === 'running' && this.numExecuted === 0) this.markIncomplete('no test has a result');
  }

  #takeResult({ name = '', word = '', message }: Record<string, string>): void {
    const status = STATUS[word] ?? 'failed';
    this.addCase(
      status === 'passed' ? { name, status } : { name, status, message: message?.trim(), details: this.#output.text },
    );
    this.#open = undefined;
    this.#output = new TextBlock();
  }

  #closeTest(): void {
    if (this.#open) this.markIncomplete(`${this.#open} has no result`);
  }
}
