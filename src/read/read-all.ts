/** Many inputs, one report. */

import type { Input } from '../bytes/sources.js';
import { causeOf, NotALog, UnknownText } from '../errors.js';
import { type Findings, merge, unreadRun } from '../model/report.js';
import type { Source } from '../model/types.js';
import { SpoolError } from '../store/spool.js';
import type { Entry } from './expand.js';
import { labelOf, type ReadOptions, readInput } from './read-input.js';

/** How reading one entry went. */
export type Outcome = { findings: Findings } | { source: Source; problem: string; notALog: boolean; isText: boolean };

export interface Reading extends Findings {
  /** One line for each input that could not be read. Each has an incomplete run too. */
  problems: string[];
}

export async function tryInput(input: Input, options: ReadOptions): Promise<Outcome> {
  try {
    return { findings: await readInput(input, options) };
  } catch (error) {
    if (error instanceof SpoolError) throw error;
    const { name, path } = input;
    const advice = (error as NodeJS.ErrnoException).code === 'ENOENT' ? '; check the path' : '';
    const problem = causeOf(error) + advice;
    return { source: { name, path }, problem, notALog: error instanceof NotALog, isText: error instanceof UnknownText };
  }
}

/** `outcomes` gives one for each entry that has paths, in their order. */
export async function gather(
  entries: readonly Entry[],
  outcomes: AsyncIterable<Outcome>,
  warn: (message: string) => void,
): Promise<Reading> {
  const parts: Findings[] = [];
  const problems: string[] = [];
  const refuse = (source: Source, problem: string): void => {
    problems.push(`${labelOf(source)}: ${problem}`);
    parts.push({ component: {}, runs: [unreadRun(source, `could not be read: ${problem}`)] });
  };
  const barren = new Set(entries.flatMap(({ folder }) => folder ?? []));
  const withPaths = entries.filter(({ paths }) => paths.length > 0).values();
  for await (const outcome of outcomes) {
    const folder = withPaths.next().value?.folder;
    if ('findings' in outcome) {
      parts.push(outcome.findings);
      barren.delete(folder ?? '');
    } else if (folder && outcome.notALog) warn(`${labelOf(outcome.source)}: passed over, as it is no known log`);
    else refuse(outcome.source, outcome.problem);
  }
  for (const path of barren) refuse({ name: path, path }, "the folder holds no known log; see 'trpi formats'");
  return { ...merge(parts), problems };
}

/** Reads the entries one after the other. */
export async function* readInTurn(
  entries: readonly Entry[],
  open: (entry: Entry) => Input,
  options: ReadOptions,
): AsyncGenerator<Outcome> {
  for (const entry of entries) if (entry.paths.length > 0) yield await tryInput(open(entry), options);
}
