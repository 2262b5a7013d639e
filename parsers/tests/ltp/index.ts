/**
 * The Linux Test Project. A case is a test program, whichever runner starts it.
 *
 *     <<<test_start>>>
 *     tag=dup04 stime=1700000000
 *     <<<test_output>>>
 *     incrementing stop
 *     dup04.c:41: TPASS: dup(3) failed with EMFILE
 *     <<<execution_status>>>
 *     duration=1 termination_type=exited termination_id=0 corefile=no
 *     <<<test_end>>>
 *     INFO: ltp-pan reported all tests PASS
 */
import { type Case, type LineResult, Parser, type SuiteType, UNCLAIMED } from '../../../src/api/index.js';
import { indented, Margin } from '../../support/text/margin.js';
import { KIRK_SIGNATURES, KirkSession, SUITE_END } from './kirk.js';
import { matchResult, NEW_RESULT, programOf, TestOutput } from './output.js';
import { BLOCK_START, caseOfTermination, LOG_ENTRY, PanBlock, TERMINATION } from './pan.js';
import { ResultTable, TABLE_HEADER } from './table.js';

const OLD_RESULT = /^[\w.-]{1,100} {1,12}\d{1,9} {1,2}T(?:PASS|FAIL|BROK|CONF|WARN|INFO) {0,2}: /;
const PAN_VERDICT = /^(?:INFO: )?(?:ltp-)?pan reported (?:all tests |some tests )?(?<word>PASS|FAIL)/;
const TOTAL_TESTS = /^Total Tests: \d{1,9}\s*$/;
const FACT = /^(?<key>LTP Version|Kernel Version|Machine Architecture): (?<value>\S{1,200})/;
/** pan says this when it has started its last test. */
const LAST_TEST = 'incrementing stop';
const KIRK_LINES = [SUITE_END, ...KIRK_SIGNATURES];
const KIRK_TOTALS_LINES = 25;

export class LtpParser extends Parser {
  static override format = 'ltp';
  static override description =
    "Linux Test Project: ltp-pan's output and log, runltp's result table, kirk, and tests run on their own";
  static override type: SuiteType = 'regression';
  static override endMarker = "the runner's last test or totals";
  static override detect = [
    ...[BLOCK_START, TERMINATION, LOG_ENTRY, PAN_VERDICT],
    ...[TABLE_HEADER, /^Total Skipped Tests: \d{1,9}\s*$/],
    ...[NEW_RESULT, OLD_RESULT, ...KIRK_SIGNATURES],
    indented([BLOCK_START, TABLE_HEADER]),
  ];

  /** Totals that have lost their tests show what they are only by a later line. */
  static override lookBehind(line: string, earlier: readonly string[]): number {
    if (line.startsWith('Disconnecting')) {
      const near = earlier.slice(-KIRK_TOTALS_LINES);
      const at = near.findLastIndex((text) => SUITE_END.test(text));
      return at < 0 ? 0 : near.length - at;
    }
    return line.startsWith('Total Skipped') && TOTAL_TESTS.test(earlier.at(-1) ?? '') ? 1 : 0;
  }

  readonly #margin = new Margin(LtpParser.detect);
  #kirk: KirkSession | undefined;
  #block: PanBlock | undefined;
  #table: ResultTable | undefined;
  /** A test that prints outside a block: run by hand, or by `runltp -q`. */
  #bare: TestOutput | undefined;
  /** `last`: pan has started its last test. */
  #state: 'before' | 'running' | 'last' | 'ended' = 'before';
  /** The first test that pan has shown, or '' for tests without a block, whose tags are unknown. */
  #firstTag: string | undefined;

  parseLine(whole: string): LineResult {
    const line = this.#margin.strip(whole);
    if (!this.#kirk && this.#state === 'before' && KIRK_LINES.some((pattern) => pattern.test(line))) {
      this.#kirk = new KirkSession(this);
    }
    if (this.#kirk) return this.#kirk.take(line);
    if (this.#table) return this.#takeTable(line, this.#table);
    if (line.endsWith(LAST_TEST) && this.#state !== 'ended') {
      this.#state = 'last';
      return;
    }
    if (BLOCK_START.test(line)) return this.#startBlock();
    if (this.#block) return this.#takeBlock(line, this.#block);
    if (!this.#bare || this.#bare.isSummedUp || !this.#bare.addIfRepeat(line)) return this.#takeOutside(line);
  }

  override endRun(): void {
    this.#kirk?.end();
    if (this.#bare?.isSummedUp && !this.#firstTag) this.markComplete();
    this.#closeBare();
    if (!this.#block?.tag) return;
    const { tag, output } = this.#block;
    this.markIncomplete(`${tag} did not finish`);
    if (output.status === 'failed' || output.status === 'broken') {
      this.addCase(output.explain({ name: tag, status: output.status }));
    }
  }

  #startBlock(): LineResult {
    if (this.#block || this.#state === 'ended') return UNCLAIMED;
    this.#closeBare();
    this.#block = new PanBlock();
    if (this.#state === 'before') this.#state = 'running';
  }

  #takeBlock(line: string, block: PanBlock): void {
    const one = block.take(line);
    if (!one) return;
    this.#block = undefined;
    if (!this.#firstTag) this.#firstTag = one.name;
    if (one.status === 'passed' && block.output.status === 'failed') {
      this.addNote(`${one.name} printed a failure, but exited with 0`);
    }
    this.#addPanCase(one);
  }

  #addPanCase(one: Case): void {
    this.addCase(one);
    if (one.rawStatus === 'driver_interrupt') this.markIncomplete('ltp-pan was interrupted');
    if (this.#state === 'last') this.#end();
    else if (this.#state === 'before') this.#state = 'running';
  }

  #takeTable(line: string, table: ResultTable): LineResult {
    if (TABLE_HEADER.test(line) || BLOCK_START.test(line)) return UNCLAIMED;
    if (!table.take(line)) return;
    this.#table = this.#firstTag = undefined;
    this.#end();
  }

  #takeOutside(line: string): LineResult {
    const entry = LOG_ENTRY.exec(line)?.groups;
    const termination = TERMINATION.exec(line)?.groups;
    const verdict = PAN_VERDICT.exec(line)?.groups?.word;
    if (entry) {
      // The log has no end marker, and repeats the blocks where both are shown.
      if (!this.#firstTag) this.#addPanCase(caseOfTermination(entry.tag ?? '', entry));
      this.markComplete();
    } else if (termination) {
      // The log begins inside this block.
      const output = this.#bare ?? new TestOutput();
      this.#bare = undefined;
      this.#addPanCase(output.explain(caseOfTermination(output.program ?? 'unnamed test', termination)));
    } else if (verdict) {
      this.#closeBare();
      if (verdict === 'FAIL' && this.numFailed === 0) this.markFailed('ltp-pan reported that tests failed');
      this.#end();
    } else if (TABLE_HEADER.test(line) || (this.#state === 'before' && TOTAL_TESTS.test(line))) {
      return this.#startTable(line);
    } else if (!this.#takeFact(line) && !line.startsWith('<<<test_end>>>')) return this.#takeBare(line);
  }

  #startTable(line: string): LineResult {
    this.#closeBare();
    const first = this.#firstTag;
    if (this.#state === 'ended' && first === undefined) return UNCLAIMED;
    // The table cuts long tags short.
    this.#table = new ResultTable(this, (name) => first === '' || first?.startsWith(name) === true);
    this.#table.take(line);
    this.#state = 'running';
  }

  #takeFact(line: string): boolean {
    const { key, value = '' } = FACT.exec(line)?.groups ?? {};
    if (!key || this.#state === 'before') return false;
    if (key === 'LTP Version') this.setProperty('version', value);
    else this.setComponent(key === 'Kernel Version' ? { kernel: value } : { platform: value });
    return true;
  }

  #takeBare(line: string): LineResult {
    const result = this.#state === 'ended' ? undefined : matchResult(line);
    if (!result) return this.#bare?.addMatched(line, null) ? undefined : UNCLAIMED;
    // The old library has no summary, but names the program in each line.
    const named = programOf(result);
    const { isSummedUp, program = named } = this.#bare ?? {};
    if (isSummedUp || (program !== named && OLD_RESULT.test(line))) this.#closeBare();
    this.#bare ??= new TestOutput();
    this.#bare.addMatched(line, result);
    if (this.#state === 'before') this.#state = 'running';
  }

  #closeBare(): void {
    const output = this.#bare;
    this.#bare = undefined;
    if (!output?.status) return;
    this.#firstTag ??= '';
    this.addCase(output.explain({ name: output.program ?? 'unnamed test', status: output.status }));
  }

  #end(): void {
    this.#state = 'ended';
    this.markComplete();
  }
}
