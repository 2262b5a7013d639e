/** The command that `trpi run` runs. */
import { type ChildProcess, spawn } from 'node:child_process';
import { closeSync } from 'node:fs';
import { Socket } from 'node:net';
import { constants } from 'node:os';
import { PassThrough, type Readable, type Writable } from 'node:stream';
import { causeOf } from '../../errors.js';
import { MAX_LINE } from '../../limits.js';
import { inheritedDescriptors, makePipes } from './pipes.js';
import { fatalSignalOf, forwardSignals } from './signals.js';

/** A process that the command left behind may hold its pipes open: they are given up when quiet, or at the latest. */
const QUIET_MS = 500;
const LINGER_MS = 10_000;
/** More than a pipe holds. So much is read after the command's exit however slow its reader is, lest it be given up. */
const LAST_BYTES = 1 << 21;

export interface Ending {
  /** As a shell would give it. */
  code: number;
  /** Why the code is not 0. */
  failure?: string;
  /** The signal that killed the command. Without one, a code above 128 is the command's own. */
  signal?: string;
  /** The signal that trpi itself was sent, if any. */
  interruption?: NodeJS.Signals;
}

/** Shows a stream as it comes, and passes it on in whole lines, so that the other stream cannot cut into one. */
function tee(from: Readable, shown: Writable, merged: PassThrough): void {
  let held: Buffer[] = [];
  let heldBytes = 0;
  const passOn = (ending: Buffer): void => {
    if (merged.writable) merged.write(Buffer.concat([...held, ending]));
    held = [];
    heldBytes = 0;
  };
  from.on('data', (chunk: Buffer) => {
    shown.write(chunk);
    const end = heldBytes > MAX_LINE ? chunk.length : chunk.lastIndexOf('\n') + 1;
    if (end > 0) passOn(chunk.subarray(0, end));
    if (end === chunk.length) return;
    held.push(chunk.subarray(end));
    heldBytes += chunk.length - end;
  });
  from.on('close', () => heldBytes > 0 && passOn(Buffer.from('\n')));
}

/** Makes the command wait while one of those who get its output is behind. */
function pace(child: ChildProcess, from: Readable, readers: Writable[]): void {
  const open = new Set(readers);
  let owed = 0;
  const adjust = (): void => {
    if (owed <= 0 && [...open].some((reader) => reader.writableNeedDrain)) from.pause();
    else from.resume();
  };
  from.on('data', ({ length }: Buffer) => {
    owed -= length;
    adjust();
  });
  child.on('exit', () => {
    owed = LAST_BYTES;
    adjust();
  });
  for (const reader of readers) {
    reader.on('drain', adjust).on('close', () => open.delete(reader) && adjust());
  }
}

function releasePipes(pipes: Readable[]): void {
  const release = (): void => {
    for (const pipe of pipes) pipe.destroy();
  };
  // The extra turn reads what is in the pipes already, in case this process was the one that was slow.
  const quiet = setTimeout(() => {
    heard = false;
    setImmediate(() => heard || release());
  }, QUIET_MS).unref();
  let heard = false;
  for (const pipe of pipes) {
    pipe.on('data', () => {
      heard = true;
      quiet.refresh();
    });
  }
  setTimeout(release, LINGER_MS).unref();
}

function notRun(error: unknown): Ending {
  const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
  return { code: isMissing ? 127 : 126, failure: `could not be run: ${causeOf(error)}` };
}

function killedBy(signal: string, number: number): Ending {
  return { code: 128 + number, failure: `was killed by ${signal}`, signal };
}

function exitOf(child: ChildProcess, pipes: Readable[]): Promise<Ending> {
  let unnamed = 0;
  for (const pipe of pipes) {
    pipe.on('end', () => {
      unnamed ||= fatalSignalOf(child);
    });
  }
  return new Promise((resolve) => {
    child.on('error', (error) => child.pid === undefined && resolve(notRun(error)));
    child.on('exit', (code, signal) => {
      if (signal) resolve(killedBy(signal, constants.signals[signal]));
      else if (code) resolve({ code, failure: `exited with code ${code}` });
      else resolve(unnamed ? killedBy(`signal ${unnamed}`, unnamed) : { code: 0 });
    });
  });
}

function launch([file = '', ...args]: readonly string[]): { child: ChildProcess; pipes: Readable[] } {
  const inherited = inheritedDescriptors();
  const made = makePipes();
  try {
    const outputs = made?.map(({ write }) => write) ?? (['pipe', 'pipe'] as const);
    const child = spawn(file, args, { stdio: ['inherit', ...outputs, ...inherited] });
    const pipes = made?.map(({ read }) => new Socket({ fd: read, readable: true, writable: false }));
    return { child, pipes: pipes ?? [child.stdout, child.stderr].flatMap((pipe) => pipe ?? []) };
  } finally {
    for (const { write } of made ?? []) closeSync(write);
  }
}

async function supervise(command: readonly string[], output: PassThrough): Promise<Ending> {
  const { child, pipes } = launch(command);
  const stopForwarding = forwardSignals(child);
  for (const [at, pipe] of pipes.entries()) {
    const shown = at === 0 ? process.stdout : process.stderr;
    tee(pipe, shown, output);
    pace(child, pipe, [shown, output]);
  }
  const closed = Promise.all(pipes.map((pipe) => new Promise((resolve) => pipe.on('close', resolve))));
  const ending = await exitOf(child, pipes);
  releasePipes(pipes);
  await closed;
  // A signal that killed the command too may not have been heard yet.
  await new Promise(setImmediate);
  return { ...ending, interruption: stopForwarding() };
}

/** Runs without a shell. `output` has both of the command's streams, and ends before `ending` resolves. */
export function startChild(command: readonly string[]): { output: Readable; ending: Promise<Ending> } {
  const output = new PassThrough();
  const ending = supervise(command, output)
    .catch(notRun)
    .finally(() => output.end());
  return { output, ending };
}
