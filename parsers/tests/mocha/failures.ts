/**
 * The numbered failures after Mocha's totals. Before version 4, the whole title stood on one line.
 *
 *       1) shelf
 *            counts crates:
 *          Error: no room
 *           at Context.<anonymous> (test/shelf.js:9:45)
 */
import type { Parser, Status } from '../../../src/api/index.js';
import { FailureBlocks } from '../../support/runners/failure-blocks.js';
import { breaksFailure } from '../../support/runners/interruption.js';
import { isStackFrame, ownFrame } from '../../support/runners/js-stack.js';
import { indentOf } from '../../support/runners/outline.js';

const HEADING = /^ {2}(?<number>\d{1,9})\) (?<title>.*)/;
const HOOK = /"(?:before|after) (?:all|each)" hook/;
const FIRST_SUBTITLE_INDENT = 7;

function statusOf(name: string): Status {
  return HOOK.test(name) ? 'broken' : 'failed';
}

export class MochaFailures {
  readonly #parser: Parser;
  readonly #text: FailureBlocks;
  #lastListed = 0;
  #heading: { titles: string[]; logLine: number } | undefined;
  #previous: 'frame' | 'blank' | 'text' = 'text';

  constructor(parser: Parser) {
    this.#parser = parser;
    this.#text = new FailureBlocks(parser, { locate: ownFrame });
  }

  /** A failure in the outline, as in `2) counts crates`. One out of turn is something that a test printed. */
  list(number: number, name: string, suite: string): void {
    if (this.#lastListed > 0 && number <= this.#lastListed) return;
    this.#lastListed = number;
    this.#text.list(number, { name, suite, status: statusOf(name) });
  }

  /** Whether the line belongs to one of the `total` failures. */
  take(line: string, total: number): boolean {
    if (this.#heading && this.#takeSubtitle(line, this.#heading.titles)) return true;
    const heading = HEADING.exec(line)?.groups;
    if (heading && this.#text.number < total && this.#text.takeNumber(heading.number)) {
      this.#heading = { titles: [heading.title ?? ''], logLine: this.#parser.lineNumber };
      return true;
    }
    if (!this.#text.isOpen) return false;
    const endsLast = this.#text.number === total && line === '' && this.#previous !== 'text';
    if (endsLast || (this.#previous !== 'text' && breaksFailure(line))) {
      this.close();
      return false;
    }
    this.#text.add(line);
    this.#previous = line === '' ? 'blank' : isStackFrame(line) ? 'frame' : 'text';
    return true;
  }

  close(): void {
    this.#endHeading();
    this.#text.close();
  }

  #takeSubtitle(line: string, titles: string[]): boolean {
    const isSubtitle = indentOf(line) === FIRST_SUBTITLE_INDENT + 2 * (titles.length - 1);
    if (isSubtitle) titles.push(line.trim());
    else this.#endHeading();
    return isSubtitle;
  }

  #endHeading(): void {
    if (!this.#heading) return;
    const { titles, logLine } = this.#heading;
    const name = (titles.pop() ?? '').replace(/:$/, '').trim();
    const suite = titles.join(' > ');
    const draft = this.#text.explain(this.#text.number, { name, suite, status: statusOf(name), logLine });
    // What tests print can disturb the outline, but not this heading.
    if (suite) Object.assign(draft, { name, suite });
    this.#heading = undefined;
    this.#previous = 'text';
  }
}
