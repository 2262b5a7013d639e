import { causeOf } from '../../errors.js';
import { type ByteReader, corrupt, cutShort } from '../byte-reader.js';

// Imported so that a bundle, too, loads it only for an archive.
const zlib = (): Promise<typeof import('node:zlib')> => import('node:zlib');

/** Deflate expands a thousandfold at most, so this bounds what one write can put in memory. */
const SLICE = 1 << 14;

/** One deflate stream. The reader is left at its end, which zlib's own gzip and pipes do not tell. */
export async function* inflate(reader: ByteReader, kind: string): AsyncGenerator<Buffer> {
  const stream = (await zlib()).createInflateRaw({ chunkSize: 1 << 16 });
  const output: Buffer[] = [];
  let settle: (error?: Error | null) => void = () => {};
  const collect = (): void => {
    for (let bytes = stream.read(); bytes !== null; bytes = stream.read()) output.push(bytes);
  };
  stream.on('readable', collect).on('error', (error) => settle(error));
  try {
    for (let written = 0; written === stream.bytesWritten; ) {
      const slice = await reader.next(SLICE);
      if (slice.length === 0) throw cutShort(kind);
      written += slice.length;
      const error = await new Promise<Error | null | undefined>((resolve) => {
        settle = resolve;
        stream.write(slice, resolve);
      });
      collect();
      yield* output.splice(0);
      if (error) throw corrupt(kind, causeOf(error));
      // zlib takes less than it is given only at the end.
      reader.unread(slice.subarray(slice.length - (written - stream.bytesWritten)));
    }
  } finally {
    stream.destroy();
  }
}

/** Passes the bytes on, and then compares their CRC-32 with the one that the archive states. */
export async function* checked(
  chunks: AsyncIterable<Buffer>,
  stated: () => Promise<number>,
  kind: string,
): AsyncGenerator<Buffer> {
  const crc32 = (await zlib()).crc32 ?? (await import('./crc32.js')).crc32;
  let sum = 0;
  for await (const bytes of chunks) {
    sum = crc32(bytes, sum);
    yield bytes;
  }
  if (sum !== (await stated())) throw corrupt(kind, 'wrong checksum');
}
