/**
 * The mix log of DBT-5, OSDL's take on TPC-E: time, transaction, status, response time in seconds, and driver.
 *
 *     1772442901,START,,,4120
 *     1772442902,9,0,0.012,4121
 *     1772442902,0R,0.012,4121          old logs number the transactions otherwise, and mark a rollback with R
 */
import { type LineResult, UNCLAIMED } from '../../../src/api/index.js';
import { type Entry, MARKER, MixParser, type Workload } from './mix.js';

const RESPONSE = String.raw`(?<response>\d{1,9}(?:\.\d{1,12})?(?:e-\d{1,3})?),-?\d{1,20}$`;
const ROW = new RegExp(String.raw`^(?<second>\d{1,10}),(?<number>\d|1[01]),(?<status>-?\d{1,9}),${RESPONSE}`);
const OLD_ROW = new RegExp(String.raw`^(?<second>\d{1,10}),(?<number>\d|10|E)(?<rollback>R)?,${RESPONSE}`);
const FILE = String.raw`(?:mix-(?:ce|mee?|dm|dr)[\w-]{0,40}|(?:ce|mee|dm)_mix)\.log`;

const NAMES = [
  'Security Detail',
  'Broker Volume',
  'Customer Position',
  'Market Watch',
  'Trade Status',
  'Trade Lookup',
  'Trade Order',
  'Trade Update',
  'Market Feed',
  'Trade Result',
  'Data Maintenance',
  'Trade Cleanup',
];
/** Today's number for each of the old ones. */
const OLD_NUMBERS = [6, 9, 5, 7, 4, 2, 1, 0, 8, 3, 10];

/** EGen's statuses above 1 are warnings about a transaction that did commit. */
function outcomeOf(status: number): Entry['outcome'] {
  if (status < 0) return 'error';
  return status === 1 ? 'rollback' : 'commit';
}

export class Dbt5Parser extends MixParser {
  static override format = 'dbt5';
  static override description = 'The mix logs of DBT-5, old and new, alone or in a results directory';
  /** Its rows could be any CSV of numbers, so a run starts at a START or at the name of one of its files. */
  static override detect = [/^\d{1,10},START(?:,,,\d{1,20}|,\d{1,20})?$/, new RegExp(`^==> ${FILE} <==$`)];
  static override joins = new RegExp(`^${FILE}$`);

  protected readonly workload: Workload = {
    names: NAMES,
    metric: { kind: NAMES.indexOf('Trade Result'), name: 'throughput (trtps)', seconds: 1 },
  };

  override parseLine(line: string): LineResult {
    const result = super.parseLine(line);
    // Until a row shows whose log this is, a marker may be DBT-2's, which looks back for it.
    return this.hasTransactions || !MARKER.test(line) ? result : UNCLAIMED;
  }

  override endRun(): void {
    super.endRun();
    this.discard();
  }

  protected entryOf(line: string): Entry | undefined {
    const { second, number, status, rollback, response } = (ROW.exec(line) ?? OLD_ROW.exec(line))?.groups ?? {};
    if (!number) return undefined;
    const isOld = status === undefined;
    return {
      second: Number(second),
      kind: isOld ? (OLD_NUMBERS[Number(number)] ?? 0) : Number(number),
      outcome: number === 'E' ? 'error' : outcomeOf(isOld ? Number(rollback === 'R') : Number(status)),
      responseSeconds: Number(response),
      promisesEnd: !isOld,
    };
  }
}
