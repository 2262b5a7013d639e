/** Text to table cells. */
import type { Cell } from '../../../src/api/index.js';

const SPACE = 32;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
/** As many digits as a double is sure to hold. */
const EXACT_DIGITS = 15;
/** V8 keeps an integer of this many digits in the array itself, and any other number in an object of its own. */
const SMALL_DIGITS = 9;
const NO_ROOM_FOR_DIGIT = 10 ** (SMALL_DIGITS - 1);
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

const encoder = new TextEncoder();
/** Room for any monitor's row, which is faster to read as bytes. A longer line goes the general way. */
const lineBytes = new Uint8Array(4096);

const PLAIN_NUMBER = /^-?(?:0|[1-9]\d{0,15})(?:\.\d{1,15})?$/;

/**
 * The fields of a line. Those that are decimal numbers, with a point or a comma, become numbers unless `isText` is
 * true at their index. One pass and no regex: every row of a monitor goes through here.
 */
export function scanCells(line: string, isText: readonly boolean[] = []): (number | string)[] {
  const cells: (number | string)[] = [];
  for (let at = 0; at < line.length; at++) {
    let code = line.charCodeAt(at);
    if (code <= SPACE) continue;
    const start = at;
    const sign = code === MINUS ? -1 : 1;
    let value = 0;
    let digits = 0;
    /** How many digits stand before the point, if there is one. */
    let whole = -1;
    let isNumber = isText[cells.length] !== true;
    for (at += sign < 0 ? 1 : 0; at < line.length; at++) {
      code = line.charCodeAt(at);
      if (code <= SPACE) break;
      if (code >= ZERO && code <= ZERO + 9) {
        value = value * 10 + code - ZERO;
        digits++;
      } else if ((code === POINT || code === COMMA) && whole < 0) whole = digits;
      else isNumber = false;
    }
    if (!isNumber || digits === 0) cells.push(line.slice(start, at));
    else if (whole < 0 && digits <= SMALL_DIGITS) cells.push((sign * value) | 0);
    else if (digits > EXACT_DIGITS) cells.push(Number(line.slice(start, at).replace(',', '.')));
    else cells.push(sign * (whole < 0 ? value : value / (POWERS_OF_TEN[digits - whole] as number)));
  }
  return cells;
}

/** What `scanCells` gives for a line of small whole numbers, in a third of its time; else nothing. */
export function scanCounts(line: string): number[] | undefined {
  const counts: number[] = [];
  let count = -1;
  const bytes = lineBytes; // a local is faster to read
  const { read, written } = encoder.encodeInto(line, bytes);
  if (read < line.length) return undefined;
  for (let at = 0; at < written; at++) {
    const digit = (bytes[at] as number) - ZERO;
    if (digit >= 0 && digit <= 9 && count < NO_ROOM_FOR_DIGIT) count = count < 0 ? digit : 10 * count + digit;
    else if (digit !== SPACE - ZERO) return undefined;
    else if (count >= 0) {
      counts.push(count);
      count = -1;
    }
  }
  if (count >= 0) counts.push(count);
  return counts;
}

export function wordsOf(line: string): string[] {
  return line.match(/\S+/g) ?? [];
}

/** A setting is a number only if it would be printed the same again: masks such as 0022 and 64-bit limits stay text. */
export function settingCell(text: string): Cell {
  return PLAIN_NUMBER.test(text) && Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER ? Number(text) : text;
}

/** Hides the binary noise of a product such as `1.1 * 1000`. */
export function scaled(value: number, factor: number): number {
  return factor === 1 ? value : Number((value * factor).toPrecision(12));
}

/** Reads a decimal comma too. */
export function numberOf(text: string | undefined): number {
  return text ? Number(text.replace(',', '.')) : Number.NaN;
}
