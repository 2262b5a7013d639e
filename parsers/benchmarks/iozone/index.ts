/**
 * IOzone: the table of its automatic mode (see grid.ts), and its throughput mode.
 *
 *     Children see throughput for  2 initial writers  =  812340.50 kB/sec
 *     Parent sees throughput for  2 initial writers   =  640112.25 kB/sec
 *     Min throughput per process                      =  401220.00 kB/sec
 *
 *     iozone test complete.
 */
import { type LineResult, Parser, type RunKind, type TableWriter, UNCLAIMED } from '../../../src/api/index.js';
import { wordsOf } from '../../support/figures/cells.js';
import { type Figure, FigureTables, figure } from '../../support/figures/figure-tables.js';
import { Misfits } from '../../support/figures/misfits.js';
import { Grid } from './grid.js';

const BANNER = /^\s{0,16}Iozone: Performance Test of File I\/O/;
const COMMAND = /^\s{0,16}Command line used: (?<command>\S{0,200}iozone.{0,2000})/;
const VERSION = /^Version \$Revision: (?<version>[\d.]{1,12}) \$/;
const UNITS = /Output is in (?<units>[\w/ ]{1,40})/;
const HEADER = /^\s{0,24}[kK]B {1,8}reclen {1,12}[a-z]/;
const ROW = /^ {0,16}\d{1,15} {1,16}\d/;
const CHILDREN =
  /^\s{0,16}Children see throughput for {1,4}(?<count>\d{1,6}) (?<test>[a-z][a-z -]{0,30}[a-z])\s{1,24}= {0,16}(?<value>[\d.]{1,20}) (?<units>\S{1,12})/;
const FIGURE =
  /^(?<name>Parent sees|(?:Min|Max|Avg) throughput|Min xfer)[^=]{1,80}= {0,16}(?<value>[\d.]{1,20}) (?<units>\S{1,12})/;
const CPU =
  /^CPU [Uu]tilization: Wall time {1,8}(?<wall>[\d.]{1,16}) {1,8}CPU time {1,8}(?<cpu>[\d.]{1,16}) {1,8}CPU utilization {1,8}(?<percent>[\d.]{1,16})/;
const FAILURE =
  /^(?:Error (?:writing|reading|in file|freading|fwriting|during)|Can ?not open temp file|Unable to (?:open|get|create)|(?:write|read|fsync|open): [A-Z])/;
const INTERRUPTED = 'iozone: interrupted';
const END = 'iozone test complete.';

/** The Excel section repeats the table, and with -+u adds the only figures for the CPU. */
const EXCEL_TITLE = /^"(?<test>[\w -]{1,30}?) (?<isCpu>CPU utilization )?report/;

export class IozoneParser extends Parser {
  static override format = 'iozone';
  static override description = 'IOzone 3: automatic mode with all its columns, and throughput mode';
  static override kind: RunKind = 'benchmark';
  static override endMarker = `'${END}'`;
  static override detect = [BANNER, COMMAND, HEADER, CHILDREN];

  readonly #tables = new FigureTables(this);
  readonly #misfits = new Misfits(this);
  #state: 'before' | 'banner' | 'running' | 'done' = 'before';
  #units = 'kB/sec';
  #grid: { layout: Grid; table: TableWriter } | undefined;
  #throughput: Figure[] = [];
  #cpuReport: { test: string; reclens?: number[] } | undefined;

  parseLine(line: string): LineResult {
    const text = line.trim();
    if (this.#state === 'done') return this.#excel(text);
    if (BANNER.test(line)) {
      if (this.#state !== 'before') return UNCLAIMED;
      this.#state = 'banner';
      return;
    }
    const command = COMMAND.exec(line)?.groups?.command;
    if (command ? this.#state === 'running' : this.#grid && HEADER.test(line)) return UNCLAIMED;
    if (command) this.setProperty('command', command.trim());
    else if (HEADER.test(line)) this.#header(line);
    else if (!this.#children(line)) return this.#state === 'before' ? UNCLAIMED : this.#running(line, text);
    this.#state = 'running';
  }

  override endRun(): void {
    this.#closeThroughput();
    this.#tables.end();
    this.#misfits.end();
  }

  #running(line: string, text: string): LineResult {
    if (this.#grid && ROW.test(line)) {
      const cells = this.#grid.layout.cellsOf(line);
      if (cells) return this.#grid.table.addRow(cells);
      this.#misfits.count();
    }
    if (this.#throughputFigures(text)) return;
    if (FAILURE.test(text)) return this.addError(text);
    if (text === INTERRUPTED) return this.markIncomplete('iozone was interrupted');
    const version = VERSION.exec(text)?.groups?.version;
    const units = UNITS.exec(text)?.groups?.units;
    if (version) this.setProperty('version', version);
    else if (units) this.#units = units.trim();
    else if (text !== END) return UNCLAIMED;
    else {
      this.#state = 'done';
      this.markComplete();
    }
  }

  #header(line: string): void {
    const layout = new Grid(line, this.#units);
    this.#grid = { layout, table: this.addTable('results', layout.columns) };
  }

  #children(line: string): boolean {
    const { count, test, value, units } = CHILDREN.exec(line)?.groups ?? {};
    if (!test) return false;
    this.#closeThroughput();
    this.#throughput = [figure('test', test), figure('processes', Number(count))];
    this.#throughput.push(figure('Children see', Number(value), units));
    return true;
  }

  #throughputFigures(text: string): boolean {
    if (this.#throughput.length === 0) return false;
    const { name, value, units } = FIGURE.exec(text)?.groups ?? {};
    const { wall, cpu, percent } = CPU.exec(text)?.groups ?? {};
    const figures = name ? [figure(name, Number(value), units)] : [];
    if (wall) {
      figures.push(figure('Wall time', Number(wall), 's'), figure('CPU time', Number(cpu), 's'));
      figures.push(figure('CPU utilization', Number(percent), '%'));
    }
    this.#throughput.push(...figures.filter((one) => this.#throughput.every((known) => known.name !== one.name)));
    return figures.length > 0;
  }

  #closeThroughput(): void {
    if (this.#throughput.length > 0) this.#tables.add('processes', this.#throughput.splice(0));
  }

  #excel(text: string): LineResult {
    if (!text.startsWith('"')) return UNCLAIMED;
    const title = EXCEL_TITLE.exec(text)?.groups;
    if (title) this.#cpuReport = title.isCpu && title.test ? { test: title.test } : undefined;
    const report = this.#cpuReport;
    if (title || !report) return title || /^"\d/.test(text) ? undefined : UNCLAIMED;
    const numbers = wordsOf(text.replaceAll('"', ' ')).map(Number);
    if (numbers.some(Number.isNaN)) return UNCLAIMED;
    for (const [index, reclen] of report.reclens?.slice(0, numbers.length - 1).entries() ?? []) {
      const place = [figure('test', report.test), figure('kB', numbers[0], 'kB'), figure('reclen', reclen, 'kB')];
      this.#tables.add('cpu', [...place, figure('CPU utilization', numbers[index + 1], '%')]);
    }
    report.reclens ??= numbers;
  }
}
