/**
 * util-linux's readprofile: ticks, function, and ticks for each byte of the function. -v puts an address first.
 *
 *       5210 default_idle                              40.7031
 *         12 *unknown*
 *       5222 total                                      0.0017
 */
import { type LineResult, Parser, type RunKind, type TableWriter, UNCLAIMED } from '../../src/api/index.js';
import { numberOf } from '../support/figures/cells.js';
import { countBack } from '../support/figures/earlier.js';

const LOAD = String.raw`(?<load>\d{1,12}[.,]\d{4})`;
const ROW = new RegExp(String.raw`^ {0,8}(?<ticks>\d{1,15}) (?<name>[A-Za-z_.$][\w.$]{0,200}) {1,48}${LOAD}$`);
const VERBOSE_ROW = new RegExp(
  String.raw`^(?<address>[\da-f]{8,16}) (?<name>[A-Za-z_.$][\w.$]{0,200}) {1,48}(?<ticks>\d{1,15}) {1,8}${LOAD}$`,
);
const UNKNOWN = /^ {0,8}(?<ticks>\d{1,15}) (?<name>\*unknown\*)$/;

/** Rows that show a profile. One line of this shape could be anything. */
const PROFILE_LINES = 3;

function rowOf(line: string): Record<string, string | undefined> | undefined {
  return (ROW.exec(line) ?? VERBOSE_ROW.exec(line) ?? UNKNOWN.exec(line))?.groups;
}

export class ReadprofileParser extends Parser {
  static override format = 'readprofile';
  static override description = "The kernel's profile as readprofile prints it: plain, -v, or sorted";
  static override kind: RunKind = 'monitor';
  static override endMarker = 'the total';
  static override detect = [ROW, VERBOSE_ROW];

  static override lookBehind(line: string, earlier: readonly string[], forced = false): number | false {
    const count = countBack(earlier, (one) => rowOf(one) !== undefined);
    return forced || count + 1 >= PROFILE_LINES || (count > 0 && rowOf(line)?.name === 'total') ? count : false;
  }

  #table: TableWriter | undefined;
  #hasAddresses = false;
  /** Sorting moves the total up, so rows may follow it. */
  #state: 'rows' | 'totalled' | 'over' = 'rows';

  parseLine(line: string): LineResult {
    const row = this.#state === 'over' ? undefined : rowOf(line);
    if (!row) {
      if (this.#state === 'totalled') this.#state = 'over';
      return UNCLAIMED;
    }
    const { address, name, ticks, load } = row;
    if (name === 'total') return this.#total(Number(ticks), numberOf(load));
    if (!this.#table) {
      this.#hasAddresses = address !== undefined;
      const columns = ['function', 'ticks', { name: 'load', units: 'ticks/byte' }];
      this.#table = this.addTable('profile', this.#hasAddresses ? [...columns, 'address'] : columns);
    }
    const cells = [name, Number(ticks), numberOf(load)];
    this.#table.addRow(this.#hasAddresses ? [...cells, address] : cells);
  }

  #total(ticks: number, load: number): void {
    this.setProperty('total (ticks)', ticks);
    this.setProperty('total load (ticks/byte)', load);
    this.#state = 'totalled';
    this.markComplete();
  }
}
