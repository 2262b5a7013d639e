/**
 * Catch2 and doctest name a case only over what it has to report, and again for each of its sections.
 *
 *     cools down                                    cases.enter({ name }, ['with the fan on']);
 *       with the fan on
 *     kiln_test.cpp:14: FAILED:                     cases.conclude('failed', location, '');
 *       REQUIRE( degrees < 50 )                     cases.add(line);
 */
import { type Case, type Location, type Parser, type Status, TextBlock } from '../../../src/api/index.js';

/** The lines under an assertion that make up its message. */
const MESSAGE_LINES = 8;

export class HeadedCases {
  readonly #parser: Parser;
  #open: { one: Case; details: TextBlock } | undefined;
  #isInBlock = false;
  #messageLinesLeft = 0;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  /** The draft of the case that was named last. It has passed until it is said not to have. */
  get current(): Case | undefined {
    return this.#open?.one;
  }

  enter({ name, suite }: Pick<Case, 'name' | 'suite'>, sections: readonly string[]): void {
    if (this.#open?.one.name !== name || this.#open.one.suite !== suite) {
      this.close();
      this.#open = { one: this.#parser.draftCase({ name, suite, status: 'passed' }), details: new TextBlock() };
    }
    this.#isInBlock = true;
    for (const section of sections) this.add(section.trim());
  }

  /** The first failure gives the case its message and place. Whether this was it. */
  conclude(status: Status, location: Location | undefined, message: string): boolean {
    const one = this.#isInBlock ? this.current : undefined;
    if (!one || (one.status !== 'passed' && one.status !== 'skipped') || one.status === status) return false;
    Object.assign(one, { status, location, message });
    this.#messageLinesLeft = MESSAGE_LINES + 1;
    return true;
  }

  /** Give it the line of the assertion too. */
  add(line: string): void {
    if (!this.#open || !this.#isInBlock) return;
    const { one, details } = this.#open;
    details.add(line);
    if (line === '') this.#messageLinesLeft = 0;
    if (this.#messageLinesLeft > 0 && this.#messageLinesLeft-- <= MESSAGE_LINES) {
      one.message = `${one.message} ${line.trim()}`.trim();
    }
  }

  /** What follows is no longer this case's, unless it is named again. */
  leave(): void {
    this.#isInBlock = false;
    this.#messageLinesLeft = 0;
  }

  close(): void {
    if (this.#open && this.#open.one.status !== 'passed') this.#open.one.details = this.#open.details.text;
    this.#open = undefined;
    this.leave();
  }
}
