/** POSIX ustar and pax, and GNU's long names and sparse files. */
import { MAX_MESSAGE } from '../../limits.js';
import { type ByteReader, corrupt, drain } from '../byte-reader.js';
import type { Entry } from './entry.js';

const KIND = 'tar';
const BLOCK = 512;
const CHECKSUM = { start: 148, end: 156 };
const TYPE = { hardLink: '1', folder: '5', sparse: 'S' };
const FILES = new Set(['', '0', '7', TYPE.sparse]);
/** GNU's long name and long link, and pax's records. */
const EXTRAS = new Set(['L', 'K', 'x']);
const PAX_RECORD = /^\d{1,9} ([\w.]{1,40})=(.*)$/gm;
/** Where a sparse file's header, and each block of its map, says that a further block follows. */
const MAP_GOES_ON = { header: 482, block: 504 };

function field(header: Buffer, start: number, end: number): string {
  return header.toString('utf8', start, end).split('\0', 1)[0] ?? '';
}

function verify(header: Buffer): void {
  const { start, end } = CHECKSUM;
  const sum = header.reduce((total, byte, at) => total + (at >= start && at < end ? 0x20 : byte), 0);
  if (sum !== Number.parseInt(field(header, start, end), 8)) throw corrupt(KIND, 'bad header');
}

function sizeOf(header: Buffer): number {
  // From 8 GB on it is in binary.
  return header[124] === 0x80
    ? header.readUIntBE(130, 6)
    : Math.max(0, Number.parseInt(field(header, 124, 136), 8) || 0);
}

function pathOf(header: Buffer): string {
  const folder = field(header, 257, 263) === 'ustar' ? field(header, 345, 500) : '';
  return (folder && `${folder}/`) + field(header, 0, 100);
}

/** A sparse file is stored without its holes, which a log does not miss. So the map of them is passed over. */
async function skipGnuMap(reader: ByteReader, header: Buffer): Promise<void> {
  for (let more = header[MAP_GOES_ON.header]; more; ) more = (await reader.read(BLOCK, KIND))[MAP_GOES_ON.block];
}

/** In pax the map opens the data: a count, and twice as many numbers, each on a line. Gives the bytes that it took. */
async function skipPaxMap(reader: ByteReader, size: number): Promise<number> {
  let taken = 0;
  for (let lines = 1; lines > 0 && taken + BLOCK <= size; taken += BLOCK) {
    const block = (await reader.read(BLOCK, KIND)).toString('latin1');
    if (taken === 0) lines += 2 * Number.parseInt(block, 10);
    lines -= block.split('\n').length - 1;
  }
  return taken;
}

/** What the blocks before a header say of its file, by the keywords of pax. */
type Extras = Partial<Record<string, string>>;

function extrasOf(type: string, data: Buffer): Extras {
  if (type !== 'x') return { [type === 'L' ? 'path' : 'linkpath']: field(data, 0, data.length) };
  return Object.fromEntries([...data.toString().matchAll(PAX_RECORD)].map(([, key, value]) => [key, value]));
}

async function entryOf(reader: ByteReader, header: Buffer, extras: Extras): Promise<Entry | undefined> {
  const type = field(header, 156, 157);
  const path = extras['GNU.sparse.name'] ?? extras.path ?? pathOf(header);
  if (type === TYPE.sparse) await skipGnuMap(reader, header);
  const size = sizeOf(header);
  const mapSize = extras['GNU.sparse.major'] === '1' ? await skipPaxMap(reader, size) : 0;
  const bytes = reader.take(size - mapSize, KIND);
  if (FILES.has(type)) return { path, bytes };
  if (type === TYPE.folder) return { path: path.replace(/\/?$/, '/'), bytes };
  if (type === TYPE.hardLink) return { path, bytes, sameAs: extras.linkpath ?? field(header, 157, 257) };
  await drain(bytes);
  return undefined;
}

export async function* untar(reader: ByteReader): AsyncGenerator<Entry> {
  let extras: Extras = {};
  // Zeros end an archive, but another may have been joined to it.
  for (;;) {
    const header = await reader.read(BLOCK, KIND);
    if (header.every((byte) => byte === 0)) {
      if (await reader.skipPadding()) continue;
      return;
    }
    verify(header);
    const type = field(header, 156, 157);
    const size = sizeOf(header);
    if (EXTRAS.has(type) && size <= MAX_MESSAGE) {
      extras = { ...(type === 'x' ? {} : extras), ...extrasOf(type, await reader.read(size, KIND)) };
    } else {
      const entry = await entryOf(reader, header, extras);
      if (entry) yield entry;
      extras = {};
    }
    await reader.read((BLOCK - (size % BLOCK)) % BLOCK, KIND);
  }
}
