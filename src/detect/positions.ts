/**
 * Outlines as a flat table, which the build can store. A position is a place where a character is awaited, and is known
 * by its index in the table. Each outline starts with two that await none: they lead to where a match may start at a
 * line's first character, and at any other.
 */
import { endianness } from 'node:os';

/** ASCII, and one more symbol for all other characters. */
export const OTHER = 128;
export const SYMBOLS = OTHER + 1;
/** Words of 16 bits in a set of symbols. */
export const SET_WORDS = Math.ceil(SYMBOLS / 16);

// The fields of a position.
/** The set of symbols that it takes. */
export const TAKES = 0;
/** The set that the last character of a match can be in, if the match has no further mark. */
export const ENDINGS = 1;
/** The distance back to the start of its outline, if a line that ends here has matched; else `REJECTS`. */
export const ACCEPTS = 2;
/** How many positions follow it. The distance to each comes next. */
export const COUNT = 3;
export const REJECTS = -1;

export interface Positions {
  /** Where each outline starts, by `keyOf` its pattern. */
  readonly starts: ReadonlyMap<string, number>;
  readonly table: Int16Array;
  readonly sets: Int16Array;
}

export const NO_POSITIONS: Positions = { starts: new Map(), table: new Int16Array(), sets: new Int16Array() };

/** From the base64 of their bytes, the low one first, in which the build stores them. */
export function wordsOf(stored: string): Int16Array {
  const bytes = Buffer.from(stored, 'base64');
  if (endianness() === 'BE') bytes.swap16();
  return new Int16Array(bytes.buffer, bytes.byteOffset, bytes.length / 2);
}

/** In ASCII, as the command's bundle writes patterns. Those with flags share one outline, which accepts any line. */
export function keyOf({ source, flags }: RegExp): string {
  return flags === '' ? inAscii(source) : '';
}

function inAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function hasSymbol(sets: Int16Array, set: number, symbol: number): boolean {
  return (((sets[set * SET_WORDS + (symbol >> 4)] as number) >> (symbol & 15)) & 1) === 1;
}

/** Adds to `list` the positions that follow this one. */
export function addNext(list: number[], table: Int16Array, position: number): void {
  const end = position + COUNT + (table[position + COUNT] as number);
  for (let at = position + COUNT + 1; at <= end; at++) list.push(position + (table[at] as number));
}

/** The second position of an outline. */
export function anywhereOf(table: Int16Array, start: number): number {
  return start + COUNT + (table[start + COUNT] as number) + 1;
}
