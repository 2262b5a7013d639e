import { MAX_LINE, TITLE_LINES } from '../limits.js';
import { GITLAB_STAMP } from './prefixes/stamps.js';

const STREAM_AT = '2026-01-02T03:04:05.123456Z '.length;
const STAMP_LENGTH = STREAM_AT + '01O+'.length;
const ENDS_IN_SECTION = /section_(?:start|end):\d{1,12}:[\w.-]{1,200}(?:\[[\w=,]{1,100}\])?$/;
/** Lines of other streams after which a line waits no longer for its rest, since they wait behind it. */
const MAX_BETWEEN = 32;

/** Takes the place of a line that was joined to an earlier one, so that the later ones keep their numbers. */
export const JOINED = '\0';

interface Held {
  /** Such as `01O`. */
  stream: string;
  text: string;
  /** The part of it that came last. */
  last: string;
  /** The lines right after this one that were joined to it, or to another. */
  joined: number;
  mayGoOn: boolean;
}

/**
 * GitLab's timestamped logs break a line wherever its tool paused, and mark the rest with a plus. Each stream does so
 * by itself.
 *
 *     2026-01-02T03:04:05.123456Z 01O test cart::adds ...
 *     2026-01-02T03:04:05.234567Z 01E connecting
 *     2026-01-02T03:04:06.654321Z 01O+ ok
 *
 * So each such line waits for the next of its stream. No other log does.
 */
export class Continuations {
  #linesToDecide = TITLE_LINES;
  #isGitlab = false;
  readonly #held: Held[] = [];

  join(batch: string[]): string[] {
    if (!this.#isGitlab) {
      this.#isGitlab = batch.slice(0, this.#linesToDecide).some((line) => GITLAB_STAMP.test(line));
      this.#linesToDecide = Math.max(0, this.#linesToDecide - batch.length);
      if (!this.#isGitlab) return batch;
    }
    const lines: string[] = [];
    for (const line of batch) {
      if (GITLAB_STAMP.test(line)) this.#add(line, lines);
      else {
        while (this.#held.length > 0) this.#release(lines);
        lines.push(line);
      }
    }
    return lines;
  }

  end(): string[] {
    const lines: string[] = [];
    while (this.#held.length > 0) this.#release(lines);
    return lines;
  }

  #add(line: string, lines: string[]): void {
    const held = this.#held;
    const stream = line.slice(STREAM_AT, STAMP_LENGTH - 1);
    const rest = line.slice(STAMP_LENGTH);
    const before = held.findLast((one) => one.mayGoOn && one.stream === stream);
    if (before && line[STAMP_LENGTH - 1] === '+' && this.#extend(before, rest)) return;
    // Only a program's stdout and stderr, which share their number, cut into each other.
    for (const one of held) one.mayGoOn &&= one !== before && one.stream[1] === stream[1];
    held.push({ stream, text: line, last: rest, joined: 0, mayGoOn: true });
    while (!held[0]?.mayGoOn || held.length > MAX_BETWEEN + 1) this.#release(lines);
  }

  #extend(line: Held, rest: string): boolean {
    const newest = this.#held.at(-1) ?? line;
    if (line.text.length + rest.length + newest.joined > MAX_LINE) return false;
    // A section's mark ends in a carriage return, which a saved log may have lost.
    line.text += ENDS_IN_SECTION.test(line.last) ? `\r${rest}` : rest;
    line.last = rest;
    newest.joined++;
    return true;
  }

  #release(lines: string[]): void {
    const { text, joined } = this.#held.shift() as Held;
    lines.push(text);
    for (let count = 0; count < joined; count++) lines.push(JOINED);
  }
}
