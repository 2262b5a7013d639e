import type { Case, Parser } from '../../../src/api/index.js';

const QUALIFIED = /^(?<suite>[\w.+`]{1,1000})\.(?=[^\s.(]{1,300}(?:$| ?\())/;

/** A test's name without its class, which is guessed from a dotted name where the file does not give it. */
export function identityOf(title: string, given?: string): Pick<Case, 'name' | 'suite'> {
  const suite = given || QUALIFIED.exec(title)?.groups?.suite;
  return { suite, name: suite && title.startsWith(`${suite}.`) ? title.slice(suite.length + 1) : title };
}

export const hasFailed = ({ status }: Pick<Case, 'status'>): boolean => status === 'failed' || status === 'broken';

/** The results that a document lists, which rule over its totals. A failure that only the totals know of still counts. */
export class Listing {
  tests = 0;
  /** Failed tests, and errors outside them. */
  failures = 0;

  readonly #parser: Parser;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  count(one: Pick<Case, 'status'>): void {
    this.tests++;
    if (hasFailed(one)) this.failures++;
  }

  addError(message: string, extras?: Pick<Case, 'details' | 'location'>): void {
    this.#parser.addError(message, extras);
    this.failures++;
  }

  check(stated: { tests: number; failures: number }): void {
    const { tests, failures } = this;
    if (stated.failures > failures) {
      this.#parser.markFailed(`the totals count ${stated.failures} failed, but the file lists ${failures}`);
    }
    if (stated.tests <= tests) return;
    const gap = `the totals count ${stated.tests} tests, but the file lists ${tests}`;
    if (tests === 0) this.#parser.markIncomplete(gap);
    else this.#parser.addNote(gap);
  }
}
