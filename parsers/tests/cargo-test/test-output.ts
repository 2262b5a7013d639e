/**
 * A Rust test's name, its figures, and the cause of its failure in what it printed.
 *
 *     thread 'cart::total' panicked at src/cart.rs:9:5:
 *     assertion `left == right` failed
 */
import type { Case, Parser, TableWriter } from '../../../src/api/index.js';
import { locationOf, parseLocation } from '../../support/text/location.js';

const PANIC = /thread '(?<thread>[^']{0,1000})'(?: \(\d{1,12}\))? panicked at /;
const OTHER_CAUSE =
  /^(?:Error: |note: (?:test did not panic|panic did not)|error(?:\[E\d{4}\])?: )|has overflowed its stack/;
const NO_PANIC_AT = /^note: test did not panic as expected at (?<place>.+)$/;
const DOCTEST = /^(?<file>\S{1,1000}) - .{0,1000}\(line (?<line>\d{1,9})\)$/;

/** A test's path is `cart::tests::total`; a doctest's is `src/cart.rs - cart::total (line 7)`. */
export function namingOf(path: string, binary: string | undefined): Pick<Case, 'name' | 'suite'> {
  const at = path.includes(' ') ? -1 : path.lastIndexOf('::');
  if (at < 0) return { name: path, suite: binary };
  const module = path.slice(0, at);
  return { name: path.slice(at + 2), suite: binary ? `${binary} > ${module}` : module };
}

export class Benchmarks {
  readonly #parser: Parser;
  #table: TableWriter | undefined;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  add(path: string, time: string | undefined, spread: string | undefined): void {
    if (!time || !spread) return;
    this.#table ??= this.#parser.addTable('benchmarks', ['benchmark', 'ns/iter', { name: '+/-', units: 'ns' }]);
    this.#table.addRow([path, ...[time, spread].map((figure) => Number(figure.replaceAll(',', '')))]);
  }
}

/** The thread that a panic's first line names, which is the test's path unless the test spawned it. */
export function panickedThread(line: string): string | undefined {
  return line.includes(' panicked at ') ? PANIC.exec(line)?.groups?.thread : undefined;
}

export function evidenceOf(path: string, details: string): Pick<Case, 'message' | 'details' | 'location'> {
  const lines = details.split('\n');
  const own = lines.findLastIndex((line) => panickedThread(line) === path);
  const at = own >= 0 ? own : lines.findIndex((line) => panickedThread(line) !== undefined);
  const cause = at >= 0 ? readPanic(lines, at) : readOtherCause(lines);
  // A doctest's panic has a place in generated code.
  return { message: cause.message, details, location: locationOf(DOCTEST.exec(path)?.groups) ?? cause.location };
}

/** Before Rust 1.73 the message came first, in quotes that may span lines, and then the place. */
function readPanic(lines: readonly string[], at: number): Pick<Case, 'message' | 'location'> {
  const [, text = ''] = (lines[at] ?? '').split(' panicked at ');
  if (!text.startsWith("'")) return { message: lines[at + 1]?.trim(), location: parseLocation(text.slice(0, -1)) };
  const placeOf = (line: string): Case['location'] =>
    line.includes("', ") ? parseLocation(line.slice(line.lastIndexOf("', ") + 3)) : undefined;
  const last = lines.slice(at).find(placeOf) ?? '';
  return { message: text.slice(1, placeOf(text) ? text.lastIndexOf("', ") : undefined), location: placeOf(last) };
}

function readOtherCause(lines: readonly string[]): Pick<Case, 'message' | 'location'> {
  const message = lines.map((line) => line.trim()).find((line) => OTHER_CAUSE.test(line));
  const place = NO_PANIC_AT.exec(message ?? '')?.groups?.place;
  return { message, location: place ? parseLocation(place) : undefined };
}
