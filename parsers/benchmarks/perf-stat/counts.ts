/** One event's count, from a line of perf's text, CSV or JSON. */
import { numberOf, wordsOf } from '../../support/figures/cells.js';
import { type JsonObject, textOf } from '../../support/figures/json-lines.js';

export interface Count {
  /** The end of the interval, in seconds. */
  time: number;
  /** A CPU, core, socket or thread. */
  scope?: string;
  event: string;
  /** Not a number if the event was not counted. */
  value: number;
  unit?: string;
}

export interface Metric {
  value: number;
  /** Such as `K/sec`, `% of all branches` or `insn per cycle`. */
  words: string;
}

export interface Reading {
  count?: Count;
  metric?: Metric;
}

const TIME = String.raw`(?<time>\d{1,9}[.,]\d{9})`;
const UNCOUNTED = '<not (?:supported|counted)>';
const SCOPE = String.raw`(?<scope>CPU\d{1,5}|[SN]\d{1,3}(?:-[A-Z]{1,3}\d{1,5}(?:-ID\d{1,5})?){0,3})`;
const EVENT = String.raw`(?<event>[A-Za-z][^\s;,]{0,200})`;
/** Thousands are parted by whatever the locale has, which may be some kind of space. */
const GROUPED = String.raw`\d{1,20}(?:[.,'’\u00a0\u202f ]\d{2,6}){0,8}`;

const TEXT = new RegExp(
  String.raw`^ {0,30}(?:${TIME} {1,30})?(?:${SCOPE} {1,30}(?:\d{1,4} {2,30})?)?(?<value>${GROUPED}|${UNCOUNTED}) (?:(?<unit>[A-Za-z]{1,10}) )? {0,10}(?<event>[A-Za-z]\S{0,200})(?<old> \(msec\))?(?= {2}| #| \(| ?$)`,
);
const REMARK = /# {1,12}(?<value>-?\d[\d.,]{0,20}) {0,2}(?<words>[%/A-Za-z][^(]{0,100})/;
export const CSV = new RegExp(
  String.raw`^(?: {0,10}${TIME}[,;])?(?:${SCOPE}[,;](?:\d{1,4}[,;])?)?(?<value>\d{1,20}(?:\.\d{1,6})?|${UNCOUNTED})[,;](?<unit>msec|ns|Joules|MiB)?[,;]${EVENT}[,;](?:[\d.]{1,8}%[,;])?\d{1,20}[,;]\d{1,3}\.\d\d(?:[,;](?<metric>[\d.]{0,20})[,;](?<words>.{0,100}))?$`,
);

/** A count has no decimals, and a measure two or six, so three digits at the end are a thousand's. */
function amountOf(text: string): number {
  const groups = text.split(/\D/);
  const decimals = groups.length > 1 && groups.at(-1)?.length !== 3 ? groups.pop() : '0';
  return text.startsWith('<') ? Number.NaN : Number(`${groups.join('')}.${decimals}`);
}

function metricOf(value: number, words = ''): Metric | undefined {
  return Number.isFinite(value) && words.trim() ? { value, words: wordsOf(words).join(' ') } : undefined;
}

export function readText(line: string): Reading {
  const { time, scope, value, unit, event, old } = TEXT.exec(line)?.groups ?? {};
  const remark = event || line.trimStart().startsWith('#') ? REMARK.exec(line)?.groups : undefined;
  const metric = metricOf(numberOf(remark?.value), remark?.words);
  if (!event || !value) return { metric };
  const isOldClock = old !== undefined || (event.includes('-clock') && /[.,]\d{6}$/.test(value));
  const count = { time: numberOf(time), scope, event, value: amountOf(value), unit: isOldClock ? 'msec' : unit };
  return { count, metric };
}

export function readCsv(line: string): Reading {
  const { time, scope, value, unit, event, metric, words } = CSV.exec(line)?.groups ?? {};
  if (!event) return {};
  const count = { time: numberOf(time), scope, event, value: numberOf(value), unit };
  return { count, metric: metricOf(numberOf(metric), words?.replace(/^of all/, '% of all')) };
}

export function readJson(members: JsonObject): Reading {
  const amount = (key: string): number => numberOf(textOf(members[key]));
  const metric = metricOf(amount('metric-value'), textOf(members['metric-unit']).replace(/^of all/, '% of all'));
  if (members.event === undefined) return { metric };
  const { cpu, core, die, socket, node, thread } = members;
  const scope = textOf(cpu === undefined ? (core ?? die ?? socket ?? node ?? thread) : `CPU${cpu}`) || undefined;
  const unit = textOf(members.unit) || undefined;
  const count = { time: amount('interval'), scope, event: textOf(members.event), value: amount('counter-value'), unit };
  return { count, metric };
}
