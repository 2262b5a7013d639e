import { scaled } from '../../support/figures/cells.js';

const SECONDS: Record<string, number> = { ps: 1e-12, ns: 1e-9, us: 1e-6, ms: 1e-3, s: 1, m: 60, h: 3600 };
const PREFIXES = ['', 'K', 'M', 'G', 'T', 'P'];

/** One spelling for what tools spell in several ways. Micro comes as either of two letters. */
export function plainUnit(unit: string): string {
  return unit
    .replace(/^[µμ]s/, 'us')
    .replace(/^msec$/, 'ms')
    .replace(/\/sec$/, '/s');
}

/** A time in another unit; not a number if either is no unit of time. */
export function convertTime(value: number, from: string, to: string): number {
  return from === to ? value : scaled(value, (SECONDS[from] ?? Number.NaN) / (SECONDS[to] ?? Number.NaN));
}

/** What `k`, `M` and the like stand for. */
export function factorOf(prefix: string | undefined, base: 1000 | 1024 = 1000): number {
  return base ** Math.max(0, PREFIXES.indexOf(prefix?.toUpperCase() ?? ''));
}
