/**
 * The last line of a session, between rulers unless `-q` is given.
 *
 *     ===== 1 failed, 7 passed, 2 deselected, 1 warning in 61.20s (0:01:01) =====
 */
import type { Totals } from '../../../src/api/index.js';

const OUTCOME = '(?:failed|passed|skipped|deselected|xfailed|xpassed|(?:pytest-)?warnings?|errors?|rerun)';
const COUNTS = String.raw`(?:no tests ran|\d{1,9} ${OUTCOME}(?:, \d{1,9} [A-Za-z][A-Za-z _-]{0,30}){0,15})`;
const TIME = String.raw` in (?<seconds>\d{1,9}\.\d{1,3})(?:s| seconds)(?: \([\w:, ]{7,30}\))?`;
const COLLECTED = String.raw`(?:no|[\d/]{1,19}) tests? collected(?: \(\d{1,9} deselected\))?(?:, \d{1,9} errors?)?`;

export const TOTALS = new RegExp(`^(?:={1,400} )?(?<counts>${COUNTS}|${COLLECTED})${TIME}(?: ={1,400})? ?$`);

const COUNTS_AS: Record<string, keyof Totals> = {
  passed: 'passed',
  xpassed: 'passed', // a strict one is among the failed
  failed: 'failed',
  'subtests failed': 'failed',
  error: 'failed',
  errors: 'failed',
  skipped: 'skipped',
  xfailed: 'skipped',
};

export interface SessionTotals {
  passed: number;
  failed: number;
  skipped: number;
  deselected: number;
}

/** From `1 failed, 7 passed`. */
export function readCounts(counts: string): SessionTotals {
  const totals = { passed: 0, failed: 0, skipped: 0, inconclusive: 0, deselected: 0 };
  for (const part of counts.split(', ')) {
    const word = part.slice(part.indexOf(' ') + 1);
    const key = word === 'deselected' ? word : Object.hasOwn(COUNTS_AS, word) ? COUNTS_AS[word] : undefined;
    if (key) totals[key] += Number.parseInt(part, 10);
  }
  return totals;
}
