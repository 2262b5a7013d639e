/** `--follow`: a file that is still being written. */
import { open } from 'node:fs/promises';
import { addAbortSignal } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Bytes } from '../../bytes/sources.js';
import { tell } from '../terminal.js';

/** Polling works on network file systems too, where watching does not. */
const POLL_MS = 100;
const CHUNK_BYTES = 1 << 16;

/** Aborts at the first Ctrl-C or SIGTERM. A second one ends the process as usual. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  const stop = (): void => {
    process.off('SIGINT', stop).off('SIGTERM', stop);
    controller.abort();
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);
  return controller.signal;
}

async function* untilInterrupted(stream: NodeJS.ReadStream, stopped: AbortSignal): AsyncGenerator<Uint8Array> {
  try {
    yield* addAbortSignal(stopped, stream);
  } catch (error) {
    if (!stopped.aborted) throw error;
  }
}

async function* tail(path: string, stopped: AbortSignal, idleMs: number): AsyncGenerator<Uint8Array> {
  const file = await open(path);
  try {
    if (!(await file.stat()).isFile()) return yield* file.createReadStream({ autoClose: false });
    let position = 0;
    let grewAt = performance.now();
    for (;;) {
      // Asked before the read, so that all that was written before the stop is read.
      const isLastLook = stopped.aborted || performance.now() - grewAt > idleMs;
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(CHUNK_BYTES), 0, CHUNK_BYTES, position);
      if (bytesRead > 0) {
        position += bytesRead;
        grewAt = performance.now();
        yield buffer.subarray(0, bytesRead);
        continue;
      }
      const { size, nlink } = await file.stat();
      if (size < position) {
        tell(`${path} has shrunk; reading it again from its start`);
        position = 0;
        yield Buffer.from('\n');
      } else if (isLastLook || (nlink === 0 && size === position)) return;
      else await sleep(POLL_MS);
    }
  } finally {
    await file.close();
  }
}

/** The bytes of a file as it grows, until the user interrupts, it is deleted, or it has been idle for that long. */
export function follow(path: string, idleSeconds = Number.POSITIVE_INFINITY): Bytes {
  const stopped = interruption();
  return path === '-' ? untilInterrupted(process.stdin, stopped) : tail(path, stopped, idleSeconds * 1000);
}
