/**
 * Totals that do not fit the marks before them, and after which marks go on. Either a test has printed them, or they
 * end a run whose tests printed between the marks, and the next run has begun. The next totals tell which.
 *
 *     .
 *     Ran 9 tests in 0.004s
 *     OK
 *     ..
 *     Ran 3 tests in 0.001s
 */
import type { Case, Totals } from '../../../src/api/index.js';
import type { Verdict } from './verdict.js';

/** The progress of a run without `-v`. */
export interface Marks {
  count: number;
  /** Whether other lines came among them, which may hide some. */
  isNoisy: boolean;
}

export interface Doubted {
  verdict: Verdict;
  marks: number;
  totals: Partial<Totals>;
  failures: Case[];
}

export function wasPrinted({ verdict, marks }: Doubted, since: Marks, next: Verdict): boolean {
  const missing = next.count - since.count;
  if (missing > 0 && !since.isNoisy) return true;
  if (verdict.hasFailed) return false;
  // A runner inside a test adds marks of its own.
  return marks === 0 || (missing > 0 && (missing === marks || missing === marks - verdict.count));
}
