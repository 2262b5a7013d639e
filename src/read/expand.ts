/** Paths to inputs: folders are walked, and files that a format reads as one log are joined. */
import { closeSync, type Dirent, openSync, readdirSync, readSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { STEP_HEAD, withoutRepeatedSteps } from '../bytes/archives/job-logs.js';
import { fileBytes, fileInput, type Input } from '../bytes/sources.js';
import type { Format } from '../parser/format.js';

/** Plain data, so that a worker thread can be given one. */
export interface Entry {
  /** One file, or the files of one log. */
  paths: string[];
  /** The folder given by the user, for a file that was found and not named: it need not be a log. */
  folder?: string;
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined; // reading it will say why
  }
}

function headOf(path: string): Buffer {
  const head = Buffer.alloc(STEP_HEAD);
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    readSync(file, head);
  } catch {
    // reading it will say why
  }
  if (file !== undefined) closeSync(file);
  return head;
}

/** Digits compare as numbers, and no locale has a say. */
function byName(a: Dirent, b: Dirent): number {
  const [left, right] = [a, b].map(({ name }) => name.replace(/\d+/g, (digits) => digits.padStart(20, '0')));
  return left === right ? (a.name < b.name ? -1 : 1) : (left as string) < (right as string) ? -1 : 1;
}

/** Leaves out hidden files, links to folders (which may loop), pipes and devices. */
function* walk(folder: string): Generator<string> {
  let children: Dirent[];
  try {
    children = readdirSync(folder, { withFileTypes: true });
  } catch {
    yield folder;
    return;
  }
  for (const child of children.sort(byName)) {
    const path = join(folder, child.name);
    if (child.name.startsWith('.')) continue;
    if (child.isDirectory()) yield* walk(path);
    else if (child.isFile() || (child.isSymbolicLink() && (statOf(path)?.isFile() ?? true))) yield path;
  }
}

export function expand(paths: readonly string[], formats: readonly Format[]): Entry[] {
  const joinable = formats.flatMap(({ joins }) => joins ?? []);
  const entries: Entry[] = [];
  const joined = new Map<string, Entry>();
  const add = (path: string, folder?: string): void => {
    const pattern = joinable.find((one) => basename(path).search(one) >= 0);
    const key = pattern && `${pattern}\0${dirname(path)}`;
    const entry = (key && joined.get(key)) || { paths: [], folder };
    if (entry.paths.push(path) === 1) entries.push(entry);
    if (key) joined.set(key, entry);
  };
  for (const path of paths) {
    if (path === '-' || !statOf(path)?.isDirectory()) add(path);
    else {
      const files = withoutRepeatedSteps([...walk(path)], headOf);
      for (const file of files) add(file, path);
      if (files.length === 0) entries.push({ paths: [], folder: path });
    }
  }
  return entries;
}

export function inputOf({ paths }: Entry): Input {
  const [first = ''] = paths;
  if (paths.length === 1) return fileInput(first);
  return {
    name: paths.map((path) => basename(path)).join(', '),
    path: dirname(first),
    async *open() {
      for (const path of paths) {
        yield Buffer.from(`${path === first ? '' : '\n'}==> ${basename(path)} <==\n`);
        yield* fileBytes(path);
      }
    },
  };
}
