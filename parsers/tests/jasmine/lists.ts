/**
 * The numbered lists before the totals, each under a title: plain, or in jasmine-spec-reporter's frame of stars.
 *
 *     Pending:                                    *                    Failures                    *
 *
 *     1) Kettle sings                             1) Kettle pours
 *       Temporarily disabled with xit               - TypeError: no spout
 */
import type { Case, Parser } from '../../../src/api/index.js';
import { FailureBlocks } from '../../support/runners/failure-blocks.js';
import { type Ending, MAX_HELD } from '../../support/runners/js/ending.js';
import { ownFrame } from '../../support/runners/js-stack.js';

const TITLE = /^(?:(?<plain>Failures|Pending):|\* {5,30}(?<framed>Failures|Pending|Errors|Successes) {5,30}\*)$/;
const HEADING = /^(?<number>\d{1,9})\) (?<name>.+)/;
const SUITE_ERROR = /^Suite error: (?<name>.+)/;
const MESSAGE = /^(?:Message:\s{1,40}|- )(?<message>.+)/;

export class JasmineLists {
  readonly #parser: Parser;
  readonly #ending: Ending;
  readonly #blocks: FailureBlocks;
  /** What the tree has shown of specs that did not pass, by full name. The lists know no suites. */
  readonly #expected = new Map<string, Case>();
  #errors: Case[] = [];
  #title: string | undefined;
  #isClosed = false;

  constructor(parser: Parser, ending: Ending) {
    this.#parser = parser;
    this.#ending = ending;
    const summarise = (details: string): string | undefined => MESSAGE.exec(details)?.groups?.message;
    this.#blocks = new FailureBlocks(parser, { locate: ownFrame, summarise });
  }

  expect(leaf: Case): void {
    const fullName = `${leaf.suite?.replaceAll(' > ', ' ')} ${leaf.name}`;
    if (this.#expected.size < MAX_HELD) this.#expected.set(fullName, { ...leaf, logLine: this.#parser.lineNumber });
    this.retract();
  }

  /** Whether the line belongs to a list. */
  take(line: string): boolean {
    const { plain, framed } = TITLE.exec(line)?.groups ?? {};
    const { number, name = '' } = HEADING.exec(line)?.groups ?? {};
    const suite = SUITE_ERROR.exec(line)?.groups?.name;
    if (plain ?? framed) {
      // A second reporter lists everything again.
      if (this.#isClosed || (plain ?? framed) === 'Failures') this.retract();
      this.#title = plain ?? framed;
      this.#blocks.renumber();
    } else if (suite) {
      if (this.#isClosed) this.retract();
      this.#openError(suite);
    } else if (this.#title && this.#blocks.takeNumber(number)) this.#open(name);
    else if (this.#blocks.isOpen && (line === '' || line.startsWith(' '))) this.#blocks.add(line);
    else return false;
    return true;
  }

  /** How many specs failed, of so many failures. */
  failedOf(failures: number): number {
    const listed = this.#ending.held.filter(({ status }) => status === 'failed').length;
    return Math.max(listed, failures - this.#errors.length);
  }

  /** The totals have come, and speak of so many errors in suites. */
  close(errors: number): void {
    this.#blocks.close();
    this.#title = undefined;
    this.#isClosed = true;
    if (errors > 0 && this.#errors.length === 0) this.#openError('a suite');
  }

  retract(): void {
    this.#blocks.close();
    this.#ending.retract();
    this.#errors = [];
    this.#title = undefined;
    this.#isClosed = false;
  }

  end(): void {
    this.#blocks.close();
    if (this.#ending.held.length === 0) for (const leaf of this.#expected.values()) this.#ending.hold(leaf);
    for (const { name, message, details, location, logLine } of this.#errors) {
      this.#parser.addError([`Error in ${name}`, message].filter(Boolean).join(': '), { details, location, logLine });
    }
  }

  #open(name: string): void {
    const status = this.#title === 'Failures' ? 'failed' : 'skipped';
    if (this.#title === 'Errors') this.#openError(name);
    else if (this.#title === 'Successes') this.#blocks.open();
    else this.#blocks.openCase(this.#ending.hold({ name, ...this.#expected.get(name), status }));
  }

  #openError(name: string): void {
    const error: Case = { name, status: 'broken', logLine: this.#parser.lineNumber };
    if (this.#errors.length < MAX_HELD) this.#errors.push(error);
    this.#blocks.openCase(error);
  }
}
