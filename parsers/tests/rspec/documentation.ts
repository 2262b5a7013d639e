/** RSpec's documentation format. A passing example has no mark: it is a line with nothing nested under it. */
import type { Case, Parser } from '../../../src/api/index.js';
import type { FailureBlocks } from '../../support/runners/failure-blocks.js';
import { indentOf, Outline } from '../../support/runners/outline.js';
import { PROGRESS } from './start.js';

const FAILED = / \(FAILED - (?<number>\d{1,9})\)$/;
const PENDING = ' (PENDING: ';
/** Ruby's backtraces, and pieces of inspected objects. */
const OUTPUT = /^(?:from |[}\]])|[,{[]$|:\d{1,9}:in /;
/** Dots, with whatever a test printed after them. */
const STARTS_AS_PROGRESS = /^F{0,200}[.*]/;

export class Documentation {
  /** In the progress format, all else is what tests print. */
  format: 'unknown' | 'documentation' | 'progress' = 'unknown';

  readonly #parser: Parser;
  readonly #blocks: FailureBlocks;
  readonly #outline = new Outline();
  /** An example or a group: the next line will tell. */
  #last: { indent: number; one: Case } | undefined;
  /** A line in the first column, after a blank one: a group if an indented line comes of it. */
  #title: string | undefined;
  #afterBlank = true;

  constructor(parser: Parser, blocks: FailureBlocks) {
    this.#blocks = blocks;
    this.#parser = parser;
  }

  take(line: string): void {
    if (this.format === 'unknown' && (PROGRESS.test(line) || STARTS_AS_PROGRESS.test(line))) this.format = 'progress';
    if (this.format === 'progress') return;
    const indent = indentOf(line);
    if (indent === 0 && this.#afterBlank) this.#title = line;
    else if (indent > 0 && indent % 2 === 0) this.#takeNested(line.slice(indent), indent);
    this.#afterBlank = indent < 0;
  }

  /** The outline is over, so its last line was an example. */
  end(): void {
    if (this.#last) this.#parser.addCase(this.#last.one);
    this.#last = undefined;
  }

  #takeNested(text: string, indent: number): void {
    const failed = FAILED.exec(text);
    const pending = text.endsWith(')') ? text.indexOf(PENDING) : -1;
    const isMarked = failed !== null || pending >= 0;
    if (!isMarked && OUTPUT.test(text)) return;
    if (this.#title !== undefined && indent === 2) this.#outline.enter(0, this.#title);
    this.#title = undefined;
    if (this.#last?.indent === indent - 2) {
      this.#outline.enter(this.#last.indent, this.#last.one.name);
      this.#last = undefined;
    }
    if (!isMarked && !this.#outline.titleAt(indent - 2)) return;
    this.end();
    this.format = 'documentation';
    const suite = this.#outline.suiteAt(indent);
    if (failed) {
      this.#blocks.list(failed.groups?.number ?? '', { name: text.slice(0, failed.index), suite, status: 'failed' });
    } else if (isMarked) {
      const message = text.slice(pending + PENDING.length, -1);
      this.#parser.addCase({ name: text.slice(0, pending), suite, status: 'skipped', rawStatus: 'pending', message });
    } else this.#last = { indent, one: { name: text, suite, status: 'passed', logLine: this.#parser.lineNumber } };
  }
}
