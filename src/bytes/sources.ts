import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Source } from '../model/types.js';

/** Strings are text that needs no decoding. */
export type Bytes = AsyncIterable<Uint8Array | string>;

export interface Input extends Source {
  open(): Bytes;
}

const CHUNK_BYTES = 1 << 16;
/** Chunks after which the rest of the program gets a turn. */
const CHUNKS_IN_A_ROW = 16;

/** A regular file is read on the spot: waiting for Node's threads would take a tenth of the time. */
export async function* fileBytes(path: string): AsyncGenerator<Uint8Array> {
  if (!statSync(path).isFile()) return yield* createReadStream(path);
  const file = openSync(path, 'r');
  try {
    for (let count = 0; ; count++) {
      if (count % CHUNKS_IN_A_ROW === 0) await nextTurn();
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const size = readSync(file, chunk);
      if (size === 0) return;
      yield chunk.subarray(0, size);
    }
  } finally {
    closeSync(file);
  }
}

export function fileInput(path: string): Input {
  return { name: basename(path), path, open: () => fileBytes(path) };
}

export function streamInput(stream: Bytes, name = '', path = ''): Input {
  return { name, path, open: () => stream };
}

export function textInput(text: string, name = '', path = ''): Input {
  return {
    name,
    path,
    async *open() {
      yield text;
    },
  };
}
