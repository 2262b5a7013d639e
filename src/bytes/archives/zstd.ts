/** RFC 8878. The frames are walked here, so that fzstd gets one block at a time and memory stays bounded. */
import { causeOf, DamagedInput } from '../../errors.js';
import { MAX_ZSTD_WINDOW } from '../../limits.js';
import { type ByteReader, corrupt, drain } from '../byte-reader.js';
import { Xxh64 } from './xxh64.js';

const KIND = 'zstd';
const MAGIC = 0xfd2fb528;
/** Without its low four bits. */
const SKIPPABLE_MAGIC = 0x184d2a5;
const FLAG = { checksum: 4, singleSegment: 32 };
const RUN_LENGTH_BLOCK = 1;

/** The rest of a frame's header after its flags. */
async function readHeader(reader: ByteReader, flags: number): Promise<Buffer> {
  const single = (flags & FLAG.singleSegment) !== 0;
  const dictionaryBytes = [0, 1, 2, 4][flags & 3] as number;
  const sizeBytes = [single ? 1 : 0, 2, 4, 8][flags >> 6] as number;
  const header = await reader.read((single ? 0 : 1) + dictionaryBytes + sizeBytes, KIND);
  const first = header.readUInt8();
  const window = single
    ? header.subarray(dictionaryBytes).reduceRight((size, byte) => size * 256 + byte, 0)
    : 2 ** (10 + (first >> 3)) * (1 + (first & 7) / 8);
  if (window > MAX_ZSTD_WINDOW) {
    throw new DamagedInput(`the zstd data needs a window of over ${MAX_ZSTD_WINDOW >> 20} MB; unpack it first`);
  }
  return header;
}

async function* readFrame(reader: ByteReader): AsyncGenerator<Buffer> {
  const { Decompress } = await import('fzstd');
  const output: Buffer[] = [];
  const hash = new Xxh64();
  const decoder = new Decompress((bytes) => {
    hash.add(bytes);
    output.push(Buffer.from(bytes));
  });
  const decode = (parts: Buffer[], final = false): Buffer[] => {
    try {
      decoder.push(Buffer.concat(parts), final);
    } catch (error) {
      throw corrupt(KIND, causeOf(error));
    }
    return output.splice(0);
  };

  const start = await reader.read(5, KIND);
  const flags = start.readUInt8(4);
  yield* decode([start, await readHeader(reader, flags)]);
  for (let last = false; !last; ) {
    const header = await reader.read(3, KIND);
    const fields = header.readUIntLE(0, 3);
    last = (fields & 1) === 1;
    yield* decode([header, await reader.read(((fields >> 1) & 3) === RUN_LENGTH_BLOCK ? 1 : fields >> 3, KIND)]);
  }
  const checksum = await reader.read(flags & FLAG.checksum ? 4 : 0, KIND);
  yield* decode([checksum], true);
  if (checksum.length > 0 && checksum.readUInt32LE() !== hash.digest()) throw corrupt(KIND, 'wrong checksum');
}

export async function* unzstd(reader: ByteReader): AsyncGenerator<Buffer> {
  do {
    const start = await reader.read(8, KIND);
    if (start.readUInt32LE() >>> 4 === SKIPPABLE_MAGIC) await drain(reader.take(start.readUInt32LE(4), KIND));
    else if (start.readUInt32LE() !== MAGIC) throw corrupt(KIND, 'bad header');
    else {
      reader.unread(start);
      yield* readFrame(reader);
    }
  } while (await reader.skipPadding());
}
