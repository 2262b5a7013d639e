/**
 * What a native test program printed, and the first failed assertion in it.
 *
 *     door_test.cc:5: Failure
 *     Expected equality of these values:
 */
import { type Case, type Location, TextBlock } from '../../../src/api/index.js';
import { locationOf } from '../text/location.js';

const SOURCE = String.raw`(?<file>(?:[A-Za-z]:)?[^\s:][^:]{0,500}?\.(?:c|cc|cpp|cxx|cu|h|hh|hpp|mm?))`;
const LINE = String.raw`(?<line>\d{1,9})`;

/** The message is the rest of the line, or else the lines that follow. */
const ASSERTIONS = [
  // GoogleTest, Catch2 and doctest; then the same, built with Visual C++, and Boost.Test
  new RegExp(`^(?:${SOURCE}:${LINE}|unknown file): (?:Failure$|FAILED:|(?:FATAL )?ERROR: )`),
  new RegExp(String.raw`^(?:${SOURCE}\(${LINE}\)|unknown file): (?:fatal )?error:`),
  // assert() of glibc, g_assert() of GLib, and cmocka
  new RegExp(String.raw`^[^\s:]{1,200}: ${SOURCE}:${LINE}: (?=.{1,1000}: Assertion )`),
  new RegExp(String.raw`^(?:[\w-]{1,60}:)?ERROR:${SOURCE}:${LINE}:`),
  new RegExp(String.raw`^\[ {3}LINE {3}\] --- ${SOURCE}:${LINE}: error: `),
];
const MAY_ASSERT = /Failure|FAILED|ERROR|error:|Assertion/;
/** Lines after the place that make up a message. */
const MESSAGE_LINES = 6;

export type Evidence = Pick<Case, 'message' | 'details' | 'location'>;

export class NativeOutput {
  readonly #details = new TextBlock();
  #assertion: { location: Location | undefined; message: string[] } | undefined;
  #messageLinesLeft = 0;

  get hasAssertion(): boolean {
    return this.#assertion !== undefined;
  }

  add(line: string): void {
    this.#details.add(line);
    // Only the first assertion counts, and not looking for more saves half of a long failure's time.
    if (this.#assertion && this.#messageLinesLeft <= 0) return;
    const match = MAY_ASSERT.test(line) ? assertionIn(line) : undefined;
    if (match && !this.#assertion) {
      const rest = line.slice(match[0].length).trim();
      this.#assertion = { location: locationOf(match.groups), message: [rest] };
      this.#messageLinesLeft = rest === '' || rest.endsWith(':') ? MESSAGE_LINES : 0;
    } else if (match || line === '' || line.startsWith('[')) this.#messageLinesLeft = 0;
    else if (this.#messageLinesLeft-- > 0) this.#assertion?.message.push(line.trim());
  }

  /** `fallback` is the message where no assertion gives one. */
  evidence(fallback?: string): Evidence {
    const message = this.#assertion?.message.join(' ').trim() || fallback;
    return { message, details: this.#details.text, location: this.#assertion?.location };
  }
}

function assertionIn(line: string): RegExpExecArray | undefined {
  for (const pattern of ASSERTIONS) {
    const match = pattern.exec(line);
    if (match) return match;
  }
  return undefined;
}
