/** Signals, on their way to the command that `trpi run` runs and from its end. */
import { type ChildProcess, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';

const FORWARDED = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
/** Fields of /proc/<pid>/stat, numbered as in proc(5). */
const STAT = { afterName: 3, group: 5, waitStatus: 52 };
const SIGNAL_BITS = 0x7f;

/** Nothing, except on Linux. */
function statOf(pid: number | undefined, field: number): number | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    return Number(stat.slice(stat.lastIndexOf(')') + 2).split(' ')[field - STAT.afterName]);
  } catch {
    return undefined;
  }
}

/** The signal that a child is dying of, until Node has reaped it. Node takes a real-time signal for an exit with 0. */
export function fatalSignalOf({ pid }: ChildProcess): number {
  return (statOf(pid, STAT.waitStatus) ?? 0) & SIGNAL_BITS;
}

/** An idle process in trpi's group. A signal that was sent to the whole group kills it; one for trpi alone does not. */
class Witness {
  readonly #process = spawn('/bin/sh', ['-c', 'ulimit -c 0; read line'], { stdio: ['pipe', 'ignore', 'ignore'] });
  readonly #wasKilled = new Promise<boolean>((resolve) => {
    // On Windows, which has no such shell, signals come from the console and reach all who share it.
    this.#process.on('error', () => resolve(process.platform === 'win32'));
    this.#process.on('exit', (_, signal) => resolve(signal !== null));
  });

  /** Ends it, and tells whether a signal had done so already. */
  dismiss(): Promise<boolean> {
    this.#process.stdin?.destroy();
    return this.#wasKilled;
  }
}

/**
 * Sees to it that a signal for trpi reaches the command once: a terminal and most CI runners signal the whole group,
 * and a second signal makes many runners drop their summary. The function returned stops that, and gives the last one.
 */
export function forwardSignals(child: ChildProcess): () => NodeJS.Signals | undefined {
  let witness = new Witness();
  let last: NodeJS.Signals | undefined;
  const forward = async (signal: NodeJS.Signals): Promise<void> => {
    last = signal;
    const reachedGroup = witness.dismiss();
    witness = new Witness();
    const leftGroup = statOf(child.pid, STAT.group) !== statOf(process.pid, STAT.group);
    if (leftGroup || !(await reachedGroup)) child.kill(signal);
  };
  for (const signal of FORWARDED) process.on(signal, forward);
  return () => {
    for (const signal of FORWARDED) process.off(signal, forward);
    void witness.dismiss();
    return last;
  };
}
