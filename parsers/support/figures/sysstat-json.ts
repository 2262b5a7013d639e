/**
 * The JSON of `iostat -o JSON`, `mpstat -o JSON` and `sadf -j`.
 *
 *     {"sysstat": { "hosts": [{ "nodename": "ci", "statistics": [
 *         { "timestamp": "09:15:01", "avg-cpu": {"user": 3.02, "idle": 96.98}, "disk": [{"disk_device": "sda", … }] }
 */
import type { Parser } from '../../../src/api/index.js';
import { isObject } from '../document/shape.js';
import { type Figure, FigureTables, figure } from './figure-tables.js';
import { JsonLines, type JsonObject, objectOf, textOf } from './json-lines.js';

export const JSON_START = /^\{?\s{0,8}"sysstat": ?\{/;

const TABLES = new Map(
  Object.entries({
    'avg-cpu': 'cpu',
    'cpu-load': 'cpu',
    'cpu-load-all': 'cpu',
    'node-load': 'nodes',
    disk: 'devices',
    queue: 'load',
    'net-dev': 'network',
    'net-edev': 'network errors',
    'net-sock': 'sockets',
    'sum-interrupts': 'interrupt totals',
    'individual-interrupts': 'interrupts',
    'soft-interrupts': 'soft interrupts',
  }),
);
const PROPERTIES = new Map(
  Object.entries({ nodename: 'host', date: 'date', 'file-date': 'date', 'number-of-cpus': 'CPUs' }),
);
/** Objects within objects, as `network` holds its tables and `io` its figures. */
const MAX_DEPTH = 3;

/** The start is the same for every tool: only the first of these keys, on a line or within it, tells which printed it. */
export function jsonSignatures(keys: string): RegExp[] {
  return [
    new RegExp(String.raw`^\s{2,40}\{?"(?:${keys})":`),
    new RegExp(String.raw`^\{"sysstat": ?\{"(?:hosts|sysdata-version)"(?:(?!"file-date")[^\]]){1,400}?"(?:${keys})":`),
  ];
}

export class SysstatJson {
  readonly lines: JsonLines;

  readonly #parser: Parser;
  readonly #unitsOf: (name: string) => string | undefined;
  readonly #tables: FigureTables;
  #hasRows = false;

  constructor(parser: Parser, unitsOf: (name: string) => string | undefined) {
    this.#parser = parser;
    this.#unitsOf = unitsOf;
    this.#tables = new FigureTables(parser);
    this.lines = new JsonLines(parser, (key, value) => this.#member(key, value), ['sysstat', 'hosts']);
  }

  get hasRows(): boolean {
    return this.#hasRows;
  }

  end(): void {
    this.#tables.end();
    if (this.lines.isOpen) this.#parser.markIncomplete('the JSON is cut short');
  }

  #member(key: string, value: unknown): void {
    const property = PROPERTIES.get(key);
    if (property) this.#parser.setProperty(property, typeof value === 'number' ? value : textOf(value));
    else if (key === 'release') this.#parser.setComponent({ kernel: textOf(value) });
    else if (key === 'machine') this.#parser.setComponent({ platform: textOf(value) });
    else if (key === 'restarts') this.#parser.addNote(`${timeOf(objectOf(value).boot)}: the machine restarted`);
    else if (key === 'statistics') {
      const { timestamp, ...activities } = objectOf(value);
      this.#addActivities(activities, figure('time', timeOf(timestamp) || null), 1);
    }
  }

  #addActivities(activities: JsonObject, time: Figure, depth: number): void {
    for (const [key, value] of Object.entries(activities)) {
      const isGroup = isObject(value) && Object.values(value).every((one) => typeof one === 'object');
      const table = TABLES.get(key) ?? key;
      if (isGroup && depth < MAX_DEPTH) this.#addActivities(value, time, depth + 1);
      else
        for (const row of [value].flat().filter(isObject))
          this.#addRow(table, [time, ...this.#figuresOf(table, row, 1)]);
    }
  }

  #addRow(table: string, figures: Figure[]): void {
    this.#tables.add(table, figures);
    this.#hasRows = true;
  }

  #figuresOf(table: string, row: JsonObject, depth: number): Figure[] {
    return Object.entries(row).flatMap(([name, value]) => {
      if (typeof value === 'string') return figure(name, value);
      if (typeof value === 'number') {
        const isShare = table === 'cpu' || table === 'nodes' || /-percent$|^util$|^[rwd]rqm$/.test(name);
        return figure(name, value, isShare ? '%' : this.#unitsOf(name));
      }
      // mpstat lists a CPU's interrupts as pairs.
      const pairs = Array.isArray(value) ? value.map(objectOf).map((one) => [textOf(one.name), one.value]) : undefined;
      return depth < MAX_DEPTH
        ? this.#figuresOf(table, pairs ? Object.fromEntries(pairs) : objectOf(value), depth + 1)
        : [];
    });
  }
}

function timeOf(timestamp: unknown): string {
  return isObject(timestamp) ? `${textOf(timestamp.date)} ${textOf(timestamp.time)}`.trim() : textOf(timestamp);
}
