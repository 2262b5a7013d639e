/** What there is to plot in a table: a chart for each column of numbers, with a line for each device, CPU or the like. */
import type { Cell, Column } from '../../../../model/types.js';
import type { TableHead } from '../lists.js';
import { type Axis, axisOf } from './axis.js';

type Row = readonly Cell[];

/** The rows of one device, by sample. */
export interface Line {
  name: string;
  rows: Map<number, Row>;
}

export interface Measure extends Column {
  /** Its place in a row. */
  index: number;
}

export interface Plan {
  /** The column along the bottom, if any, and its cell for each sample. */
  along?: Column;
  marks: Cell[];
  axis: Axis;
  /** The columns that tell the lines apart. */
  keys: Column[];
  lines: Line[];
  measures: Measure[];
}

/** An interval, as iperf has them, is plotted at its end. */
const PROGRESS = /^(?:time|minute|end)$/i;
const FILE_SIZE = /^(?:kb|file size)$/i;
const RECORD_SIZE = /^(?:reclen|record size)$/i;

interface Roles {
  along?: Measure;
  keys: Measure[];
  isSize: boolean;
}

function varies(rows: readonly Row[], { index }: Measure): boolean {
  return rows.some((row) => row[index] !== rows[0]?.[index]);
}

function rolesOf(columns: readonly Measure[], rows: readonly Row[]): Roles {
  const named = (pattern: RegExp): Measure | undefined => columns.find(({ name }) => pattern.test(name));
  const [fileSize, recordSize] = [named(FILE_SIZE), named(RECORD_SIZE)];
  if (fileSize && recordSize) {
    const file = { ...fileSize, name: 'file size' };
    const record = { ...recordSize, name: 'record size' };
    const [along, key] = varies(rows, file) ? [file, record] : [record, file];
    return { along, keys: [key], isSize: true };
  }
  const along = named(PROGRESS);
  const isText = ({ index }: Measure): boolean =>
    rows.some((row) => typeof row[index] === 'string') && !rows.some((row) => typeof row[index] === 'number');
  return { along, keys: columns.filter((column) => column !== along && isText(column)), isSize: false };
}

/** A sample ends where its mark changes, or where one of its lines comes again. */
function samplesOf(rows: readonly Row[], { along, keys }: Roles): Pick<Plan, 'marks' | 'lines'> {
  const marks: Cell[] = [];
  const lines = new Map<string, Line>();
  for (const row of rows) {
    const name = keys.flatMap(({ index }) => row[index] ?? []).join(' ');
    const line = lines.get(name) ?? { name, rows: new Map() };
    const mark = (along && row[along.index]) ?? null;
    if (mark !== marks.at(-1) || line.rows.has(marks.length - 1)) marks.push(mark);
    line.rows.set(marks.length - 1, row);
    lines.set(name, line);
  }
  return { marks, lines: [...lines.values()] };
}

/** Nothing for a table that is no series: settings, a profile, one sample. */
export function planOf({ name, kind, columns }: TableHead, rows: readonly Row[]): Plan | undefined {
  const placed = columns.map((column, index) => ({ ...column, index }));
  const roles = rolesOf(placed, rows);
  const { along, keys } = roles;
  // In a test suite's table, a `time` that is a number says how long something took.
  const isSeries = along ? kind !== 'test' || typeof rows[0]?.[along.index] === 'string' : kind === 'monitor';
  if (!isSeries || name.endsWith('average')) return undefined;

  const { marks, lines } = samplesOf(rows, roles);
  const start = along?.name === 'end' ? placed.find((column) => column.name === 'start') : undefined;
  const taken = [along, start, ...keys].map((column) => column?.index);
  const measures = placed.filter(
    ({ index }) => !taken.includes(index) && rows.some((row) => typeof row[index] === 'number'),
  );
  const repeating = lines.filter((line) => line.rows.size > 1).length;
  if (measures.length === 0 || repeating < (along ? 1 : lines.length / 2)) return undefined;
  if (roles.isSize) lines.sort((a, b) => Number(a.name) - Number(b.name));
  return { along, marks, axis: axisOf(marks, roles.isSize), keys, lines, measures };
}

/** A line's value in each sample, with null for a gap. */
export function valuesOf({ marks }: Plan, { rows }: Line, { index }: Measure): (number | null)[] {
  return marks.map((_, sample) => {
    const cell = rows.get(sample)?.[index];
    return typeof cell === 'number' ? cell : null;
  });
}

/** The one value that a column has on all of these lines, if it has no other. */
export function steadyValue(lines: readonly Line[], { index }: Measure): Cell | undefined {
  let steady: Cell = null;
  for (const line of lines) {
    for (const row of line.rows.values()) {
      const cell = row[index] ?? null;
      steady ??= cell;
      if (cell !== null && cell !== steady) return undefined;
    }
  }
  return steady;
}
