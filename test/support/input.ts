import { parseStream } from '../../src/index.js';
import { Cleaner } from '../../src/lines/clean.js';

export const GREEN = 'TAP version 13\n1..2\nok 1 - größe\nok 2 - stops\n';
export const RED = 'TAP version 13\n1..2\nok 1 - starts\nnot ok 2 - stops\n';

export async function* streamOf(...chunks) {
  yield* chunks;
}

export function piecesOf(bytes, size) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) => bytes.slice(at * size, (at + 1) * size));
}

export function parseBytes(bytes, options) {
  return parseStream(streamOf(Buffer.from(bytes)), options);
}

/** A report without what differs between two saved forms of a log: its name and its line numbers. */
export function essence(report) {
  const placed = new Set(['source', 'lines', 'logLine']);
  return JSON.stringify(report, (key, value) => (placed.has(key) ? undefined : value), 1).replace(
    /\blines? \d+/g,
    'line',
  );
}

/** `tap pass 2/2`, for each run. */
export function outline({ runs }) {
  return runs.map(({ format, verdict, counts }) => `${format} ${verdict} ${counts.passed}/${counts.executed}`);
}

export function eachLine(text, change) {
  return `${text.replace(/\n$/, '').split('\n').map(change).join('\n')}\n`;
}

/** What the parsers get of some lines. */
export function cleaned(lines, options) {
  const cleaner = new Cleaner(options);
  return lines.flatMap((raw) => {
    const line = cleaner.clean(raw);
    return line === undefined || cleaner.signal ? [] : [line];
  });
}
