/**
 * The outline that Mocha made popular, as the spec reporters of Jasmine, Karma and Cypress print it.
 *
 *       Kettle
 *         ✓ boils (12ms)
 *         when empty
 *           ✗ stays cold
 *           - warns
 */
import type { Case, Status } from '../../../../src/api/index.js';
import { parseDuration } from '../../text/duration.js';
import { indentOf, Outline } from '../outline.js';

const RESULT = /^(?:(?<passed>[✓✔√])|(?<failed>[✗✖✘×])|(?<number>\d{1,9})\)|[-*]) (?<text>\S.*)/;
const DURATION = / \((?:slow: )?(?<time>[\d.]{1,12} ?(?:ms|secs?))\)$/;
/** Pieces of logged objects and stack traces, which are indented like titles. */
const NO_TITLE = /^(?:[}\]]|at .{0,500}[\d)]$)|[,{[]$/;

export interface Leaf extends Case {
  suite: string;
  /** Mocha numbers its failures. */
  number?: string;
}

export class SpecTree {
  readonly #outline = new Outline();

  /** The test that the line names, if it is no title and no test's output. */
  read(line: string): Leaf | undefined {
    const indent = indentOf(line);
    if (indent < 2 || indent % 2 === 1) return undefined;
    const isUnderTitle = this.#outline.titleAt(indent - 2) !== undefined;
    const { passed, failed, number, text } = RESULT.exec(line.slice(indent))?.groups ?? {};
    if (!text) {
      if ((indent === 2 || isUnderTitle) && !NO_TITLE.test(line.trim())) this.#outline.enter(indent, line.trim());
      return undefined;
    }
    // Any list has dashes and numbers, so these count only straight under a title.
    if (!passed && !failed && !isUnderTitle) return undefined;
    const status: Status = passed ? 'passed' : failed || number ? 'failed' : 'skipped';
    const timed = DURATION.exec(text);
    const name = text.slice(0, timed?.index).trim();
    const suite = isUnderTitle ? this.#outline.suiteAt(indent) : this.#outline.around(indent).join(' > ');
    return { name, suite, status, durationMs: parseDuration(timed?.groups?.time), number };
  }
}
