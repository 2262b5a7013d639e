/** Decoders, and which one a text needs. */
import { isAscii, isUtf8 } from 'node:buffer';
import { UserError } from '../errors.js';

/** Gives what it has held back when it gets nothing. */
export type Decoder = (bytes?: Buffer) => string;

/** Bytes 0x80 to 0x9f, where it differs from Latin-1. Some versions of Node's TextDecoder confuse the two. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const NOT_LATIN_1 = /[\x80-\x9f]/g;
/** On bytes read as Latin-1: a character of UTF-8, or a byte that Windows-1252 has its own use for. */
const SEQUENCE_OR_STRAY =
  /(?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]|[\x80-\x9f]/g;
const XML_DECLARATION = /^<\?xml [^>]{0,100}encoding ?= ?["'](?<name>[\w.:-]{1,40})["']/;
const ALIASES = new Map([
  ['utf16', 'utf-16'],
  ['utf16le', 'utf-16le'],
  ['utf16be', 'utf-16be'],
  ['ucs2', 'utf-16le'],
  ['latin-1', 'latin1'],
  ['cp932', 'shift_jis'],
  ['cp936', 'gbk'],
]);

function fromWindows1252(byte: string): string {
  return WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80);
}

/** How many bytes at the end begin a character of UTF-8 and do not finish it. */
function unfinished(bytes: Buffer): number {
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? back : 0;
  }
  return 0;
}

/** UTF-8, with Windows-1252 for each byte that is not: one log often holds both, from different tools. */
export function lenientUtf8(onStray: () => void): Decoder {
  let held: Buffer = Buffer.alloc(0);
  return (chunk) => {
    const all = held.length === 0 && chunk ? chunk : Buffer.concat(chunk ? [held, chunk] : [held]);
    const bytes = all.subarray(0, all.length - (chunk ? unfinished(all) : 0));
    held = Buffer.from(all.subarray(bytes.length));
    if (isAscii(bytes)) return bytes.toString('latin1'); // a plain copy
    if (isUtf8(bytes)) return bytes.toString();
    onStray();
    return bytes
      .toString('latin1')
      .replace(SEQUENCE_OR_STRAY, (found) =>
        found.length === 1 ? fromWindows1252(found) : Buffer.from(found, 'latin1').toString(),
      );
  };
}

function standardName(name: string): string | undefined {
  try {
    return new TextDecoder(ALIASES.get(name.toLowerCase()) ?? name).encoding;
  } catch {
    return undefined;
  }
}

/** The standard name of an encoding that the user has given. */
export function checkEncoding(name: string): string {
  const standard = standardName(name);
  if (standard) return standard;
  throw new UserError(`unknown encoding '${name}'; try utf-8, utf-16le, utf-16be, windows-1252, shift_jis or the like`);
}

export function decoderOf(standard: string): Decoder {
  if (standard === 'windows-1252')
    return (bytes) => bytes?.toString('latin1').replace(NOT_LATIN_1, fromWindows1252) ?? '';
  const decoder = new TextDecoder(standard, { ignoreBOM: true });
  return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
}

/** By its byte order mark, or by the zero that is every other byte of Western text. */
function utf16Of(head: Buffer): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  if (!head.includes(0) || head.includes('\0\0\0')) return undefined;
  const [even = 0, odd = 0] = [0, 1].map((side) => head.filter((byte, at) => byte === 0 && at % 2 === side).length);
  // Eastern text has zeros only in its spaces and signs, so fewer will do for a line that cannot be UTF-8.
  if ((even + odd) * (isUtf8(head) ? 10 : 20) < head.length) return undefined;
  // The line feed is the better witness: box-drawing characters have their zero on the other side.
  if (head.at(-1) === 0x0a && head.length % 2 === 1) return 'utf-16le';
  if (head.at(-1) === 0x0a) return head.at(-2) === 0 ? 'utf-16be' : undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** The encoding that the user names or the first line shows. Nothing stands for lenient UTF-8. */
export function encodingOf(head: Buffer, given: string | undefined): string | undefined {
  if (given !== undefined) return /^utf-?16$/i.test(given) ? (utf16Of(head) ?? 'utf-16le') : checkEncoding(given);
  const name = XML_DECLARATION.exec(head.toString('latin1'))?.groups?.name;
  if (name === undefined) return utf16Of(head);
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  return /^(?:utf|ucs|(?:us-)?ascii)/i.test(name) ? undefined : standardName(name);
}
