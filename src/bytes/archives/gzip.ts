/** RFC 1952. */
import { type ByteReader, corrupt, drain } from '../byte-reader.js';
import { checked, inflate } from './deflate.js';

const KIND = 'gzip';
const MAGIC = Buffer.from([0x1f, 0x8b, 0x08]);
const FLAG = { headerSum: 2, extra: 4, name: 8, comment: 16 };

async function skipHeader(reader: ByteReader): Promise<void> {
  const header = await reader.read(10, KIND);
  if (!header.subarray(0, MAGIC.length).equals(MAGIC)) throw corrupt(KIND, 'bad header');
  const flags = header.readUInt8(3);
  if (flags & FLAG.extra) await reader.read((await reader.read(2, KIND)).readUInt16LE(), KIND);
  for (const text of [FLAG.name, FLAG.comment]) {
    if (!(flags & text)) continue;
    await drain(reader.until(Buffer.of(0)));
    await reader.read(1, KIND);
  }
  if (flags & FLAG.headerSum) await reader.read(2, KIND);
}

export async function* gunzip(reader: ByteReader): AsyncGenerator<Buffer> {
  do {
    await skipHeader(reader);
    yield* checked(inflate(reader, KIND), async () => (await reader.read(8, KIND)).readUInt32LE(), KIND);
  } while (await reader.skipPadding());
}
