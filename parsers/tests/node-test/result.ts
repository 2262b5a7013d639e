/** A line such as `✔ holds a crate (0.8ms)` or `﹣ tilts (0.1ms) # no ladder`. */
import type { Case } from '../../../src/api/index.js';

const MARKED = /^(?<mark>[▶✔✖﹣⚠]) (?<text>.+)/;
const DURATION = / \((?<ms>\d{1,9}(?:\.\d{1,15})?)ms\)(?=$| # )/;

export interface Result {
  mark: string;
  name: string;
  durationMs?: number;
  /** SKIP, TODO, or the reason given for either. */
  directive?: string;
}

export function readResult(line: string): Result | undefined {
  const { mark, text } = MARKED.exec(line)?.groups ?? {};
  if (!mark || !text) return undefined;
  const timed = DURATION.exec(text);
  const directive = timed ? text.slice(timed.index + timed[0].length + 3) : / # (SKIP|TODO)$/.exec(text)?.[1];
  const name = text.slice(0, timed?.index ?? (directive ? -directive.length - 3 : undefined));
  return { mark, name, directive, durationMs: timed ? Number(timed.groups?.ms) : undefined };
}

/** The case of a test that has not failed. A todo test never does. */
export function unfailedCase({ mark, name, durationMs, directive }: Result, suite: string): Case | undefined {
  if (!directive && mark !== '﹣' && mark !== '⚠') {
    return mark === '✔' ? { name, suite, status: 'passed', durationMs } : undefined;
  }
  const message = directive === 'SKIP' || directive === 'TODO' ? undefined : directive;
  return { name, suite, status: 'skipped', rawStatus: mark === '﹣' ? undefined : 'todo', durationMs, message };
}
