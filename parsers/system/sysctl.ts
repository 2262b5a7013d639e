/**
 * `sysctl -a` of Linux, macOS and the BSDs.
 *
 *     vm.swappiness = 60
 *     kern.maxfiles: 122880
 */
import { type LineResult, Parser, type RunKind, type TableWriter, UNCLAIMED } from '../../src/api/index.js';
import { settingCell } from '../support/figures/cells.js';
import { countBack } from '../support/figures/earlier.js';

const ROOTS = [
  'abi|crypto|debug|dev|fs|fscache|kernel|net|sunrpc|user|vm|xen|lnet|lustre|s390dbf|appldata', // Linux
  'kern|hw|machdep|security|vfs|ktrace|kperf|kpc|iogpu|audit|compat|p1003_1b|kstat|ddb|proc|sys|sysctl',
].join('|');
const SETTING = new RegExp(String.raw`^(?<key>(?:${ROOTS})\.[^\s=]{1,200}?)(?<separator> =|:(?= |$)|=)`);
/** A module may add a root of its own. */
const ANY_SETTING = /^(?<key>[a-z][\w-]{0,30}\.[^\s=]{1,200})(?<separator> =)(?: |$)/;
const COMPLAINT = /^(?:sysctl: |error: .{0,60} key )/;

/** Settings in a row that show a listing. Jobs often set a few with `sysctl -w`, which prints them back. */
const LISTING_LINES = 16;

export class SysctlParser extends Parser {
  static override format = 'sysctl';
  static override description = '`sysctl -a` of Linux, macOS and the BSDs';
  static override kind: RunKind = 'monitor';
  static override detect = SETTING;

  static override lookBehind(_line: string, earlier: readonly string[], forced = false): number | false {
    const count = countBack(earlier, (line) => SETTING.test(line) || COMPLAINT.test(line));
    return forced || count + 1 >= LISTING_LINES ? count : false;
  }

  #table: TableWriter | undefined;
  #separator: string | undefined;
  #tookLastLine = true;
  #unread = 0;

  parseLine(line: string): LineResult {
    const follows = this.#tookLastLine;
    this.#tookLastLine = false;
    const match = SETTING.exec(line) ?? (follows ? ANY_SETTING.exec(line) : null);
    const { key, separator } = match?.groups ?? {};
    this.#separator ??= separator;
    // Old macOS mixes ` = ` with `: `, but after other output `net.c: In function` is a compiler's.
    if (match && key && (follows || (separator === this.#separator && !/\.[a-z]{1,2}$/.test(key)))) {
      this.#table ??= this.addTable('settings', ['name', 'value']);
      this.#table.addRow([key, settingCell(line.slice(match[0].length).trim())]);
    } else if (!COMPLAINT.test(line)) return UNCLAIMED;
    else if (!line.startsWith('sysctl: reading key')) this.#unread++;
    this.#tookLastLine = true;
  }

  override endRun(): void {
    if (this.#unread > 0) this.addNote(`sysctl could not read ${this.#unread} of the keys`);
  }
}
