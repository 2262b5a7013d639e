/**
 * sysstat's sar.
 *
 *     09:15:01        IFACE   rxpck/s   txpck/s
 *     09:15:02         eth0     53.00     17.00
 *     Average:         eth0     53.00     17.00
 *
 *     09:20:44     LINUX RESTART    (2 CPU)
 */
import { HEADER_START, TIME, TimedParser } from '../support/figures/sysstat.js';
import { jsonSignatures } from '../support/figures/sysstat-json.js';
import { MPSTAT_HEADER } from './mpstat.js';
import { SADF_FIGURE, SADF_HEADER, Sadf } from './sadf.js';

/** Each table's name, and the figures that it has started with in one version or another. */
const FIRST_FIGURES: Record<string, string> = {
  cpu: '%user %usr',
  tasks: 'proc/s',
  'context switches': 'cswch/s',
  interrupts: 'intr/s all CPU0',
  'interrupts by CPU': 'i000/s',
  swapping: 'pswpin/s',
  paging: 'pgpgin/s',
  io: 'tps',
  'memory pages': 'frmpg/s',
  memory: 'kbmemfree',
  swap: 'kbswpfree',
  'huge pages': 'kbhugfree',
  'kernel tables': 'dentunusd',
  load: 'runq-sz',
  terminals: 'rcvin/s',
  network: 'rxpck/s',
  'network errors': 'rxerr/s',
  'nfs client': 'call/s',
  'nfs server': 'scall/s',
  sockets: 'totsck',
  sockets6: 'tcp6sck',
  ip: 'irec/s',
  'ip errors': 'ihdrerr/s',
  ip6: 'irec6/s',
  'ip6 errors': 'ihdrer6/s',
  icmp: 'imsg/s',
  'icmp errors': 'ierr/s',
  icmp6: 'imsg6/s',
  'icmp6 errors': 'ierr6/s',
  tcp: 'active/s',
  'tcp errors': 'atmptf/s',
  udp: 'idgm/s',
  udp6: 'idgm6/s',
  'fibre channel': 'fch_rxf/s',
  softnet: 'total/s',
  'cpu frequency': 'MHz',
  'weighted cpu frequency': 'wghMHz',
  fans: 'rpm',
  temperature: 'degC',
  voltage: 'inV',
  batteries: '%cap',
  usb: 'maxpower',
  filesystems: 'MBfsfree',
  'cpu pressure': '%scpu-10',
  'io pressure': '%sio-10',
  'memory pressure': '%smem-10',
};

const TABLE_OF = new Map(
  Object.entries(FIRST_FIGURES).flatMap(([table, figures]) => figures.split(' ').map((one) => [one, table] as const)),
);
/** `all` is also how a row starts. */
const TELLING = [...TABLE_OF.keys()].filter((figure) => figure !== 'all').join('|');

const EVENT = new RegExp(String.raw`^(?<time>${TIME})\s{1,16}(?<event>LINUX RESTART|COM )`);

export class SarParser extends TimedParser {
  static override format = 'sar';
  static override description =
    "sysstat's sar, old and new: every activity, with --pretty and --human, in any locale; sadf -d, -p and -j";
  static override detect = [
    new RegExp(String.raw`${HEADER_START}(?:[A-Z]{2,5} {1,16})?(?:${TELLING})(?: {1,16}[%A-Za-z]|\s{0,8}$)`),
    new RegExp(`${HEADER_START}(?:INTR {1,16}all|BUS {1,16}idvendor|LINUX RESTART)`),
    SADF_HEADER,
    SADF_FIGURE,
    ...jsonSignatures('file-date'),
  ];

  readonly #sadf = new Sadf(
    this,
    this.tables,
    (header, firstFigure) => this.tableOf(header, firstFigure),
    // Only old versions give `cswch/s` a table of its own.
    (figure) => TABLE_OF.has(figure) && figure !== 'cswch/s',
  );

  override endRun(): void {
    this.#sadf.flush();
    super.endRun();
  }

  protected tableOf(header: string, firstFigure: string): string | undefined {
    // pidstat's headers have a PID.
    if (MPSTAT_HEADER.test(header) || /\b(?:PID|TGID)\b/.test(header)) return undefined;
    if (/\bDEV\b/.test(header)) return 'devices';
    const isUnknownActivity = /^(?:[A-Z]{2,12} )?[%\w-]{1,16}\/s(?: |$)/.test(header);
    return TABLE_OF.get(firstFigure) ?? (isUnknownActivity ? firstFigure : undefined);
  }

  protected override takeRow(line: string): boolean {
    if (super.takeRow(line) || this.#sadf.take(line)) return true;
    const match = EVENT.exec(line);
    const { time, event } = match?.groups ?? {};
    if (match) this.addNote(`${time}: ${event === 'COM ' ? line.slice(match[0].length) : 'the machine restarted'}`);
    return match !== null;
  }
}
