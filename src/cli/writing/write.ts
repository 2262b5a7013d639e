/** Text to a stream or a file, in flat memory. */
import {
  closeSync,
  fchmodSync,
  fstatSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { causeOf, UserError } from '../../errors.js';
import { inBlocks } from '../../export/exporter.js';

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function blocksOf(pieces: Iterable<string>): Iterable<string> {
  return inBlocks(pieces, (piece) => piece);
}

/** A reader that has gone away, such as `head`, is no error. */
export function isClosedPipe(error: unknown): boolean {
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  return code === 'EPIPE' || code === 'ERR_STREAM_DESTROYED';
}

/** Gives the error, if there is one. */
function writerOf(stream: NodeJS.WriteStream & { fd?: number }): (block: string) => unknown {
  const { fd } = stream;
  if (fd === undefined || !fstatSync(fd).isFile()) return (block) => new Promise((done) => stream.write(block, done));
  // Node would write to a file at once too, but through a copy of each block.
  return (block) => {
    try {
      writeFileSync(fd, block);
    } catch (error) {
      return error;
    }
  };
}

export async function writeToStream(stream: NodeJS.WriteStream, pieces: Iterable<string>): Promise<void> {
  const write = writerOf(stream);
  for (const block of blocksOf(pieces)) {
    const error = await write(block);
    if (isClosedPipe(error)) return;
    if (error) throw new UserError(`cannot write the output: ${causeOf(error)}`);
  }
}

async function fill(path: string, flags: string, pieces: Iterable<string>, mode?: number): Promise<void> {
  const file = openSync(path, flags);
  try {
    if (mode !== undefined) fchmodSync(file, mode);
    for (const block of blocksOf(pieces)) {
      writeFileSync(file, block);
      await nextTurn(); // lets a signal be heard
    }
  } finally {
    closeSync(file);
  }
}

/** Writes beside the file and renames, so that the file is the old one or the new one, and never half of either. */
async function replace(path: string, pieces: Iterable<string>, mode: number | undefined): Promise<void> {
  const draft = join(dirname(path), `.${basename(path).slice(0, 100)}.${process.pid}.tmp`);
  const abandon = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    for (const one of ENDING_SIGNALS) process.removeAllListeners(one);
    process.kill(process.pid, signal);
  };
  for (const signal of ENDING_SIGNALS) process.on(signal, abandon);
  try {
    await fill(draft, 'wx', pieces, mode);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
    for (const signal of ENDING_SIGNALS) process.off(signal, abandon);
  }
}

export async function writeToFile(path: string, pieces: Iterable<string>): Promise<void> {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // Devices and pipes cannot be replaced, and /dev/stdout must not be when it leads to a file.
    if (existing && (!existing.isFile() || /^\/(?:dev\/(?:std|fd\/)|proc\/)/.test(path))) await fill(path, 'a', pieces);
    else await replace(existing ? realpathSync(path) : path, pieces, existing?.mode);
  } catch (error) {
    if (isClosedPipe(error)) return;
    throw error instanceof UserError ? error : new UserError(`cannot write ${path}: ${causeOf(error)}`);
  }
}
