import type { ByteReader } from '../byte-reader.js';
import type { Entry } from './entry.js';

export type Packing = { kind: string; magic: RegExp } & (
  | { expand(reader: ByteReader): Promise<AsyncGenerator<Buffer>> }
  | { list(reader: ByteReader): Promise<AsyncGenerator<Entry>> }
  | { refusal: 'no log' | 'unsupported' }
);

/** Each pattern is tried on the first bytes, read as Latin-1. The code for a kind is loaded when it is met. */
// biome-ignore-start lint/suspicious/noControlCharactersInRegex: magic numbers are bytes
const PACKINGS: Packing[] = [
  { kind: 'gzip', magic: /^\x1f\x8b/, expand: async (reader) => (await import('./gzip.js')).gunzip(reader) },
  { kind: 'xz', magic: /^\xfd7zXZ\0/, expand: async (reader) => (await import('./xz.js')).unxz(reader) },
  {
    kind: 'zstd',
    magic: /^(?:\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)/,
    expand: async (reader) => (await import('./zstd.js')).unzstd(reader),
  },
  { kind: 'zip', magic: /^PK(?:\x03\x04|\x05\x06)/, list: async (reader) => (await import('./zip.js')).unzip(reader) },
  {
    kind: 'tar',
    magic: /^[\s\S]{257}ustar(?:\0| {2}\0)/,
    list: async (reader) => (await import('./tar.js')).untar(reader),
  },
  { kind: 'bzip2', magic: /^BZh[1-9]1AY&SY/, refusal: 'unsupported' },
  { kind: '7z', magic: /^7z\xbc\xaf\x27\x1c/, refusal: 'unsupported' },
  { kind: 'lz4', magic: /^\x04\x22\x4d\x18/, refusal: 'unsupported' },
  { kind: 'ELF', magic: /^\x7fELF/, refusal: 'no log' },
  { kind: 'PDF', magic: /^%PDF-\d/, refusal: 'no log' },
  { kind: 'PNG', magic: /^\x89PNG\r\n/, refusal: 'no log' },
];
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: magic numbers are bytes

export function packingOf(head: Buffer): Packing | undefined {
  const start = head.toString('latin1');
  return PACKINGS.find(({ magic }) => magic.test(start));
}
