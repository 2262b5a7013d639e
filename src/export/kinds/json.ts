/** The report as JSON, with one line for each case, diagnostic and row. */
import type { ReportView, RunView, TableView } from '../../model/types.js';
import { inBlocks } from '../exporter.js';
import { rowsJson } from './json-rows.js';

/** The fields of an object, a line each, and each followed by a comma. */
export function fields(object: object, indent: string): string {
  return Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${indent}"${key}": ${JSON.stringify(value)},\n`)
    .join('');
}

export function* lines(key: string, items: Iterable<unknown>, indent: string): Generator<string> {
  yield `${indent}"${key}": [`;
  const first = `\n${indent}  `;
  const later = `,${first}`;
  let before = first;
  yield* inBlocks(items, (item) => {
    const line = before + JSON.stringify(item);
    before = later;
    return line;
  });
  yield before === first ? ']' : `\n${indent}]`;
}

function* objects<T>(
  key: string,
  items: readonly T[],
  indent: string,
  write: (item: T, indent: string) => Iterable<string>,
): Generator<string> {
  yield `${indent}"${key}": [`;
  for (const [index, item] of items.entries()) {
    yield `${index > 0 ? ',' : ''}\n${indent}  {\n`;
    yield* write(item, `${indent}    `);
    yield `\n${indent}  }`;
  }
  yield items.length > 0 ? `\n${indent}]` : ']';
}

function* table({ rows, ...header }: TableView, indent: string): Generator<string> {
  yield fields(header, indent);
  yield `${indent}"rows": [`;
  yield* rowsJson(rows, `\n${indent}  `);
  yield rows.length > 0 ? `\n${indent}]` : ']';
}

function* run({ cases, diagnostics, tables, ...header }: RunView, indent: string): Generator<string> {
  yield fields(header, indent);
  yield* lines('cases', cases, indent);
  yield ',\n';
  yield* lines('diagnostics', diagnostics, indent);
  yield ',\n';
  yield* objects('tables', tables, indent, table);
}

export function* json({ runs, ...header }: ReportView): Generator<string> {
  yield `{\n${fields(header, '  ')}`;
  yield* objects('runs', runs, '  ', run);
  yield '\n}\n';
}
