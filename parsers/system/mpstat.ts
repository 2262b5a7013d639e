/**
 * sysstat's mpstat.
 *
 *     09:15:01     CPU    %usr   %nice    %sys %iowait    %irq   %soft  %steal  %guest  %gnice   %idle
 *     09:15:02     all    3.02    0.00    1.01    0.00    0.00    0.00    0.00    0.00    0.00   95.97
 */
import { HEADER_START, TimedParser } from '../support/figures/sysstat.js';
import { jsonSignatures } from '../support/figures/sysstat-json.js';

/** sar has CPU tables too, but %irq never follows its %iowait, and it names an interrupt `i000/s`. */
const COLUMNS = String.raw`(?:CPU|NODE) {1,16}(?:(?:CORE SOCK NODE {1,8})?%use?r {1,8}%nice {1,8}%sys(?:tem)? {1,8}%iowait {1,8}%irq|(?:intr|\d{1,4}|[A-Z_]{2,10})/s)`;
export const MPSTAT_HEADER = new RegExp(`^${COLUMNS}`);
const JSON_KEYS = '(?:cpu|node)-load|(?:sum|individual|soft)-interrupts';

export class MpstatParser extends TimedParser {
  static override format = 'mpstat';
  static override description =
    "sysstat's mpstat, old and new: CPUs, nodes, topology and interrupts, as text in any locale and as JSON";
  static override detect = [new RegExp(HEADER_START + COLUMNS), ...jsonSignatures(JSON_KEYS)];

  protected tableOf(header: string, firstFigure: string): string | undefined {
    if (!MPSTAT_HEADER.test(header)) return undefined;
    if (firstFigure.startsWith('%')) return header.startsWith('NODE') ? 'nodes' : 'cpu';
    if (firstFigure === 'intr/s') return 'interrupt totals';
    return firstFigure === 'HI/s' ? 'soft interrupts' : 'interrupts';
  }
}
