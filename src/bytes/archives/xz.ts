import { DamagedInput } from '../../errors.js';
import { type ByteReader, corrupt, cutShort } from '../byte-reader.js';

const KIND = 'xz';
const FOOTER = 'YZ';
/** The place in a stream's header, and the one value there that the decoder lacks. */
const CHECK_TYPE = 7;
const SHA_256 = 10;
/** The flags of a stream's first block, and their bits that count the filters before LZMA2. */
const BLOCK_FLAGS = 13;
const MORE_FILTERS = 3;

/**
 * The decoder stops after one stream, and drops the rest of what it was given. So it is never given more than up to
 * what may be a footer.
 */
async function nextSlice(reader: ByteReader): Promise<Buffer> {
  const ahead = await reader.peek(1);
  const footer = ahead.indexOf(FOOTER);
  if (ahead[0] === FOOTER.charCodeAt(1)) return reader.next(1);
  return reader.next(footer < 0 ? ahead.length : footer + FOOTER.length);
}

export async function* unxz(reader: ByteReader): AsyncGenerator<Buffer> {
  const { XzReadableStream } = (await import('xz-decompress')).default;
  do {
    const head = await reader.peek(BLOCK_FLAGS + 1);
    if (head[CHECK_TYPE] === SHA_256) {
      throw new DamagedInput('the xz data has a SHA-256 check, which trpi cannot verify; unpack it first');
    }
    let ended = false;
    const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      const slice = await nextSlice(reader);
      ended = slice.length === 0;
      controller.enqueue(slice); // given nothing, the decoder hands out what it has left, and then fails
    };
    try {
      for await (const bytes of new XzReadableStream(new ReadableStream({ pull }, { highWaterMark: 0 }))) {
        yield Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
      }
    } catch (error) {
      if (error instanceof DamagedInput) throw error;
      if ((head[BLOCK_FLAGS] ?? 0) & MORE_FILTERS) {
        throw new DamagedInput('the xz data has a BCJ or delta filter, which trpi cannot undo; unpack it first');
      }
      throw ended ? cutShort(KIND) : corrupt(KIND, 'it cannot be decoded');
    }
  } while (await reader.skipPadding());
}
