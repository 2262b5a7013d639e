/**
 * A line of fio's terse output, versions 2 to 5, put into the shape of its JSON.
 *
 *     3;fio-3.33;seq;0;0;116;38666;9666;3;0;0;0.000000;0.000000;36;232;70.16;48.10;1.000000%=36;…
 */
import type { JsonObject } from '../../support/figures/json-lines.js';

export const TERSE =
  /^(?:2|[345];fio[- ](?<version>[^;]{1,60}));(?<name>[^;]{0,200});\d{1,9};(?<error>-?\d{1,9});(?=(?:[\d.]{1,30};){12}[\d.]{1,12}%=)/;

const DIRECTIONS = ['read', 'write', 'trim', 'mixed'];
const TOTALS = ['io_kbytes', 'bw', 'iops', 'runtime'];
const STATISTIC = ['min', 'max', 'mean', 'stddev'];
const PERCENTILES = 20;
const BANDWIDTH = ['bw_min', 'bw_max', 'bw_agg', 'bw_mean', 'bw_dev'];
const SINCE_VERSION_5 = ['bw_samples', 'iops_min', 'iops_max', 'iops_mean', 'iops_stddev', 'iops_samples'];
const USAGE = ['usr_cpu', 'sys_cpu', 'ctx', 'majf', 'minf'];
const DEPTHS = ['1', '2', '4', '8', '16', '32', '>=64'];
const BUCKETS = ['2', '4', '10', '20', '50', '100', '250', '500', '750', '1000'];
const DISK = ['read_ios', 'write_ios', 'read_merges', 'write_merges', 'read_ticks', 'write_ticks', 'in_queue', 'util'];

export interface TerseJob {
  version: string | undefined;
  job: JsonObject;
  disks: JsonObject[];
  /** Whether the line reaches the last figure that every version has. */
  isWhole: boolean;
}

export function terseJobOf(line: string): TerseJob | undefined {
  const head = TERSE.exec(line);
  if (!head) return undefined;
  const fields = line.slice(head[0].length).split(';');
  const take = (keys: readonly string[]): JsonObject =>
    Object.fromEntries(fields.splice(0, keys.length).map((field, at) => [keys[at], Number.parseFloat(field)]));
  const job: JsonObject = { jobname: head.groups?.name, error: Number(head.groups?.error) };
  for (const direction of DIRECTIONS) {
    if (!fields[TOTALS.length + 2 * STATISTIC.length]?.includes('%=')) break;
    const [totals, slat, clat] = [take(TOTALS), take(STATISTIC), take(STATISTIC)];
    const ranks = fields.splice(0, PERCENTILES).map((field) => field.split('%='));
    clat.percentile = Object.fromEntries(ranks.map(([rank, value]) => [rank, Number(value)]));
    const lat = take(STATISTIC);
    job[direction] = {
      ...totals,
      slat,
      clat,
      lat,
      ...take([...BANDWIDTH, ...(line[0] === '5' ? SINCE_VERSION_5 : [])]),
    };
  }
  Object.assign(job, take(USAGE), { iodepth_level: take(DEPTHS), latency_us: take(BUCKETS) });
  const isWhole = fields[BUCKETS.length + 1]?.endsWith('%') === true;
  job.latency_ms = take([...BUCKETS, '2000', '>=2000']);
  const disks: JsonObject[] = [];
  while (fields[DISK.length]?.endsWith('%')) disks.push({ name: fields.shift(), ...take(DISK) });
  return { version: head.groups?.version, job, disks, isWhole };
}
