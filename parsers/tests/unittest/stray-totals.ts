/**
 * The runner ends its line of marks and draws a rule before its totals. Totals that follow marks without either are a
 * test's output, and the run is not over.
 *
 *     ...Ran 1 test in 0.001s
 *
 *     OK
 */
import { MARKS } from './progress.js';

const RULE = /^-{60,200}$/;
const AFTER_MARKS = /^[.FEsxu]{1,10000}(?=-{60,200}$|Ran \d)/;

/** How many marks stand in one line with a rule or a count. */
export const marksBeforeTotals = (line: string): number => AFTER_MARKS.exec(line)?.[0].length ?? 0;

export class StrayTotals {
  /** `ruled` lasts, since what tests wrote to a buffered stdout may come between the rule and the count. */
  #place: 'unknown' | 'marks' | 'ruled' = 'unknown';

  /** Any line up to the count, and the count's own. */
  see(line: string): void {
    if (this.#place === 'ruled') return;
    if (RULE.test(line)) this.#place = 'ruled';
    else if (MARKS.test(line) || AFTER_MARKS.test(line)) this.#place = 'marks';
    else if (!line.startsWith('Ran ')) this.#place = 'unknown';
  }

  /** At the count: whether these totals are stray. */
  close(): boolean {
    const isStray = this.#place === 'marks';
    this.#place = 'unknown';
    return isStray;
  }
}
