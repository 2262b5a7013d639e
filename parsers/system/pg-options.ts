/**
 * PostgreSQL's settings as psql prints `SHOW ALL` or pg_settings, aligned or not.
 *
 *          name      | setting |             description
 *     ---------------+---------+--------------------------------------
 *      autovacuum    | on      | Starts the autovacuum subprocess.
 *     (1 row)
 */
import {
  END_OF_RECORD,
  type LineResult,
  Parser,
  type RunKind,
  type TableWriter,
  UNCLAIMED,
} from '../../src/api/index.js';
import { settingCell } from '../support/figures/cells.js';
import { Misfits } from '../support/figures/misfits.js';

const HEADER = /^[|│]? {0,80}name {0,80}[|│] {0,2000}setting(?: {0,2000}[|│]| {0,2000}$)/;
const RULE = /^[-+─┼├┤└┴┘]{3,}$/;
/** The word is translated. */
const FOOTER = /^\((?<count>\d{1,9}) ?[^\s\d()]{1,20}\)$/;
const BAR = /[|│]/g;

function barsOf(line: string): number[] {
  return [...line.matchAll(BAR)].map(({ index }) => index);
}

function splitAt(line: string, bars: readonly number[]): string[] {
  const cells = [-1, ...bars].map((bar, index) => line.slice(bar + 1, bars[index]).trim());
  return bars[0] === 0 ? cells.slice(1, -1) : cells; // `\pset border 2` draws a frame
}

export class PgOptionsParser extends Parser {
  static override format = 'pg-options';
  static override description = "PostgreSQL's settings, from SHOW ALL or pg_settings in psql";
  static override kind: RunKind = 'monitor';
  static override endMarker = 'the count of rows';
  static override detect = HEADER;

  readonly #misfits = new Misfits(this);
  #table: TableWriter | undefined;
  #bars: number[] = [];
  #rows = 0;

  parseLine(line: string): LineResult {
    if (HEADER.test(line)) return this.#table ? UNCLAIMED : this.#header(line);
    if (!this.#table) return UNCLAIMED;
    const count = FOOTER.exec(line)?.groups?.count;
    if (count) {
      if (Number(count) > this.#rows) this.addNote(`psql counts ${count} rows, but ${this.#rows} were read`);
      return END_OF_RECORD;
    }
    return RULE.test(line) ? undefined : this.#row(line, this.#table);
  }

  override endRun(): void {
    this.#misfits.end();
  }

  #header(line: string): void {
    this.#bars = barsOf(line);
    this.#table = this.addTable('settings', splitAt(line, this.#bars));
  }

  #row(line: string, table: TableWriter): LineResult {
    const bars = barsOf(line);
    if (bars.length === 0) return UNCLAIMED;
    const real = this.#separators(bars);
    const cells = splitAt(line, real);
    if (real.length !== this.#bars.length || !cells[0] || (real[0] === 0) !== (this.#bars[0] === 0)) {
      this.#misfits.count();
      return UNCLAIMED;
    }
    table.addRow(cells.map(settingCell));
    this.#rows++;
  }

  /** A setting may hold bars of its own. The real ones stand under the header's, or else are the outermost. */
  #separators(bars: number[]): number[] {
    const extra = bars.length - this.#bars.length;
    if (extra <= 0) return bars;
    const expected = new Set(this.#bars);
    const aligned = bars.filter((bar) => expected.has(bar));
    return aligned.length === expected.size ? aligned : bars.toSpliced(1, extra);
  }
}
