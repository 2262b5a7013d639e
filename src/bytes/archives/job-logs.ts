/**
 * The logs that GitHub and Azure hand out hold each job twice, in either order.
 *
 *     0_build.txt
 *     build/1_Set up job.txt
 *     build/2_Run tests.txt
 *
 * The whole log is the one to read: steps are sometimes missing. Anyone may number files so, and a step has to show
 * that it is one: by the runner's time at its start, or by a title of several words.
 */
import { MAX_HELD_STEPS } from '../../limits.js';
import { ByteReader, drain } from '../byte-reader.js';
import { resume } from '../resume.js';
import type { Entry } from './entry.js';

const NUMBERED = /^(?<number>-?\d{1,12})_(?<name>.{1,300})\.txt$/;
const STAMPED = /^\ufeff?\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{7}Z/;
/** Enough for that. */
export const STEP_HEAD = 32;

interface Part {
  /** The job that the file is the whole log of, or else a step of. Which it is, only the other files tell. */
  whole: string;
  stepOf: string;
  number: number;
  hasTitle: boolean;
}

function partOf(path: string): Part | undefined {
  const folders = path.split(/[/\\]/);
  const { number, name } = NUMBERED.exec(folders.pop() ?? '')?.groups ?? {};
  if (name === undefined) return undefined;
  // A file and a folder lose different punctuation from a job's name.
  const key = (names: string[]): string => names.map((one) => `${one.replace(/[ "*.:<>?_|]/g, '')}/`).join('');
  return { whole: key([...folders, name]), stepOf: key(folders), number: Number(number), hasTitle: name.includes(' ') };
}

function isStep({ hasTitle }: Part, head: Buffer): boolean {
  return hasTitle || STAMPED.test(head.toString('utf8', 0, STEP_HEAD));
}

/** For the same logs in a folder: the paths, less the steps of each job whose whole log is among them. */
export function withoutRepeatedSteps(paths: readonly string[], headOf: (path: string) => Buffer): string[] {
  const parts = paths.map(partOf);
  const wholes = new Set(parts.map((part) => part?.whole));
  return paths.filter((path, at) => !(parts[at] && wholes.has(parts[at].stepOf) && isStep(parts[at], headOf(path))));
}

interface Held {
  path: string;
  number: number;
  chunks: Buffer[];
  /** What there was no room for. */
  rest?: AsyncIterator<Buffer>;
}

/** Steps wait in memory for their job's whole log. Past a limit they are read, and the whole is left out. */
class Steps {
  readonly #wholes = new Set<string>();
  readonly #readInSteps = new Set<string>();
  readonly #held = new Map<string, Held[]>();
  #room = MAX_HELD_STEPS;

  async *admit({ path, bytes: unread }: Entry, part: Part): AsyncGenerator<Entry> {
    const { whole, number } = part;
    const bytes = new ByteReader(unread);
    const stepOf = isStep(part, await bytes.peek(STEP_HEAD)) ? part.stepOf : '';
    if (this.#wholes.has(stepOf) || this.#readInSteps.has(whole)) return await drain(bytes);
    this.#wholes.add(whole);
    this.#take(whole);
    if (stepOf === '' || this.#readInSteps.has(stepOf)) return yield { path, bytes };

    const step: Held = { path, number, chunks: [] };
    const siblings = this.#held.get(stepOf) ?? [];
    this.#held.set(stepOf, siblings);
    siblings.push(step);
    const rest = bytes[Symbol.asyncIterator]();
    while (this.#room > 0) {
      const { done, value } = await rest.next();
      if (done) return;
      step.chunks.push(value);
      this.#room -= value.length;
    }
    step.rest = rest;
    yield* this.#release(stepOf);
  }

  /** The steps whose whole log never came. */
  *end(): Generator<Entry> {
    for (const job of this.#held.keys()) yield* this.#release(job);
  }

  #release(job: string): Entry[] {
    this.#readInSteps.add(job);
    const inOrder = this.#take(job).sort((a, b) => a.number - b.number);
    return inOrder.map(({ path, chunks, rest }) => ({ path, bytes: resume(chunks, rest) }));
  }

  #take(job: string): Held[] {
    const steps = this.#held.get(job) ?? [];
    this.#held.delete(job);
    for (const { chunks } of steps) for (const { length } of chunks) this.#room += length;
    return steps;
  }
}

/** `onDamage` hears of an error in a file that is not handed on, or in the archive, and throws if it is fatal. */
export async function* eachJobOnce(
  entries: AsyncIterable<Entry>,
  onDamage: (error: unknown) => void,
): AsyncGenerator<Entry> {
  const steps = new Steps();
  try {
    for await (const entry of entries) {
      const part = partOf(entry.path);
      try {
        if (part) yield* steps.admit(entry, part);
        else yield entry;
      } catch (error) {
        onDamage(error);
      }
    }
  } catch (error) {
    onDamage(error);
  }
  yield* steps.end();
}
