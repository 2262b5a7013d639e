/**
 * What testthat says of each expectation that did not pass. Reporters repeat these, and R CMD check repeats them all.
 *
 *     ── Failure ('test-shelf.R:2:3'): counts crates ──────                     version 3
 *     ── 1. Failure: counts crates (@test-shelf.R#2)  ─────                     versions 1 and 2
 *     test-shelf.R:2: failure: counts crates                                    version 2, progress
 */
import type { Case, Location, Parser } from '../../../src/api/index.js';
import { FailureText } from '../../support/runners/failure-text.js';
import { locationOf } from '../../support/text/location.js';

const LEAD = String.raw`^ {0,8}(?:(?:──|--) )?(?:\d{1,9}\. )?(?<word>Failure|Error|Skip|Warning)`;
const FILE = String.raw`(?<file>[^:#()']{1,300}\.[Rr])`;
export const HEADINGS = [
  new RegExp(String.raw`${LEAD} \('?${FILE}:(?<line>\d{1,9})(?::(?<column>\d{1,9}))?'?\): (?<name>.+)`),
  new RegExp(String.raw`${LEAD}: (?<name>.{1,1000}) \(@${FILE}#(?<line>\d{1,9})\)`),
];
const OTHER_HEADINGS = [
  new RegExp(String.raw`${LEAD} \(\?\?\?\): (?<name>.+)`),
  new RegExp(String.raw`^${FILE}:(?<line>\d{1,9}): (?<word>failure|error|skip|warning): (?<name>.+)`),
];
/** As many as a run keeps open to change. */
const MAX_REMEMBERED = 10_000;

function withoutRule(title: string): string {
  const space = title.lastIndexOf(' ');
  return /^(?:─+|-+)$/.test(title.slice(space + 1)) ? title.slice(0, space) : title;
}

export class Problems {
  readonly #parser: Parser;
  readonly #text: FailureText;
  readonly #headings = new Set<string>();
  /** A test is one case, however many of its expectations fail. */
  readonly #tests = new Map<string, Case>();

  constructor(parser: Parser) {
    this.#parser = parser;
    this.#text = new FailureText(parser, { locate: () => undefined });
  }

  get isOpen(): boolean {
    return this.#text.isOpen;
  }

  /** Whether the line was a heading. */
  takeHeading(line: string): boolean {
    if (!line.includes(': ')) return false;
    const groups = [...HEADINGS, ...OTHER_HEADINGS].map((one) => one.exec(line)?.groups).find(Boolean);
    if (!groups) return false;
    const word = groups.word?.toLowerCase() ?? '';
    const name = withoutRule(groups.name?.trimEnd() ?? '');
    const key = `${word} ${groups.file}:${groups.line} ${name}`;
    this.#text.close();
    if (this.#headings.has(key)) this.#text.open();
    else if (word === 'warning') this.#text.openProblem('warning', name, locationOf(groups));
    else this.#record(word, name, locationOf(groups));
    if (this.#headings.size < MAX_REMEMBERED) this.#headings.add(key);
    return true;
  }

  add(line: string): void {
    this.#text.add(line);
  }

  close(): void {
    this.#text.close();
  }

  #record(word: string, name: string, location: Location | undefined): void {
    const status = word === 'skip' ? 'skipped' : word === 'error' ? 'broken' : 'failed';
    const key = `${status === 'skipped'} ${location?.file} ${name}`;
    const draft = this.#tests.get(key) ?? this.#parser.draftCase({ name, suite: location?.file, status, location });
    if (this.#tests.size < MAX_REMEMBERED) this.#tests.set(key, draft);
    this.#text.openCase(draft);
  }
}
