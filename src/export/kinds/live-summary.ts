import { isFailure } from '../../model/counts.js';
import type { Case, ReportEvent } from '../../model/types.js';
import { type Paint, painter } from '../syntax/paint.js';
import { titleOf } from '../words/describe.js';
import { describeDiagnostic, describeFailure, oneLine } from './summary.js';

/** A line for each result as it happens. */
export class LiveSummary {
  readonly #paint: Paint;
  /** Drafts that were shown, and are not shown again when they are final. */
  readonly #shown = new Set<string>();
  readonly #tables = new Map<string, string[]>();

  constructor(colour: boolean) {
    this.#paint = painter(colour);
  }

  describe(event: ReportEvent): string {
    switch (event.type) {
      case 'draft':
        this.#shown.add(keyOf(event.run, event.case));
        return this.#describeCase(event.case);
      case 'case':
        return this.#shown.delete(keyOf(event.run, event.case)) ? '' : this.#describeCase(event.case);
      case 'diagnostic':
        return describeDiagnostic(event.diagnostic, this.#paint);
      case 'table':
        this.#tables.set(
          `${event.run} ${event.table}`,
          event.columns.map(({ name }) => name),
        );
        return '';
      case 'row': {
        const names = this.#tables.get(`${event.run} ${event.table}`) ?? [];
        const cells = event.row.flatMap((cell, index) => (cell === null ? [] : `${names[index]} ${cell}`));
        return `  ${this.#paint('dim', 'row')} ${oneLine(cells.join('; '))}\n`;
      }
      case 'end':
        return '';
    }
  }

  #describeCase(one: Case): string {
    if (isFailure(one.status)) return describeFailure(one, this.#paint);
    return `  ${this.#paint(one.status === 'passed' ? 'green' : 'yellow', one.status)} ${oneLine(titleOf(one))}\n`;
  }
}

function keyOf(run: number, { logLine, status }: Case): string {
  return `${run} ${logLine} ${status}`;
}
