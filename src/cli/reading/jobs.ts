/** `--jobs`: inputs spread over worker threads. Outcomes and warnings come in the order that one thread would give. */
import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import type { Entry } from '../../read/expand.js';
import { type Outcome, readInTurn } from '../../read/read-all.js';
import type { ReadOptions } from '../../read/read-input.js';
import type { Spool } from '../../store/spool.js';
import type { ReportFlags } from '../flags.js';
import { HOST } from '../host.js';
import { Progress } from './progress.js';
import { openEntry } from './reading.js';
import { type Result, restore, type Task } from './worker.js';

/** Input that it takes for one more thread to earn back its start-up and warm-up. */
const BYTES_PER_THREAD = 24 << 20;
/** What opening a file and closing its runs costs, in bytes of log. */
const BYTES_PER_FILE = 20_000;
/** Small files travel together. */
const BATCH_BYTES = 2 << 20;
/** A worker holds its results in memory, so a larger file is read by the main thread, which spools. */
const MAX_WORKER_BYTES = 64 << 20;

type SpoolOptions = ReadOptions & { storage: Spool };

interface Batch {
  entries: Entry[];
  bytes: number;
  /** Whether the main thread has to read it. */
  local: boolean;
}

/** Unknown for stdin, pipes, and files that cannot be read. */
function sizeOf({ paths }: Entry): number | undefined {
  try {
    const stats = paths.includes('-') ? undefined : paths.map((path) => statSync(path));
    return stats?.every((one) => one.isFile()) ? stats.reduce((sum, { size }) => sum + size, 0) : undefined;
  } catch {
    return undefined;
  }
}

function batchesOf(entries: readonly Entry[], sizes: readonly (number | undefined)[], limit: number): Batch[] {
  const batches: Batch[] = [];
  entries.forEach((entry, index) => {
    const bytes = sizes[index];
    const local = bytes === undefined || bytes > MAX_WORKER_BYTES;
    const last = batches.at(-1);
    if (local || !last || last.local || last.bytes + last.entries.length * BYTES_PER_FILE >= limit) {
      batches.push({ entries: [entry], bytes: bytes ?? 0, local });
    } else {
      last.entries.push(entry);
      last.bytes += bytes;
    }
  });
  return batches;
}

async function* readInThreads(
  batches: readonly Batch[],
  threads: number,
  flags: ReportFlags,
  options: SpoolOptions,
  progress: Progress,
): AsyncGenerator<Outcome> {
  const { Tinypool } = (await HOST.importModule('tinypool')) as typeof import('tinypool');
  const pool = new Tinypool({ filename: HOST.entry, name: 'work', minThreads: threads, maxThreads: threads });
  const started = new Map<Batch, Promise<Result[]>>();
  const unstarted = batches.filter(({ local }) => !local).values();
  const startNext = (): void => {
    const { value: batch } = unstarted.next();
    if (!batch) return;
    const results: Promise<Result[]> = pool.run({ entries: batch.entries, flags } satisfies Task);
    results.catch(() => {}); // it is awaited in its turn
    started.set(batch, results);
  };
  try {
    // Only a few batches run ahead of the one whose turn it is, so that results do not pile up.
    for (let ahead = 0; ahead < 3 * threads; ahead++) startNext();
    for (const batch of batches) {
      if (batch.local) {
        yield* readInTurn(batch.entries, (entry) => progress.watch(openEntry(entry)), options);
        continue;
      }
      const results = (await started.get(batch)) ?? [];
      started.delete(batch);
      startNext();
      progress.advance(batch.bytes);
      for (const result of results) yield restore(result, options.storage, options.warn);
    }
  } finally {
    await pool.destroy();
  }
}

export function readEntries(
  entries: readonly Entry[],
  flags: ReportFlags,
  options: SpoolOptions,
): AsyncIterable<Outcome> {
  const sizes = entries.map(sizeOf);
  const bytes = sizes.reduce<number>((sum, size) => sum + (size ?? 0), 0);
  const progress = new Progress(sizes.includes(undefined) ? undefined : bytes);
  const work = sizes.reduce<number>(
    (sum, size = Infinity) => sum + (size > MAX_WORKER_BYTES ? 0 : size + BYTES_PER_FILE),
    0,
  );
  const wanted = Math.floor(flags.jobs ?? Math.min(availableParallelism(), work / BYTES_PER_THREAD));
  const batches = wanted > 1 ? batchesOf(entries, sizes, Math.min(BATCH_BYTES, work / (4 * wanted))) : [];
  const threads = Math.min(wanted, batches.filter(({ local }) => !local).length);
  if (threads > 1) return readInThreads(batches, threads, flags, options, progress);
  return readInTurn(entries, (entry) => progress.watch(openEntry(entry)), options);
}
