/** iperf3's `--json`, and its `--json-stream`, which has the same parts as events of one line each. */
import type { Parser } from '../../../src/api/index.js';
import { type FigureTables, figure, setFigure } from '../../support/figures/figure-tables.js';
import { figuresIn, type JsonObject, objectOf, textOf } from '../../support/figures/json-lines.js';

const UNITS: readonly [RegExp, string][] = [
  [/^(?:start|end|seconds)$/, 'sec'],
  [/^bits_per_second$/, 'bits/sec'],
  [/^bytes$|wnd$|^pmtu$/, 'Bytes'],
  [/rtt(?:var)?$/, 'us'],
  [/_ms$/, 'ms'],
  [/_percent$/, '%'],
];

function unitOf(key: string): string | undefined {
  return UNITS.find(([pattern]) => pattern.test(key))?.[1];
}

export class JsonReport {
  readonly #parser: Parser;
  readonly #tables: FigureTables;
  #hasSummary = false;
  #event = '';

  constructor(parser: Parser, tables: FigureTables) {
    this.#parser = parser;
    this.#tables = tables;
  }

  get hasSummary(): boolean {
    return this.#hasSummary;
  }

  /** A listener for `JsonLines`. */
  take(key: string, value: unknown): void {
    if (key === 'event') this.#event = value === 'interval' ? 'intervals' : textOf(value);
    else this.#part(key === 'data' ? this.#event : key, value);
  }

  #part(name: string, value: unknown): void {
    if (name === 'start') this.#start(objectOf(value));
    else if (name === 'intervals') this.#interval(objectOf(value));
    else if (name === 'end') this.#end(objectOf(value));
    else if (name === 'error') this.#error(textOf(value).replace(/^error - /, ''));
  }

  #error(message: string): void {
    if (/interrupt|has terminated/.test(message)) this.#parser.markIncomplete(message);
    else this.#parser.addError(message);
  }

  #start({ version, test_start }: JsonObject): void {
    const { protocol } = objectOf(test_start);
    if (version) this.#parser.setProperty('version', textOf(version).replace(/^iperf /, ''));
    if (protocol) this.#parser.setProperty('protocol', textOf(protocol));
  }

  #addRow(table: string, side: string | null, value: unknown): void {
    const { socket, omitted } = objectOf(value);
    this.#tables.add(table, [
      figure('ID', textOf(socket) || 'SUM'),
      figure('side', side),
      ...figuresIn(value, unitOf).filter(({ name }) => name !== 'socket'),
      figure('remark', omitted === true ? 'omitted' : null),
    ]);
  }

  #interval({ streams, ...sums }: JsonObject): void {
    const rows = Array.isArray(streams) ? streams : [];
    // As in the text, the sum of a single stream is left out.
    for (const row of rows.length === 1 ? rows : [...rows, ...Object.values(sums)])
      this.#addRow('intervals', null, row);
    this.#tables.flush('intervals');
  }

  #end({ streams, cpu_utilization_percent: cpu, ...rest }: JsonObject): void {
    const sums = Object.entries(rest).filter(([key]) => key.startsWith('sum'));
    const sides = (Array.isArray(streams) ? streams : []).flatMap((stream) => Object.entries(objectOf(stream)));
    for (const [side, row] of [...sides, ...sums]) this.#addRow('summary', side, row);
    for (const one of figuresIn(cpu, () => '%')) setFigure(this.#parser, { ...one, name: `CPU ${one.name}` });
    this.#hasSummary = sums.length > 0;
  }
}
