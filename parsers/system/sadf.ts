/**
 * sar's figures as `sadf -d` exports them, and as `sadf -p` does, one to a line with tabs between the fields.
 *
 *     # hostname;interval;timestamp;CPU;%user;%idle
 *     ci;1;2026-03-02 09:15:02 UTC;-1;3.02;96.98
 *
 *     ci  1  2026-03-02 09:15:02 UTC  all  %user  3.02
 */
import type { Parser } from '../../src/api/index.js';
import type { HeaderTables } from '../support/figures/header-tables.js';
import { headingsOf } from '../support/figures/sysstat.js';

const STAMP = String.raw`\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(?: [\w+-]{1,8})?|\d{9,11}`;
export const SADF_HEADER = /^# hostname;interval;timestamp;(?<names>.{1,8000})$/;
export const SADF_FIGURE = new RegExp(
  String.raw`^(?<host>[\w.-]{1,255})\t\d{1,9}\t(?<time>${STAMP})\t(?<device>[^\t]{1,200})\t(?<name>[%\w/-]{1,30})\t(?<value>-?[\d.,]{1,30})$`,
);
const ROW = new RegExp(String.raw`^(?<host>[\w.-]{1,255})[;\t]-?\d{1,9}[;\t](?<time>${STAMP})[;\t](?<fields>.+)$`);
/** Stands for the sum and a column for each CPU. */
const EACH_CPU = 'CPU*';
/** Figures of one row of `-p`. The longest has 18. */
const MAX_FIGURES = 100;

type TableOf = (header: string, firstFigure: string) => string | undefined;

/** `-p` does not say what it names. */
function columnFor(device: string, firstFigure: string): string {
  if (/^(?:all|cpu\d{1,5})$/.test(device)) return 'CPU';
  return firstFigure === 'tps' ? 'DEV' : firstFigure.startsWith('rx') ? 'IFACE' : 'NAME';
}

export class Sadf {
  readonly #parser: Parser;
  readonly #tables: HeaderTables;
  readonly #tableOf: TableOf;
  readonly #startsRow: (figure: string) => boolean;
  #names: string[] | undefined;
  #opened = '';
  #row: { time: string; device: string; figures: Map<string, string> } | undefined;

  constructor(parser: Parser, tables: HeaderTables, tableOf: TableOf, startsRow: (figure: string) => boolean) {
    this.#parser = parser;
    this.#tables = tables;
    this.#tableOf = tableOf;
    this.#startsRow = startsRow;
  }

  take(line: string): boolean {
    const names = line.startsWith('#') ? SADF_HEADER.exec(line)?.groups?.names : undefined;
    if (names) {
      this.#names = names.split(';');
      this.#opened = '';
      return true;
    }
    const single = SADF_FIGURE.exec(line)?.groups;
    const { host, time = '', fields = '' } = single ?? ROW.exec(line)?.groups ?? {};
    if (!host) return false;
    if (!this.#tables.hasRows) this.#parser.setProperty('host', host);
    if (single) this.#takeFigure(single);
    else if (fields.startsWith('LINUX-RESTART')) this.#parser.addNote(`${time}: the machine restarted`);
    else if (fields.startsWith('COM ')) this.#parser.addNote(`${time}: ${fields.slice('COM '.length)}`);
    else this.#add(time, this.#names ?? [], fields.split(';'));
    return true;
  }

  flush(): void {
    if (!this.#row) return;
    const { time, device, figures } = this.#row;
    const [names, values] = [[...figures.keys()], [...figures.values()]];
    this.#row = undefined;
    if (device === '-') this.#add(time, names, values);
    else this.#add(time, [columnFor(device, names[0] ?? ''), ...names], [device.replace(/^cpu(?=\d)/, ''), ...values]);
  }

  #takeFigure({ time = '', device = '', name = '', value = '' }: Record<string, string | undefined>): void {
    const row = this.#row;
    const goesOn = row?.time === time && row.device === device && row.figures.size < MAX_FIGURES;
    if (!goesOn || row.figures.has(name) || this.#startsRow(name)) this.flush();
    this.#row ??= { time, device, figures: new Map() };
    this.#row.figures.set(name, value);
  }

  #add(time: string, given: readonly string[], values: string[]): void {
    const cpus = (): string[] => values.slice(given.length).map((_, cpu) => `CPU${cpu}`);
    const names = given.at(-1) === EACH_CPU ? [...given.slice(0, -1), 'all', ...cpus()] : given;
    const header = names.join(' ');
    if (header !== this.#opened) {
      const headings = headingsOf(names);
      const first = headings.find((one) => !one.isText)?.name ?? '';
      this.#tables.open(this.#tableOf(header, first) ?? first, headings);
      this.#opened = header;
    }
    if (names[0] === 'CPU' && values[0] === '-1') values[0] = 'all';
    const line = values.join('  ');
    if (!this.#tables.take(line, { name: 'time', text: time })) this.#tables.reject(line);
  }
}
