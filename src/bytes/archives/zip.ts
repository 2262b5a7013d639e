/** A zip, read from its front by the header before each file, so that it may come through a pipe or be cut short. */
import { DamagedInput } from '../../errors.js';
import { type ByteReader, corrupt, drain } from '../byte-reader.js';
import { checked, inflate } from './deflate.js';
import type { Entry } from './entry.js';

const KIND = 'zip';
const FILE = Buffer.from('PK\x03\x04');
const DESCRIPTOR = Buffer.from('PK\x07\x08');
const DIRECTORY = Buffer.from('PK\x01\x02');
const END = Buffer.from('PK\x05\x06');
const ZIP64_END = Buffer.from('PK\x06\x06');
const END_LENGTH = 22;
const FLAG = { encrypted: 1, descriptor: 8 };
const METHOD = { stored: 0, deflated: 8 };
const ZIP64_FIELD = 1;
const ZIP64_SIZE = 0xffffffff;

/** A file of 4 GB, or one from a pipe, has its size in an extra field. */
function sizeOf(header: Buffer, extra: Buffer): number {
  const size = header.readUInt32LE(18);
  for (let at = 0; size === ZIP64_SIZE && at + 20 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) === ZIP64_FIELD) return Number(extra.readBigUInt64LE(at + 12));
  }
  return size;
}

/** A stored file of unknown size ends at the descriptor that states the size so far. */
async function* untilDescriptor(reader: ByteReader): AsyncGenerator<Buffer> {
  for (let size = 0; ; size++) {
    for await (const bytes of reader.until(DESCRIPTOR)) {
      size += bytes.length;
      yield bytes;
    }
    const ahead = await reader.peek(12);
    if (ahead.length >= 12 && ahead.readUInt32LE(8) === size % 2 ** 32) return;
    yield await reader.read(1, KIND);
  }
}

/** Gives the checksum. The two sizes after it have four bytes each, or eight. */
async function readDescriptor(reader: ByteReader): Promise<number> {
  if (await reader.startsWith(DESCRIPTOR)) await reader.read(DESCRIPTOR.length, KIND);
  const checksum = (await reader.read(12, KIND)).readUInt32LE();
  if (!(await reader.startsWith(FILE)) && !(await reader.startsWith(DIRECTORY))) await reader.read(8, KIND);
  return checksum;
}

async function* contentOf(reader: ByteReader, header: Buffer, extra: Buffer): AsyncGenerator<Buffer> {
  const flags = header.readUInt16LE(6);
  const method = header.readUInt16LE(8);
  if (flags & FLAG.encrypted) throw new DamagedInput('the zip is encrypted; unpack it first');
  if (method !== METHOD.stored && method !== METHOD.deflated) {
    throw new DamagedInput(`the zip uses compression method ${method}, which trpi cannot unpack; unpack it first`);
  }
  const described = (flags & FLAG.descriptor) !== 0;
  const stored = (): AsyncIterable<Buffer> =>
    described ? untilDescriptor(reader) : reader.take(sizeOf(header, extra), KIND);
  const checksum = async (): Promise<number> => (described ? readDescriptor(reader) : header.readUInt32LE(14));
  yield* checked(method === METHOD.deflated ? inflate(reader, KIND) : stored(), checksum, KIND);
}

/** Record by record, since a search for its end might run through a zip that is joined to this one. */
async function skipDirectory(reader: ByteReader): Promise<void> {
  while (await reader.startsWith(DIRECTORY)) {
    const record = await reader.read(46, KIND);
    await reader.read(record.readUInt16LE(28) + record.readUInt16LE(30) + record.readUInt16LE(32), KIND);
  }
  if (await reader.startsWith(ZIP64_END)) await drain(reader.until(END));
  const end = await reader.read(END_LENGTH, KIND);
  if (!end.subarray(0, END.length).equals(END)) throw corrupt(KIND, 'bad directory');
  await reader.read(end.readUInt16LE(END_LENGTH - 2), KIND);
}

async function* oneZip(reader: ByteReader): AsyncGenerator<Entry> {
  let lostPlace = false;
  while (!(await reader.startsWith(DIRECTORY)) && !(await reader.startsWith(END))) {
    if (!(await reader.startsWith(FILE))) {
      // The files after a damaged one may be whole.
      lostPlace = (await reader.peek(FILE.length)).length >= FILE.length || lostPlace;
      await drain(reader.until(FILE));
      if (!(await reader.startsWith(FILE))) break;
    }
    const header = await reader.read(30, KIND);
    const path = (await reader.read(header.readUInt16LE(26), KIND)).toString().replaceAll('\\', '/');
    yield { path, bytes: contentOf(reader, header, await reader.read(header.readUInt16LE(28), KIND)) };
  }
  if (lostPlace) throw corrupt(KIND, 'bad header');
  await skipDirectory(reader);
}

export async function* unzip(reader: ByteReader): AsyncGenerator<Entry> {
  do yield* oneZip(reader);
  while (await reader.skipPadding());
}
