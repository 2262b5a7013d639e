/**
 * vmstat, of procps and of the BSDs.
 *
 *     procs -----------memory---------- ---swap-- -----io---- -system-- ------cpu-----
 *      r  b   swpd   free   buff  cache   si   so    bi    bo   in   cs us sy id wa st
 *      1  0      0 812340  20480 512000    0    0    12    40  210  388  3  1 96  0  0
 */
import { type LineResult, Parser, type RunKind, UNCLAIMED } from '../../src/api/index.js';
import { wordsOf } from '../support/figures/cells.js';
import { HeaderTables, type Heading } from '../support/figures/header-tables.js';

const GROUPS = /^ {0,8}(?:-{0,2}procs-{0,2} {1,30}-{0,40}memory|disk- -{1,40}reads-)/;
const HEADER = /^ {0,8}r {1,8}b {1,16}(?:[wp] {1,16})?(?:swpd|avm|swap) /;
/** -d, -p and -m. */
const DISK_HEADER = /^ {1,16}total {1,8}merged {1,8}sectors {1,8}ms {1,8}total /;
const PARTITION_HEADER = /^(?<name>[\w/-]{1,32}) {1,24}reads {1,16}read sectors {1,16}writes {1,16}requested writes$/;
const SLAB_HEADER = /^Cache {1,32}Num {1,8}Total {1,8}Size {1,8}Pages$/;
/** -s and -D print a counter a line, right-aligned. */
const FIRST_COUNTER = /^ {1,12}\d{1,12} (?:[KkMmB] total memory|disks) ?$/;
const COUNTER = /^(?=[ \d]{12,13} )\s{0,12}(?<value>\d{1,13}) (?:(?<unit>[KkMmB]) )?(?<name>[A-Za-z][A-Za-z -]{2,40})$/;

const TIMESTAMP = /\s(?<time>\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(?: [A-Z]{3,5})?)$/;
/** With -t, the header ends in the name of the time zone; in procps 3.2 each row does. */
const ZONE = /^(?:[A-Z]{3,5}|[+-]\d{2,4})$/;
const PARTITION_COLUMNS = ['reads', 'read sectors', 'writes', 'requested writes'];
const DISK_GROUPS = ['reads', 'writes', 'IO'];

/** Memory and swap get no unit: -S changes it, and the output does not say so. */
function sampleHeadings(names: readonly string[]): Heading[] {
  const cpu = names.indexOf('us');
  return names.map((name, index) => {
    if (cpu >= 0 && index >= cpu) return { name, units: '%' };
    if (name === 'in' || name === 'cs') return { name, units: '/s' };
    return name === 'bi' || name === 'bo' ? { name, units: 'KiB/s' } : { name };
  });
}

function diskHeadings(names: readonly string[]): Heading[] {
  const figures = names.map((name, index) => ({ name: `${DISK_GROUPS[Math.min(index >> 2, 2)]} ${name}` }));
  return [{ name: 'disk', isText: true }, ...figures];
}

function namesOf(header: string): string[] {
  const words = wordsOf(header);
  return ZONE.test(words.at(-1) ?? '') ? words.slice(0, -1) : words;
}

/** The name and the columns of the table that a line starts. */
function tableOf(line: string): [string, Heading[]] | undefined {
  if (HEADER.test(line)) return ['samples', sampleHeadings(namesOf(line))];
  if (DISK_HEADER.test(line)) return ['disks', diskHeadings(namesOf(line))];
  if (SLAB_HEADER.test(line)) return ['slabs', wordsOf(line).map((name) => ({ name, isText: name === 'Cache' }))];
  const partition = PARTITION_HEADER.exec(line)?.groups?.name;
  return partition ? [partition, PARTITION_COLUMNS.map((name) => ({ name }))] : undefined;
}

export class VmstatParser extends Parser {
  static override format = 'vmstat';
  static override description = 'vmstat of procps (plain, -a, -w, -t, -d, -p, -m, -s, -D) and of the BSDs';
  static override kind: RunKind = 'monitor';
  static override detect = [GROUPS, HEADER, PARTITION_HEADER, SLAB_HEADER, FIRST_COUNTER];

  readonly #tables = new HeaderTables(this);
  #state: 'rows' | 'counters' = 'rows';

  parseLine(line: string): LineResult {
    if (this.#takeRow(line) || this.#takeHeader(line) || GROUPS.test(line)) return;
    this.#tables.reject(line);
    return UNCLAIMED;
  }

  override endRun(): void {
    this.#tables.end();
  }

  #takeRow(line: string): boolean {
    if (this.#state === 'counters') return this.#takeCounter(line);
    if (this.#tables.take(line)) return true;
    const match = TIMESTAMP.exec(line);
    if (!match) return false;
    return this.#tables.take(line.slice(0, match.index), { name: 'time', text: match.groups?.time ?? '' });
  }

  #takeCounter(line: string): boolean {
    const { value, unit, name } = COUNTER.exec(line)?.groups ?? {};
    if (name) this.setProperty(unit ? `${name.trim()} (${unit})` : name.trim(), Number(value));
    return name !== undefined;
  }

  #takeHeader(line: string): boolean {
    if (FIRST_COUNTER.test(line)) {
      this.#state = 'counters';
      return this.#takeCounter(line);
    }
    const table = tableOf(line);
    if (!table) return false;
    this.#tables.open(...table);
    this.#state = 'rows';
    return true;
  }
}
