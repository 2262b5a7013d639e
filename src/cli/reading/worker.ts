/** What a worker thread does, and how its results get back. */
import { statusesOf } from '../../model/counts.js';
import type { RunView } from '../../model/types.js';
import { type Entry, inputOf } from '../../read/expand.js';
import { type Outcome, readInTurn } from '../../read/read-all.js';
import type { ReadOptions } from '../../read/read-input.js';
import { type PackedList, packList } from '../../store/block.js';
import { CASES, DIAGNOSTICS, ROWS } from '../../store/codecs.js';
import type { Spool } from '../../store/spool.js';
import { IN_MEMORY } from '../../store/store.js';
import type { ReadFlags } from '../flags.js';
import { readOptionsOf } from './reading.js';

export interface Task {
  entries: Entry[];
  flags: ReadFlags;
}

/** The long lists of one run. */
interface Lists {
  cases: PackedList;
  statuses: ReturnType<typeof statusesOf>;
  diagnostics: PackedList;
  tables: PackedList[];
}

export interface Result {
  /** Its runs lack their long lists. */
  outcome: Outcome;
  lists: Lists[];
  warnings: string[];
}

const runsOf = (outcome: Outcome): RunView[] => ('findings' in outcome ? outcome.findings.runs : []);

function takeLists(run: RunView): Lists {
  const { cases, diagnostics, tables } = run;
  Object.assign(run, { cases: [], diagnostics: [], tables: tables.map((table) => ({ ...table, rows: [] })) });
  return {
    cases: packList(cases, CASES),
    statuses: statusesOf(cases),
    diagnostics: packList(diagnostics, DIAGNOSTICS),
    tables: tables.map(({ rows }) => packList(rows, ROWS)),
  };
}

function giveLists(run: RunView, { cases, statuses, diagnostics, tables }: Lists, spool: Spool): void {
  run.cases = Object.assign(spool.adopt(CASES, cases), { statuses });
  run.diagnostics = spool.adopt(DIAGNOSTICS, diagnostics);
  for (const [at, table] of run.tables.entries()) table.rows = spool.adopt(ROWS, tables[at] as PackedList);
}

let prepared: Promise<ReadOptions> | undefined;

export async function work({ entries, flags }: Task): Promise<Result[]> {
  prepared ??= readOptionsOf(flags, IN_MEMORY);
  const results: Result[] = [];
  const warnings: string[] = [];
  const options = { ...(await prepared), warn: (message: string) => warnings.push(message) };
  for await (const outcome of readInTurn(entries, inputOf, options)) {
    results.push({ outcome, lists: runsOf(outcome).map(takeLists), warnings: warnings.splice(0) });
  }
  return results;
}

/** On the main thread: tells the warnings, and moves the long lists into its spool. */
export function restore({ outcome, lists, warnings }: Result, spool: Spool, warn: ReadOptions['warn']): Outcome {
  for (const warning of warnings) warn(warning);
  for (const [at, run] of runsOf(outcome).entries()) giveLists(run, lists[at] as Lists, spool);
  return outcome;
}
