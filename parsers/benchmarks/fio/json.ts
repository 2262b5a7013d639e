/** The figures of fio's `--output-format=json`, in tables named like those of its normal output. */
import { type Figure, type FigureTables, figure } from '../../support/figures/figure-tables.js';
import { figuresIn, type JsonObject, objectOf, textOf } from '../../support/figures/json-lines.js';

const DIRECTIONS = ['read', 'write', 'trim', 'mixed', 'sync'];
/** Before version 3 the key has no suffix, and the unit is microseconds. */
const LATENCY = /^(?<name>[sc]?lat)(?<nanoseconds>_ns)?$/;
const DISTRIBUTION = /^latency_(?<prefix>[num])s$/;
const DEPTHS = /^iodepth_(?<kind>level|submit|complete)$/;
const UNITS: readonly [RegExp, string][] = [
  [/^bw_bytes$/, 'B/s'],
  [/^bw_agg$|_cpu$|util$|^latency_percentile$/, '%'],
  [/^bw(?!_samples)/, 'KiB/s'],
  [/^io_kbytes$/, 'KiB'],
  [/runtime$|ticks$|in_queue$/, 'msec'],
  [/^elapsed$|^eta$/, 's'],
];

function unitOf(key: string): string | undefined {
  return UNITS.find(([pattern]) => pattern.test(key))?.[1];
}

function addDirection(tables: FigureTables, place: readonly Figure[], results: JsonObject): void {
  // io_bytes held kilobytes until io_kbytes was added.
  const bytes = 'io_kbytes' in results ? 'B' : 'KiB';
  tables.add('jobs', [...place, ...figuresIn(results, (key) => (key === 'io_bytes' ? bytes : unitOf(key)))]);
  for (const [key, latency] of Object.entries(results)) {
    const { name, nanoseconds } = LATENCY.exec(key)?.groups ?? {};
    if (!name) continue;
    const units = nanoseconds ? 'nsec' : 'usec';
    tables.add(name, [...place, ...figuresIn(latency, (one) => (one === 'N' ? undefined : units))]);
    for (const { name: rank, value } of figuresIn(objectOf(latency).percentile)) {
      // Old versions fill the unused places of the list with "0.00".
      if (Number(rank) > 0)
        tables.add('percentiles', [...place, figure('percentile', Number(rank)), figure(name, value, units)]);
    }
  }
}

function addShares(tables: FigureTables, job: Figure, key: string, shares: unknown): void {
  const prefix = DISTRIBUTION.exec(key)?.groups?.prefix;
  const kind = DEPTHS.exec(key)?.groups?.kind;
  for (const { name, value } of figuresIn(shares)) {
    const share = figure('share', value, '%');
    if (prefix) tables.add('latency distribution', [job, figure('bucket', `${name} ${prefix}sec`), share]);
    else if (kind) tables.add('depths', [job, figure('kind', kind), figure('depth', name), share]);
  }
}

function isUsed(direction: JsonObject): boolean {
  return Boolean(direction.total_ios || direction.io_bytes || direction.io_kbytes);
}

/** A job that only burns CPU has no I/O either, but it has a time and page faults. */
export function hasRun(results: JsonObject): boolean {
  const { job_runtime, usr_cpu, ctx, minf } = results;
  return DIRECTIONS.some((one) => isUsed(objectOf(results[one]))) || Boolean(job_runtime || usr_cpu || ctx || minf);
}

export function addJob(tables: FigureTables, name: string, results: JsonObject): void {
  const job = figure('job', name);
  for (const direction of DIRECTIONS) {
    const one = objectOf(results[direction]);
    // fio lists every direction, with zeros for those that the job did not use.
    if (isUsed(one)) addDirection(tables, [job, figure('direction', direction)], one);
  }
  const usage = figuresIn(results, unitOf).filter((one) => !/^(?:groupid|error|eta)$/.test(one.name));
  if (usage.length > 0) tables.add('cpu', [job, ...usage]);
  for (const [key, value] of Object.entries(results)) addShares(tables, job, key, value);
}

export function addDisk(tables: FigureTables, disk: JsonObject): void {
  tables.add('disks', [figure('disk', textOf(disk.name)), ...figuresIn(disk, unitOf)]);
}
