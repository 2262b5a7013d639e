// biome-ignore-all lint/suspicious/noControlCharactersInRegex: control characters tell binary data from text
/** The bytes of one log to its text. */
import { NotALog } from '../errors.js';
import { BINARY_CONTROLS, BINARY_HEAD } from '../limits.js';
import type { ByteReader } from './byte-reader.js';
import { decoderOf, encodingOf, lenientUtf8 } from './encodings.js';
import type { Bytes } from './sources.js';

/** Larger strings would be slower to search, and stay longer in memory. */
const PIECE = 1 << 16;
/** Enough for an XML declaration, and for a tar header. */
const HEAD = 512;
/** No terminal has a use for these. Padding counts once. */
const BINARY = /\0+|[\x01-\x06\x10-\x19\x1c-\x1f]/g;

/** The first line, or its start. Nobody waits for it in vain, since there is nothing to parse before it ends. */
export async function firstLine(reader: ByteReader): Promise<Buffer> {
  // In UTF-16 an empty line does not yet show the order of its bytes.
  const endOf = (bytes: Buffer): number => bytes.indexOf('\n', 2) + 1;
  const head = (await reader.peek(HEAD, (ahead) => endOf(ahead) > 0)).subarray(0, HEAD);
  return head.subarray(0, endOf(head) || HEAD);
}

function binaryData(): NotALog {
  return new NotALog('this is binary data, not a log; if it is text, name its encoding with --encoding');
}

/** Text in pieces, without its byte order mark and NUL padding. It judges the start as it passes, holding none back. */
async function* tidy(chunks: AsyncIterable<string>, trusted: boolean): AsyncGenerator<string> {
  let head = '';
  let controls = 0;
  for await (const chunk of chunks) {
    const start = head === '' && chunk.startsWith('\ufeff') ? 1 : 0;
    if (head.length < BINARY_HEAD) {
      head += chunk.slice(0, BINARY_HEAD - head.length);
      controls = trusted ? 0 : (head.match(BINARY)?.length ?? 0);
      if (controls > BINARY_CONTROLS) throw binaryData();
    }
    for (let at = start; at < chunk.length; at += PIECE) {
      const piece = chunk.slice(at, at + PIECE);
      yield piece.includes('\0') ? piece.replace(/\0+/g, '') : piece;
    }
  }
  if (head.length < BINARY_HEAD && controls * 10 > head.replaceAll('\0', '').length) throw binaryData();
}

async function* decodeAll(chunks: Bytes, encoding: string | undefined, onStray: () => void): AsyncGenerator<string> {
  const decoder = encoding === undefined ? lenientUtf8(onStray) : decoderOf(encoding);
  for await (const chunk of chunks) {
    if (typeof chunk === 'string') yield chunk;
    else {
      const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
      for (let at = 0; at < bytes.length; at += PIECE) yield decoder(bytes.subarray(at, at + PIECE));
    }
  }
  yield decoder();
}

/** For a stream that starts with a string, and so needs no decoding. */
export function passText(chunks: Bytes): AsyncIterable<string> {
  return tidy(
    decodeAll(chunks, undefined, () => {}),
    false,
  );
}

/** `head` is the reader's first line. `onStray` hears of bytes for which an encoding had to be guessed. */
export function decode(
  reader: ByteReader,
  head: Buffer,
  given: string | undefined,
  onStray: () => void,
): AsyncIterable<string> {
  return tidy(decodeAll(reader, encodingOf(head, given), onStray), given !== undefined);
}
