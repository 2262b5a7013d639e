/** What the units of a figure measure, so that figures in ns and µs compare, and which way is worse. */
import type { Column } from '../model/types.js';

export interface Scale {
  /** The same for all units that convert into each other: `s`, `B/s`, `op/s`, `s/op`. */
  dimension: string;
  /** One of the unit, in its dimension. */
  factor: number;
}

const SECONDS: [RegExp, number][] = [
  [/^(?:ps|psecs?|picoseconds?)$/, 1e-12],
  [/^(?:ns|nsecs?|nanos|nanoseconds?)$/, 1e-9],
  [/^(?:[uµμ]s|[uµμ]secs?|micros|microseconds?)$/, 1e-6],
  [/^(?:ms|msecs?|millis|milliseconds?)$/, 1e-3],
  [/^(?:s|secs?|seconds?)$/, 1],
  [/^(?:mins?|minutes?)$/, 60],
  [/^(?:h|hrs?|hours?)$/, 3600],
];
const SIZE = /^(?<prefix>[kKMGTP])?(?<binary>i)?(?:(?<bytes>B|[bB]ytes?)|b|[bB]its?)$/;
const COUNT =
  /^(?:(?<prefix>[kKMGTP]) ?)?(?:1?|(?<hertz>Hz)|ops?|Ops?|OPS?|operations?|iters?|iterations?|elems?|items?|req(?:uest)?s?|[pqrt]|IO)$/;
const PREFIXES = 'KMGTP';
/** Other ways to write a rate. */
const PER = /(?:^| )per |(?<=^[kKMGT]?[bB]|^[pqrt]|^IO)(?:p(?=s$)|P(?=S$))/;
/** Tools whose KB and MB are powers of 1,024, though they do not write KiB. */
const BINARY_FORMATS = new Set(['ab', 'ffsb', 'iozone', 'iperf', 'wrk']);
/** No unit is longer, and a long name is not worth looking through. */
const UNIT_CHARS = 40;

const powerOf = (prefix: string | undefined): number => (prefix ? PREFIXES.indexOf(prefix.toUpperCase()) + 1 : 0);

/** A word that is not known is a dimension of its own. */
function termOf(word: string, isBinary: boolean): Scale {
  const seconds = SECONDS.find(([pattern]) => pattern.test(word.toLowerCase()))?.[1];
  if (seconds) return { dimension: 's', factor: seconds };
  const size = SIZE.exec(word)?.groups;
  if (size) {
    const base = size.binary || (isBinary && size.bytes) ? 1024 : 1000;
    return { dimension: 'B', factor: base ** powerOf(size.prefix) / (size.bytes ? 1 : 8) };
  }
  const count = COUNT.exec(word)?.groups;
  if (count) return { dimension: count.hertz ? 'Hz' : 'op', factor: 1000 ** powerOf(count.prefix) };
  return { dimension: word, factor: 1 };
}

export function scaleOf(units: string, format = ''): Scale {
  const terms = units.replace(PER, '/').split('/');
  return terms
    .map((word) => termOf(word.trim(), BINARY_FORMATS.has(format)))
    .reduce((a, b) => ({ dimension: `${a.dimension}/${b.dimension}`, factor: a.factor / b.factor }));
}

/** Without the noise of binary fractions: 1.1 µs is 1100 ns. */
export function convert(value: number, from: Scale, to: Scale): number {
  return from.factor === to.factor ? value : Number(((value * from.factor) / to.factor).toPrecision(12));
}

const BRACKETED = /^(?<stem>.+) \((?<units>[^()]{1,40})\)$/s;
const MEASURED = /(?:^|\/)[sB](?:\/|$)/;

/** Finds the units that only a name tells: `total time (s)`, or `ns/op`, which leaves no name. */
export function withUnits({ name, units }: Column): Column {
  if (units) return { name, units };
  const bracketed = BRACKETED.exec(name)?.groups;
  if (bracketed) return { name: bracketed.stem as string, units: bracketed.units };
  const isUnit = name.length <= UNIT_CHARS && name.includes('/') && MEASURED.test(scaleOf(name).dimension);
  return isUnit ? { name: '', units: name } : { name };
}

/** They tell how a figure was measured, or how far to trust it. */
const SPREAD =
  /(?<![a-z])(?:st(?:d|andard)?[ _.-]?(?:dev|err)[a-z]{0,6}|std|sd|sigma|variance|rttvar|mad|iqr|cv|rms|rme|spread|margin|outliers|iterations|rounds|runs|samples|cnt|slope error|score error|abs dev)(?![a-z])|^error$|\+\/?-|[±σ]/i;
/** A row that sums up the spread of the rows before it. */
const SPREAD_ROW = /(?:^|_)(?:stddev|cv|RMS|BigO)$/;
/** JMH's garbage a second rises with speed and with waste alike. */
const GARBAGE_ROW = /gc\.(?:alloc\.rate|churn\.[^.]{1,60})$/;
const COVERAGE = /coverage/i;
const TROUBLE =
  /(?<![a-z])(?:warnings|errors|failed|failures|timeouts?|loss|lost|miss(?:es)?|faults|retr|retransmits|retries|rollbacks?|allocs?|allocations|non-2xx)(?![a-z])/i;
const COST = /(?<![a-z])(?:duration|latency|elapsed|memory|rss|heap|cycles|instructions)(?![a-z])/i;
const FREE = /free|avail/i;
const RATE = /(?<![a-z])(?:throughput|bandwidth|iops|ops|[rqt]ps|per[ _]sec(?:ond)?)(?![a-z])/i;

/** 1 where more is worse, -1 where less is, and nothing where neither the units nor the name tell. */
export function worseWay({ name: heading, units = '' }: Column, row: readonly string[] = []): 1 | -1 | undefined {
  // A table of counters names them in its rows.
  const name = heading === 'value' ? (row.at(-1) ?? '') : heading;
  if (heading === 'value' && name === 'rate') return undefined; // perf's events a second, whatever the event
  if (SPREAD.test(name) && !RATE.test(name)) return undefined;
  if (row.some((cell) => SPREAD_ROW.test(cell) || GARBAGE_ROW.test(cell))) return undefined;
  if (COVERAGE.test(name)) return -1;
  if (TROUBLE.test(name) || TROUBLE.test(units)) return 1;
  const { dimension } = scaleOf(units);
  if (/^s(?:\/|$)|^B\/op$/.test(dimension)) return 1;
  if (dimension.endsWith('/s') || RATE.test(name)) return -1;
  return COST.test(name) && !FREE.test(name) ? 1 : undefined;
}
