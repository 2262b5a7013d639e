/**
 * The table of iozone's automatic mode. A test that was skipped leaves its column blank.
 *
 *                                                      random    random
 *        kB  reclen    write  rewrite    read    reread    read     write
 *      1024       4   812340  1402211                    2210034  1501120
 */
import type { Cell, Column } from '../../../src/api/index.js';

/** The header's upper line, which tells apart the names that its lower line repeats. */
const QUALIFIERS = ['random', 'random', 'bkwd', 'record', 'stride'];
/** Characters by which a figure may miss the right edge of its name. Columns are at least twice as wide. */
const SLACK = 3;
/** More digits than any rate has: old versions leave no blank between figures that fill their columns. */
const RUN_TOGETHER = 11;

interface Field {
  text: string;
  end: number;
}

function fieldsOf(line: string): Field[] {
  return [...line.matchAll(/\S+/g)].map(({ 0: text, index }) => ({ text, end: index + text.length }));
}

export class Grid {
  readonly columns: Column[];
  readonly #edges: number[];

  constructor(header: string, units: string) {
    const fields = fieldsOf(header);
    const seen = new Set<string>();
    const qualifiers = [...QUALIFIERS];
    this.#edges = fields.map(({ end }) => end);
    this.columns = fields.map(({ text }, index) => {
      const qualifier = seen.has(text) && qualifiers.shift();
      seen.add(text);
      return { name: qualifier ? `${qualifier} ${text}` : text, units: index < 2 ? 'kB' : units };
    });
  }

  /** Nothing if the figures stand under no names. */
  cellsOf(line: string): Cell[] | undefined {
    if (/[^ \d]/.test(line)) return undefined;
    const fields = fieldsOf(line).flatMap((field) => this.#separate(field));
    if (fields.some(({ text }) => text.length >= RUN_TOGETHER)) return undefined;
    if (fields.length === this.columns.length) return fields.map(({ text }) => Number(text));
    const cells: Cell[] = this.columns.map(() => null);
    let drift = 0; // a figure wider than its column pushes the rest along
    for (const { text, end } of fields) {
      const index = this.#edges.findIndex((edge) => Math.abs(end - drift - edge) <= SLACK);
      if (cells[index] !== null) return undefined;
      cells[index] = Number(text);
      drift = end - (this.#edges[index] as number);
    }
    // Every row has both sizes. This is the rest of one that a message of the kernel broke in two.
    return cells[0] === null || cells[1] === null ? undefined : cells;
  }

  #separate(field: Field): Field[] {
    const { text, end } = field;
    if (text.length < RUN_TOGETHER || !this.#edges.includes(end)) return [field];
    const start = end - text.length;
    const ends = this.#edges.filter((edge) => edge > start && edge <= end);
    return ends.map((edge, at) => ({ text: text.slice((ends[at - 1] ?? start) - start, edge - start), end: edge }));
  }
}
