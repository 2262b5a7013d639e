/**
 * sysstat's iostat.
 *
 *     03/02/2026 09:15:01 AM
 *     avg-cpu:  %user   %nice %system %iowait  %steal   %idle
 *                3.02    0.00    1.01    0.00    0.00   95.97
 *
 *     Device             tps    kB_read/s    kB_wrtn/s    kB_read    kB_wrtn
 *     sda               8.59       222.14        57.08    1597749     410544
 */
import { wordsOf } from '../support/figures/cells.js';
import type { Lead } from '../support/figures/header-tables.js';
import { headingsOf, SysstatParser, TIME } from '../support/figures/sysstat.js';
import { jsonSignatures } from '../support/figures/sysstat-json.js';

const CPU_HEADER = /^avg-cpu: {1,8}%user /;
const DEVICE_HEADER = /^(?:Device|Filesystem):? {1,80}(?:tps|r\/s|rrqm\/s|r(?:Blk|kB|MB)_nor\/s) /;
/** With --pretty the name comes last, and -x is split into four tables. */
const PRETTY_HEADER = /^ {0,12}(?:tps|[rwdf]\/s|rrqm\/s) [ \w/%+-]{1,300} Device:? {0,8}$/;
const TIMESTAMP = new RegExp(
  String.raw`^(?:Time: |(?=\d{1,4}[-/.年]))(?<time>(?:\d[\d/.年月日-]{5,10}[ T])?${TIME}(?:[+-]\d{4})?)$`,
);

export class IostatParser extends SysstatParser {
  static override format = 'iostat';
  static override description =
    "sysstat's iostat, old and new: plain, -x, -t, --pretty, --human and JSON, in any locale";
  static override detect = [CPU_HEADER, DEVICE_HEADER, PRETTY_HEADER, ...jsonSignatures('avg-cpu|disk_device')];

  #time: Lead | undefined;
  /** Old versions give a long device name a line of its own. */
  #loneName = '';

  protected takeHeader(line: string): boolean {
    const time = TIMESTAMP.exec(line)?.groups?.time;
    if (time) this.#time = { name: 'time', text: time };
    else if (CPU_HEADER.test(line)) this.tables.open('cpu', headingsOf(wordsOf(line).slice(1)));
    else if (DEVICE_HEADER.test(line) || PRETTY_HEADER.test(line))
      this.tables.open('devices', headingsOf(wordsOf(line)));
    else return false;
    return true;
  }

  protected takeRow(line: string): boolean {
    const name = this.#loneName;
    this.#loneName = line.includes(' ') ? '' : line;
    return this.tables.take(line, this.#time) || (name !== '' && this.tables.take(`${name} ${line}`, this.#time));
  }
}
