import split2 from 'split2';
import { LINE_ENDING_HEAD, MAX_LINE } from '../limits.js';
import { CUT_MARK } from '../model/text.js';
import { Continuations } from './continuations.js';
import { hasControls } from './terminal.js';

/** Lines without their endings. `plain` is their text, if that holds no escape, carriage return or backspace. */
export type Batch = string[] & { plain?: string };

/** Where files were joined, and where `gh` has put its columns before one. */
const BYTE_ORDER_MARK = /(?<=^|\n)\ufeff|\ufeff(?=\d{4}-)/g;
/** A web page has these for spaces, and so has a log that was copied from one. */
const NO_BREAK_SPACE = '\u00a0';

/** Newer versions of `gh` write the escape character of a job's log as two plain ones. */
const SPELLED_ESCAPE = /\^\[(?=\[[\d;]{0,40}[mK])/g;
const GITHUB_LINE = /^\d{4}-\d\d-\d\dT[\d:.]{16}Z [^\n]*/gm;

/** A file whose lines end in lone carriage returns has no line feed. From the first one on, they rewrite lines. */
async function* withLineFeeds(text: AsyncIterable<string>): AsyncGenerator<string> {
  let state: 'undecided' | 'returns' | 'feeds' = 'undecided';
  let held = '';
  try {
    for await (const chunk of text) {
      if (state === 'feeds') {
        yield chunk;
        continue;
      }
      const found = chunk.indexOf('\n');
      const feed = held.length + (found < 0 ? chunk.length : found);
      if (feed >= LINE_ENDING_HEAD) state = 'returns';
      held += chunk;
      if (found < 0 && state === 'undecided') continue;
      // The last return may be half of a CRLF.
      const end = held[feed - 1] === '\r' ? feed - 1 : feed;
      const before = state === 'returns' ? held.slice(0, end).replaceAll('\r', '\n') : held.slice(0, end);
      const after = held.slice(end);
      held = found < 0 ? after : '';
      if (found >= 0) state = 'feeds';
      yield found < 0 ? before : before + after;
    }
  } finally {
    if (held !== '') yield held.replaceAll('\r', '\n');
  }
}

/** The line that has not ended yet. It never grows past MAX_LINE. */
class OpenLine {
  #text = '';
  #cut = false;

  get isEmpty(): boolean {
    return this.#text === '';
  }

  add(part: string): void {
    if (this.#cut) return;
    this.#text += part;
    while (this.#text.length > MAX_LINE && !this.#cut) {
      // What a progress bar has overwritten makes room for the result that may follow it.
      const rewrite = this.#text.lastIndexOf('\r', MAX_LINE - 1);
      this.#cut = rewrite < MAX_LINE / 2;
      this.#text = this.#cut ? this.#text.slice(0, MAX_LINE - CUT_MARK.length) + CUT_MARK : this.#text.slice(rewrite);
    }
  }

  end(): string {
    const text = this.#text;
    this.#text = '';
    this.#cut = false;
    return text;
  }
}

function withEscapes(text: string): string {
  return text.includes('^[[') ? text.replace(GITHUB_LINE, (line) => line.replace(SPELLED_ESCAPE, '\x1b')) : text;
}

function withoutReturn(line: string): string {
  return line.endsWith('\r') ? line.slice(0, -1) : line;
}

class Splitter {
  readonly #open = new OpenLine();
  readonly #continuations = new Continuations();
  #batch: Batch = [];
  readonly #stream = split2('\n', (line: string) => void this.#batch.push(line), { decodeStrings: false });

  /** The lines that end in the piece, which is no longer than MAX_LINE. */
  write(piece: string): Batch {
    const first = piece.indexOf('\n');
    this.#open.add(first < 0 ? piece : piece.slice(0, first));
    if (first < 0) return [];
    const last = piece.lastIndexOf('\n') + 1;
    const text = this.#open.end() + piece.slice(first, last);
    this.#open.add(piece.slice(last));
    return this.#split(text);
  }

  end(): Batch {
    return [...(this.#open.isEmpty ? [] : this.write('\n')), ...this.#continuations.end().map(withoutReturn)];
  }

  #split(whole: string): Batch {
    const unmarked = whole.includes('\ufeff') ? whole.replace(BYTE_ORDER_MARK, '') : whole;
    const text = withEscapes(unmarked.replaceAll(NO_BREAK_SPACE, ' '));
    this.#batch = [];
    this.#stream.write(text);
    const lines: Batch = this.#continuations.join(this.#batch);
    if (lines !== this.#batch || hasControls(text)) return lines.map(withoutReturn);
    lines.plain = text;
    return lines;
  }
}

/**
 * Text to lines, in a batch a chunk: a promise for each line would cost more than parsing it.
 * Text that breaks off gives its last, unfinished line before the error.
 */
export async function* splitLines(text: AsyncIterable<string>): AsyncGenerator<Batch> {
  const splitter = new Splitter();
  let failure: { error: unknown } | undefined;
  try {
    for await (const chunk of withLineFeeds(text)) {
      for (let at = 0; at < chunk.length; at += MAX_LINE) {
        const batch = splitter.write(chunk.slice(at, at + MAX_LINE));
        if (batch.length > 0) yield batch;
      }
    }
  } catch (error) {
    failure = { error };
  }
  yield splitter.end();
  if (failure) throw failure.error;
}
