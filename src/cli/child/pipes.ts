/** The descriptors of the command that `trpi run` runs. */
import { spawnSync } from 'node:child_process';
import { constants, mkdtempSync, openSync, readdirSync, readlinkSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Node closes the descriptors up to this one for its children, and has filled every gap among them with its own. */
const LAST_CLOSED = 15;

export interface Pipe {
  read: number;
  write: number;
}

/**
 * Real pipes for stdout and stderr, where they are needed and can be made. Node's own are sockets, on which Linux
 * refuses to open /dev/stdout and /dev/stderr.
 */
export function makePipes(): Pipe[] | undefined {
  if (process.platform !== 'linux') return undefined;
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), 'trpi-'));
    const paths = [join(folder, 'stdout'), join(folder, 'stderr')];
    // The command's PATH may be as narrow as it likes.
    spawnSync('mkfifo', paths, { stdio: 'ignore', env: { PATH: `/usr/bin:/bin:${process.env.PATH}` } });
    return paths.map((path) => ({
      read: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK),
      write: openSync(path, constants.O_WRONLY),
    }));
  } catch {
    return undefined;
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}

function targetOf(pid: number | 'self', descriptor: number | string): string | undefined {
  try {
    return readlinkSync(`/proc/${pid}/fd/${descriptor}`);
  } catch {
    return undefined;
  }
}

/** The descriptors from 3 on that trpi was given, such as make's job server, as `spawn` takes them. Linux only. */
export function inheritedDescriptors(): (number | 'ignore')[] {
  if (targetOf('self', 0) === undefined) return [];
  const targets = new Map(readdirSync('/proc/self/fd').map((name) => [Number(name), targetOf('self', name)]));
  const isInherited = (descriptor: number): boolean => {
    const target = targets.get(descriptor);
    if (target === undefined || target.startsWith('anon_inode:')) return false;
    const ends = [...targets].filter(([, other]) => other === target).map(([end]) => end);
    // Node holds both ends of its own pipes. So it does of a job server, but then its parent does too.
    const mayBeNodes = target.startsWith('pipe:') && ends.length === 2 && ends.every((end) => end > 2);
    return !mayBeNodes || targetOf(process.ppid, descriptor) === target;
  };
  return Array.from({ length: LAST_CLOSED - 2 }, (_, at) => (isInherited(at + 3) ? at + 3 : 'ignore'));
}
