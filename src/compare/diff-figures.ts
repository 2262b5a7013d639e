import type { Cell, Column, ReportView, RunView, TableView } from '../model/types.js';
import { pairRuns } from './pair-runs.js';
import { convert, type Scale, scaleOf, withUnits } from './units.js';

export interface FigureChange {
  format: string;
  /** A property's key, or a table's name, the text cells of a row, and a column's name. */
  name: string;
  /** Those of the new report, into which the old figure is converted. */
  units?: string;
  old: number;
  new: number;
  /** None when the old figure is 0. */
  percent?: number;
}

/** A property, or the mean of a column over the rows that are about the same thing. */
export interface Figure extends Pick<FigureChange, 'name' | 'units'> {
  /** The same for the same figure in other units. */
  key: string;
  /** None for a property. */
  table?: string;
  subject: string[];
  /** With the units that its name tells. */
  column: Column;
  scale: Scale;
  value: number;
}

type Sums = Map<string, Figure & { count: number }>;

/** Figures of one run that are compared. A profile has thousands, most of them noise. */
const MAX_FIGURES = 20_000;
const MOMENT = /\d:\d\d|^\d{4}-\d\d-\d\d/;
/** A run's second table of a kind, where a row may stand in one report and not in the next. */
const TABLE_NUMBER = / \d{1,9}$/;

/** Text cells say what a row is about, such as a device or an operation; a time of day does not. */
function subjectOf(row: readonly Cell[]): string[] {
  return row.filter((cell): cell is string => typeof cell === 'string' && cell !== '' && !MOMENT.test(cell));
}

function measureOf(given: Column, format: string): Pick<Figure, 'column' | 'scale' | 'key'> {
  const column = withUnits(given);
  const scale = scaleOf(column.units ?? '', format);
  return { column, scale, key: `${column.name}\0${scale.dimension}` };
}

function addTable({ name: table, columns, rows }: TableView, format: string, sums: Sums): void {
  const measures = columns.map((given) => ({ given, ...measureOf(given, format) }));
  for (const row of rows) {
    const subject = subjectOf(row);
    measures.forEach(({ given, column, scale, key }, index) => {
      const cell = row[index];
      if (typeof cell !== 'number') return;
      const name = [table, ...subject, given.name].join(' / ');
      const exact = `${name}\0${given.units}`;
      const sum = sums.get(exact);
      if (sum) {
        sum.value += cell;
        sum.count++;
      } else if (sums.size < MAX_FIGURES) {
        const whole = [subject.length > 0 ? table.replace(TABLE_NUMBER, '') : table, ...subject, key].join('\0');
        sums.set(exact, { name, units: given.units, key: whole, table, subject, column, scale, value: cell, count: 1 });
      }
    });
  }
}

/** The figures of a run, by their name and units. */
export function measuredIn({ format, kind, properties, tables }: RunView): Map<string, Figure> {
  const sums: Sums = new Map();
  for (const [name, value] of Object.entries(properties)) {
    const isResult = name === 'coverage' || kind === 'benchmark' || kind === 'monitor';
    if (typeof value !== 'number' || !isResult) continue;
    sums.set(name, { name, subject: [], ...measureOf({ name }, format), value, count: 1 });
  }
  for (const table of tables) addTable(table, format, sums);
  for (const sum of sums.values()) if (sum.count > 1) sum.value = Number((sum.value / sum.count).toPrecision(12));
  return sums;
}

function compare(old: RunView, now: RunView): FigureChange[] {
  const [before, after] = [measuredIn(old), measuredIn(now)];
  const unmatched = new Map([...before].flatMap(([exact, one]) => (after.has(exact) ? [] : [[one.key, one] as const])));
  return [...after].flatMap(([exact, { key, name, units, scale, value }]): FigureChange[] => {
    const earlier = before.get(exact) ?? unmatched.get(key);
    const from = earlier && convert(earlier.value, earlier.scale, scale);
    if (from === undefined || from === value) return [];
    const percent = from === 0 ? undefined : Number((((value - from) / Math.abs(from)) * 100).toFixed(2));
    return [{ format: now.format, name, units, old: from, new: value, percent }];
  });
}

/** The figures that both reports have and that differ. Rows about the same thing are compared by their mean. */
export function diffFigures(old: ReportView, now: ReportView): FigureChange[] {
  const counterparts = pairRuns(old.runs, now.runs);
  return now.runs.flatMap((run, index) => {
    const counterpart = counterparts[index];
    return counterpart ? compare(counterpart, run) : [];
  });
}
