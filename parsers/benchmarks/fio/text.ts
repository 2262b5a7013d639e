/**
 * The figures of fio's normal output, which are `name=value` pairs after a label.
 *
 *       read: IOPS=12.4k, BW=48.5MiB/s (50.9MB/s)(97.0MiB/2001msec)
 *         clat (usec): min=21, max=1840, avg=78.10, stdev=30.52
 *          | 50.00th=[   75], 99.00th=[  180]
 *       lat (usec)   : 50=12.10%, 100=80.02%
 */
import { scaled } from '../../support/figures/cells.js';
import { type Figure, type FigureTables, figure } from '../../support/figures/figure-tables.js';

const DIRECTION = /^(?<direction>read|write|trim|mixed) ?: (?=IOPS=|io=)/;
const GROUP_DIRECTION = /^(?<direction>READ|WRITE|TRIM|MIXED): (?=bw=|io=)/;
const STATISTIC =
  /^(?<name>[sc]?lat|sync|bw|iops|(?:high|low) prio) {0,8}(?:\((?<units>[ \w/]{1,12})\))? {0,8}: (?=min=)/;
const PERCENTILES = /^(?<name>[sc]?lat|sync|[\w ]{1,16} prio[^:]{0,40}) percentiles \((?<units>[num]sec)\):$/;
const PERCENTILE = /(?<rank>\d{1,3}\.\d{1,8})th=\[ {0,20}(?<value>\d{1,20})\]/g;
const SHARES = /^(?:lat \((?<units>[num]sec)\)|(?<kind>IO depths|submit|complete)) {0,8}: /;
const JOB_FIGURES = /^(?<table>cpu|latency|errors) {1,12}: /;
const ISSUED = /^issued[ \w/]{0,12}: /;
const GROUP = /^Run status group (?<group>\d{1,9}) \(all jobs\):/;
const DISK = /^(?<disk>[\w/!.-]{1,40}): (?=ios=)/;

const PAIR = /(?<![\w>=])(?<name>(?:>=)?\w{1,20})= {0,12}(?<value>\d(?:[^ ,]|,(?=\d)){0,60})/g;
const AMOUNT = /^(?<digits>\d{1,18}(?:,\d{3}){0,6}(?:\.\d{1,9})?)(?<suffix>[A-Za-z/%]{0,8})/;
/** `BW=48.5MiB/s (50.9MB/s)(97.0MiB/2001msec)`: what has no name of its own. */
const UNNAMED = /\((?<decimal>[\d.]{1,12}\w{1,2}\/s)\)\((?<io>[\d.]{1,12}\w{1,3})\/(?<run>\d{1,15}msec)\)/;
const GROUP_RANGES =
  /\((?<decimal>[\d.]{1,12}\w{1,2}\/s)\), (?<minb>[\d.]{1,12}\w{1,3}\/s)-(?<maxb>[\d.]{1,12}\w{1,3}\/s) \S{1,60} io=[^=]{1,40}, run=(?<mint>\d{1,15})-(?<maxt>\d{1,15})msec/;
const MULTIPLIERS = new Map(Object.entries({ k: 1e3, K: 1e3, M: 1e6, G: 1e9 }));
const DIRECTIONS = ['read', 'write', 'trim', 'sync'];

/** A suffix is the unit, unless it only shortens the number, as in `12.4k`. */
function amountOf(name: string, text: string | undefined, units?: string): Figure {
  const { digits, suffix = '' } = AMOUNT.exec(text ?? '')?.groups ?? {};
  const multiplier = MULTIPLIERS.get(suffix);
  const value = digits === undefined ? null : scaled(Number(digits.replaceAll(',', '')), multiplier ?? 1);
  return figure(name, value, multiplier || !suffix ? units : suffix);
}

function pairsOf(text: string): [string, string][] {
  return [...text.matchAll(PAIR)].map(({ groups }) => [groups?.name ?? '', groups?.value ?? '']);
}

function figuresOf(text: string, units?: string): Figure[] {
  return pairsOf(text).map(([name, value]) => amountOf(name, value, name === 'samples' ? undefined : units));
}

/** `ios=10/20` counts reads and writes. RAID devices add the sums over their members, as `aggrios`. */
function diskFigures(text: string): Figure[] {
  return pairsOf(text).flatMap(([name, value]) => {
    const units = /ticks$|in_queue$/.test(name) ? 'msec' : undefined;
    const parts = value.split('/');
    return parts.map((part, at) => amountOf(parts.length > 1 ? `${DIRECTIONS[at]} ${name}` : name, part, units));
  });
}

/** `total=10,20,0,0 short=0,0,0,0`, and before version 3 `total=r=10/w=20/d=0` or `total=10/20`. */
function issuedFigures(text: string): Figure[] {
  return [...text.matchAll(/\b(?<name>total|short|drop(?:ped)?)=(?<counts>\S{1,100})/g)].flatMap(({ groups }) =>
    (groups?.counts?.match(/\d+/g) ?? [])
      .slice(0, DIRECTIONS.length)
      .map((count, at) => figure(`${groups?.name} ${DIRECTIONS[at]}`, Number(count))),
  );
}

export class TextReport {
  readonly #tables: FigureTables;
  #job = figure('job', '');
  #direction = '';
  #percentiles: { name: string; units: string } | undefined;
  #group: string | undefined;

  constructor(tables: FigureTables) {
    this.#tables = tables;
  }

  startJob(name: string): void {
    this.#job = figure('job', name);
    this.#group = undefined;
  }

  /** What a trimmed line was, if it is one of fio's results. */
  take(text: string): 'job' | 'group heading' | 'group' | 'disk' | undefined {
    const group = GROUP.exec(text)?.groups?.group;
    this.#group = group ?? this.#group;
    if (group) return 'group heading';
    if (this.#group === undefined) return this.#takeDirection(text) || this.#takeJob(text) ? 'job' : undefined;
    if (this.#takeGroup(text)) return 'group';
    const disk = DISK.exec(text)?.groups?.disk;
    if (disk) this.#tables.add('disks', [figure('disk', disk), ...diskFigures(text)]);
    return disk ? 'disk' : undefined;
  }

  #add(table: string, figures: readonly Figure[]): true {
    this.#tables.add(table, [this.#job, ...figures]);
    return true;
  }

  #takeDirection(text: string): boolean {
    const started = DIRECTION.exec(text)?.groups?.direction;
    this.#direction = started ?? (text.startsWith('sync ') ? 'sync' : this.#direction);
    const direction = figure('direction', this.#direction);
    if (started) {
      const { decimal, io, run } = UNNAMED.exec(text)?.groups ?? {};
      const unnamed = [amountOf('BW', decimal), amountOf('io', io), amountOf('run', run)];
      return this.#add('jobs', [direction, ...figuresOf(text), ...unnamed]);
    }
    const statistic = STATISTIC.exec(text)?.groups;
    if (statistic?.name) {
      return this.#add(statistic.name, [direction, ...figuresOf(text, statistic.units?.replaceAll(' ', ''))]);
    }
    const { name, units } = PERCENTILES.exec(text)?.groups ?? {};
    if (name && units) this.#percentiles = { name, units };
    else if (!text.startsWith('|') || !this.#percentiles) return false;
    for (const { groups } of text.matchAll(PERCENTILE)) {
      const value = figure(this.#percentiles.name, Number(groups?.value), this.#percentiles.units);
      this.#add('percentiles', [direction, figure('percentile', Number(groups?.rank)), value]);
    }
    return true;
  }

  #takeJob(text: string): boolean {
    const table = JOB_FIGURES.exec(text)?.groups?.table;
    if (table) return this.#add(table === 'latency' ? 'latency target' : table, figuresOf(text));
    if (ISSUED.test(text)) return this.#add('issued', issuedFigures(text));
    const shares = SHARES.exec(text)?.groups;
    if (!shares) return false;
    for (const [bucket, share] of pairsOf(text)) {
      const place = shares.kind
        ? [figure('kind', shares.kind), figure('depth', bucket)]
        : [figure('bucket', `${bucket} ${shares.units}`)];
      this.#add(shares.kind ? 'depths' : 'latency distribution', [...place, amountOf('share', share)]);
    }
    return true;
  }

  #takeGroup(text: string): boolean {
    const direction = GROUP_DIRECTION.exec(text)?.groups?.direction;
    if (!direction) return false;
    const { decimal, minb, maxb, mint, maxt } = GROUP_RANGES.exec(text)?.groups ?? {};
    this.#tables.add('groups', [
      figure('group', this.#group),
      figure('direction', direction.toLowerCase()),
      ...figuresOf(text).filter(({ name }) => name !== 'run'),
      ...[amountOf('bw', decimal), amountOf('minb', minb), amountOf('maxb', maxb)],
      ...[amountOf('mint', mint, 'msec'), amountOf('maxt', maxt, 'msec')],
    ]);
    return true;
  }
}
