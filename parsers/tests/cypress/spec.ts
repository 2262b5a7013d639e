/**
 * One spec file, which is a whole run of Mocha's. Its totals are left to the box that Cypress prints after it.
 *
 *       Till
 *         (Attempt 1 of 2) opens
 *         ✓ opens (412ms)
 *         1) adds up
 *
 *       1 passing (3s)
 *       1 failing
 *
 *       1) Till
 *            adds up:
 *          AssertionError: expected 7 to equal 6
 */
import { type Case, type Parser, TextBlock } from '../../../src/api/index.js';
import { Awaited } from '../../support/runners/awaited.js';
import { FailureBlocks } from '../../support/runners/failure-blocks.js';
import { firstLine } from '../../support/runners/failure-text.js';
import { breaksFailure } from '../../support/runners/interruption.js';
import { Ending } from '../../support/runners/js/ending.js';
import { SpecTree } from '../../support/runners/js/spec-tree.js';
import { ownFrame } from '../../support/runners/js-stack.js';
import { indentOf } from '../../support/runners/outline.js';

const ATTEMPT = /^ {2,80}\(Attempt (?<attempt>\d{1,4}) of \d{1,4}\) /;
const FAILING = /^ {2}\d{1,9} failing$/;
const HEADING = /^ {2}(?<number>\d{1,9})\) (?<title>.*)/;
const HOOK = /"(?:before|after) (?:all|each)" hook/;
const CRASH =
  /^(?:Oops\.\.\.we found an error|We detected that the \w{1,30} .{0,30}(?:crashed|closed)|The following error was thrown)/;
/** Cypress's own code, as the browser loads it. */
const RUNNER = /\/__cypress\/runner\/|^cypress:\/\//;
const FIRST_SUBTITLE_INDENT = 7;

export class CypressSpec {
  readonly #parser: Parser;
  readonly #file: string;
  readonly #tree = new SpecTree();
  readonly #listed = new Awaited();
  readonly #ending: Ending;
  readonly #blocks: FailureBlocks;
  #titles: string[] | undefined;
  #crash: TextBlock | undefined;
  #attempts: number | undefined;
  #isExplaining = false;

  constructor(parser: Parser, file: string) {
    this.#parser = parser;
    this.#file = file;
    this.#ending = new Ending(parser);
    const locate = (line: string) => [ownFrame(line)].find((place) => place && !RUNNER.test(place.file));
    this.#blocks = new FailureBlocks(parser, { locate });
  }

  /** Whether the line is a result, or part of a failure. */
  take(line: string): boolean {
    if (CRASH.test(line)) this.#crash ??= new TextBlock();
    this.#crash?.add(line);
    const { number, title = '' } = (this.#isExplaining && HEADING.exec(line)?.groups) || {};
    if (this.#titles && this.#takeSubtitle(line, this.#titles)) return true;
    if (this.#blocks.takeNumber(number)) this.#titles = [title.trim()];
    else if (this.#blocks.isOpen) {
      // Only the first line of a message is indented.
      if (breaksFailure(line)) return false;
      this.#blocks.add(line);
    } else if (FAILING.test(line)) this.#isExplaining = true;
    else return this.#takeResult(line);
    return true;
  }

  /** `failing` is what Cypress counted, if it got so far. A spec that cannot be built or run is one failure. */
  end(failing?: number): void {
    if (this.#titles) this.#takeSubtitle('', this.#titles);
    this.#blocks.close();
    const details = this.#crash?.text;
    if (details && failing !== 0 && this.#ending.held.length === 0) {
      this.#parser.addCase({ name: this.#file, status: 'broken', message: firstLine(details), details });
    }
    this.#ending.release(failing);
  }

  #takeResult(line: string): boolean {
    const attempt = ATTEMPT.exec(line)?.groups?.attempt;
    if (attempt) this.#attempts = Number(attempt);
    const leaf = attempt ? undefined : this.#tree.read(line);
    if (!leaf) return attempt !== undefined;
    const one = { ...leaf, suite: this.#suiteOf([leaf.suite]), retries: this.#attempts };
    this.#attempts = undefined;
    if (leaf.number) this.#listed.add(leaf.number, this.#ending.hold(one));
    else if (leaf.status !== 'failed') this.#parser.addCase(one);
    return true;
  }

  /** A heading has a line for each suite, each further in than the last. Any other line ends it. */
  #takeSubtitle(line: string, titles: string[]): boolean {
    if (indentOf(line) === FIRST_SUBTITLE_INDENT + 2 * (titles.length - 1)) {
      titles.push(line.trim());
      return true;
    }
    const name = (titles.pop() ?? '').replace(/:$/, '');
    const one: Case = { name, suite: this.#suiteOf(titles), status: HOOK.test(name) ? 'broken' : 'failed' };
    const listed = this.#listed.take(String(this.#blocks.number));
    this.#blocks.openCase(listed ? Object.assign(listed, titles.length > 0 && one) : this.#ending.hold(one));
    this.#titles = undefined;
    return false;
  }

  #suiteOf(titles: string[]): string {
    return [this.#file, ...titles].filter(Boolean).join(' > ');
  }
}
