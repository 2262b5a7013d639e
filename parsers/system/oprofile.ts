/**
 * OProfile's opreport.
 *
 *     CPU: Core 2, speed 2400 MHz (estimated)
 *     Counted CPU_CLK_UNHALTED events (Clock cycles when not halted) with a unit mask of 0x00 (No unit mask) count 100000
 *     samples  %        image name               symbol name
 *     5210     41.2031  libc-2.17.so             memcpy
 *     12        0.0949  e1000                    (no symbols)
 */
import {
  type Cell,
  type Column,
  type LineResult,
  Parser,
  type RunKind,
  type TableWriter,
  UNCLAIMED,
} from '../../src/api/index.js';
import { numberOf } from '../support/figures/cells.js';
import { Misfits } from '../support/figures/misfits.js';

const CPU = /^CPU: (?<cpu>[^,]{1,100}), speed (?<speed>[\d.e+]{1,16}) MHz \(estimated\)/;
const EVENT = /^Counted (?<event>[\w:.-]{1,80}) events \(/;
const SYMBOLS_HEADER = /^(?:vma {1,16})?samples {1,8}(?:cum\. samples {1,8})?% {1,16}[a-z]/;
/** Without --symbols. It comes again, indented, above the libraries of an application. */
const IMAGES_HEADER = /^\s{0,16}samples\| {1,8}%\|/;
const COLUMN = /cum\. (?:samples|%)|diff %|linenr info|(?:image|app|symbol) name|[^\s|]+/g;
const NAMING = /^vma$| (?:name|info)$/;
/** One field. `Xorg (deleted)`, `anon (tgid:7 range:…)` and `(no location information)` hold blanks. */
const FIELD = /\s{0,200}(?<field>\([^()]{1,80}\)(?=\s|$)|\S+(?: \((?:deleted|tgid:[^()]{1,80})\))?)/y;
const ROW_START = /^\s{0,24}(?:[\da-f]{8,16} {1,8})?\d{1,15} {1,16}\d/;

/** More than any processor has counters for. */
const MAX_EVENTS = 64;

/** With several events or CPUs the same columns come once for each, and are numbered from the second. */
function columnsOf(header: string): Column[] {
  const seen = new Map<string, number>();
  const names: string[] = header.match(COLUMN) ?? [];
  return [...names, ...(IMAGES_HEADER.test(header) ? ['image name'] : [])].map((name) => {
    const count = (seen.get(name) ?? 0) + 1;
    seen.set(name, count);
    return { name: count > 1 ? `${name} ${count}` : name, units: name.endsWith('%') ? '%' : undefined };
  });
}

/** The last column takes the rest of the line, as a C++ symbol holds blanks. */
function cellsOf(line: string, columns: readonly Column[]): Cell[] | undefined {
  const cells: Cell[] = [];
  FIELD.lastIndex = 0;
  for (const { name } of columns) {
    const isRest = cells.length === columns.length - 1;
    const text = isRest ? line.slice(FIELD.lastIndex).trim() : FIELD.exec(line)?.groups?.field;
    if (!text) return undefined;
    const cell = NAMING.test(name) || (name === 'diff %' && !/\d/.test(text)) ? text : numberOf(text);
    if (Number.isNaN(cell)) return undefined;
    cells.push(cell);
  }
  return cells;
}

export class OprofileParser extends Parser {
  static override format = 'oprofile';
  static override description = "OProfile's opreport: by image, by symbol or as a call graph, for one or more events";
  static override kind: RunKind = 'monitor';
  static override detect = [CPU, EVENT, SYMBOLS_HEADER, /^ {0,4}samples\| {1,8}%\|/];

  readonly #misfits = new Misfits(this);
  readonly #events = new Set<string>();
  readonly #tables = new Map<string, TableWriter>();
  #columns: Column[] = [];
  #header = '';
  #started = false;

  parseLine(line: string): LineResult {
    if (this.#header && ROW_START.test(line)) return this.#row(line);
    if (SYMBOLS_HEADER.test(line) || IMAGES_HEADER.test(line)) return this.#open(line.trim());
    if (this.#header) return UNCLAIMED;
    const { cpu, speed } = CPU.exec(line)?.groups ?? {};
    const event = EVENT.exec(line)?.groups?.event;
    this.#started ||= Boolean(cpu ?? event);
    if (cpu) {
      this.setProperty('CPU', cpu);
      this.setProperty('speed (MHz)', Number(speed));
    } else if (!event) return UNCLAIMED;
    else if (this.#events.size < MAX_EVENTS) this.setProperty('events', [...this.#events.add(event)].join(', '));
  }

  override endRun(): void {
    this.#misfits.end();
    if (this.#tables.size === 0 && this.#started) this.markIncomplete('the log holds no samples');
  }

  #open(header: string): LineResult {
    if (this.#header && header !== this.#header) return UNCLAIMED;
    this.#header = header;
    this.#columns = columnsOf(header);
  }

  #row(line: string): LineResult {
    const cells = cellsOf(line, this.#columns);
    if (!cells) {
      this.#misfits.count();
      return UNCLAIMED;
    }
    // Indented rows (libraries, callers and callees, addresses) count again the samples of the row that they detail.
    const isDetail = IMAGES_HEADER.test(this.#header) ? /^(?:\t| {10})/.test(line) : /^\s/.test(line);
    const name = isDetail ? 'breakdown' : 'profile';
    const table = this.#tables.get(name) ?? this.addTable(name, this.#columns);
    this.#tables.set(name, table);
    table.addRow(cells);
  }
}
