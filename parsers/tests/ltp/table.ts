/**
 * The result table of `runltp -p`.
 *
 *     Testcase                       Result     Exit Value
 *     dup04                          FAIL       1
 *     Total Tests: 1
 *     Total Skipped Tests: 0
 *     Total Failures: 1
 */
import type { Case, Parser } from '../../../src/api/index.js';
import { statusOfExit } from './pan.js';

export const TABLE_HEADER = /^Testcase[ \t]+Result[ \t]+Exit Value/;
const ROW = /^(?<name>\S{1,300})[ \t]+(?<word>PASS|FAIL|CONF)[ \t]+(?<code>\d{1,9})\b/;
const TOTAL = /^Total (?<what>Tests|Skipped Tests|Failures): (?<count>\d{1,9})\s*$/;

export class ResultTable {
  readonly #parser: Parser;
  /** Says of the first row's test whether the log has shown its output, and so the whole table repeats results. */
  readonly #repeats: (name: string) => boolean;
  #isRecap: boolean | undefined;
  readonly #rows = { all: 0, skipped: 0, skippedAsFailure: 0 };
  readonly #totals = new Map<string, number>();

  constructor(parser: Parser, repeats: (name: string) => boolean) {
    this.#parser = parser;
    this.#repeats = repeats;
  }

  /** Whether the line was the table's last. */
  take(line: string): boolean {
    const row = ROW.exec(line)?.groups;
    if (row) this.#takeRow(row);
    const { what, count } = TOTAL.exec(line)?.groups ?? {};
    if (what) this.#totals.set(what, Number(count));
    if (what === 'Failures') this.#sumUp(Number(count));
    return what === 'Failures';
  }

  #takeRow({ name = '', word, code }: Record<string, string>): void {
    if (this.#isRecap === undefined) {
      this.#isRecap = this.#repeats(name);
      if (!this.#isRecap) this.#parser.startSection();
    }
    const one: Case = { name, status: word === 'CONF' ? 'skipped' : statusOfExit(Number(code)) };
    if (word === 'FAIL' && one.status === 'passed') one.status = 'failed';
    this.#rows.all++;
    if (one.status === 'skipped') this.#rows[word === 'CONF' ? 'skipped' : 'skippedAsFailure']++;
    else if (one.status !== 'passed') one.message = `exit value ${code}`;
    if (!this.#isRecap) this.#parser.addCase(one);
  }

  #sumUp(failures: number): void {
    const rows = this.#rows;
    const planned = this.#totals.get('Tests') ?? 0;
    // The total is the length of the list of tests, which a timed run goes through many times.
    const executed = Math.max(planned, rows.all);
    if (rows.all > 0 && rows.all < planned) this.#parser.addNote(`the table has ${rows.all} rows for ${planned} tests`);
    const failed = Math.max(0, failures - rows.skippedAsFailure);
    const skipped = (this.#totals.get('Skipped Tests') ?? rows.skipped) + rows.skippedAsFailure;
    this.#parser.addTotals({ passed: Math.max(0, executed - failed - skipped), failed, skipped });
  }
}
