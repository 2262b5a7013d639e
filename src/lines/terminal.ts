// biome-ignore-all lint/suspicious/noControlCharactersInRegex: obeying control characters is this file's job
/** What a terminal would show of a line. */
import { stripEscapes } from '../model/text.js';

/** Stands for "erase the line" between the two passes. It is ASCII's own "cancel". */
const ERASE = '\x18';

const COLOUR = /\x1b\[[\d;]*m/g;
/** Jenkins's console notes and Buildkite's timestamps. */
const UNSEEN = /\x1b\[8mha:[\w+/=]*\x1b\[0m|\x1b_[^\x07\x1b]*(?:\x07|\x1b\\)/g;
/** The bell of a prompt, and the shift-in that ends `tput sgr0`. */
const SILENT = /[\x07\x0f]/g;
const TO_FIRST_COLUMN = /\x1b\[(?:[01]?G|\d{2,4}D)/g;
const ERASE_LINE = /\r\x1b\[0?[JK]|\x1b\[[12]K/g;

export function hasControls(text: string): boolean {
  return text.includes('\x1b') || text.includes('\r') || text.includes('\b');
}

/** The first pass: escape sequences go, but for the trace that `overwrite` needs. */
export function withoutEscapes(raw: string): string {
  if (!raw.includes('\x1b')) return raw;
  const line = raw.replace(UNSEEN, '').replace(COLOUR, '');
  if (!line.includes('\x1b')) return line.replace(SILENT, '');
  return stripEscapes(line.replace(TO_FIRST_COLUMN, '\r').replace(ERASE_LINE, ERASE)).replace(SILENT, '');
}

function backspace(line: string): string {
  const cells: string[] = [];
  let column = 0;
  for (const character of line) {
    if (character === '\b') column = Math.max(0, column - 1);
    else cells[column++] = character;
  }
  return cells.slice(0, column).join('') + cells.slice(column).join('').trimEnd();
}

/**
 * The second pass: what is left after rewrites. Text after a carriage return replaces all before it, even when it is
 * shorter: tools erase the rest with escapes, which a saved log has often lost.
 */
export function overwrite(line: string): string {
  let end = line.length;
  while (line[end - 1] === '\r') end--;
  const written = line.slice(0, end);
  const shown = written.slice(Math.max(written.lastIndexOf('\r'), written.lastIndexOf(ERASE)) + 1);
  return shown.includes('\b') ? backspace(shown) : shown;
}
