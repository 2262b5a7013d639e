import type { Column, TableView } from '../../model/types.js';

export interface Figure extends Column {
  count: number;
  min: number;
  mean: number;
  max: number;
}

/** The range and mean of each column that holds numbers. */
export function figuresOf({ columns, rows }: TableView): Figure[] {
  const sums = columns.map((column) => ({ column, count: 0, sum: 0, min: Infinity, max: -Infinity }));
  for (const row of rows) {
    sums.forEach((one, index) => {
      const cell = row[index];
      if (typeof cell !== 'number') return;
      one.count++;
      one.sum += cell;
      one.min = Math.min(one.min, cell);
      one.max = Math.max(one.max, cell);
    });
  }
  return sums
    .filter(({ count }) => count > 0)
    .map(({ column, count, sum, min, max }) => ({ ...column, count, min, mean: sum / count, max }));
}

/** Four significant digits, but never fewer than a whole number has. */
export function rounded(value: number): number {
  return Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4));
}

/** Without the last digits that binary arithmetic leaves, as in 0.30000000000000004. */
export function withoutNoise(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(14));
}
