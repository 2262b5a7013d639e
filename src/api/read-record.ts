/** `Parser.parse`: one parser, one record, and a stream that remembers its place for the next parser. */

import { type Bytes, fileInput, type Input, streamInput, textInput } from '../bytes/sources.js';
import { unpack } from '../bytes/unpack.js';
import { LookBehind } from '../detect/look-behind.js';
import { Signatures } from '../detect/signatures.js';
import { causeOf } from '../errors.js';
import { Cleaner } from '../lines/clean.js';
import { splitLines } from '../lines/split.js';
import type { BaseParser } from '../parser/base-parser.js';
import { END_OF_RECORD, type LineResult, SESSION, UNCLAIMED } from '../parser/format.js';
import { adoptFields } from '../parser/session.js';

type Parser = BaseParser & { name: string; debug: boolean | number };

async function* textOf(input: Input): AsyncGenerator<string> {
  try {
    for await (const member of unpack(input, {})) yield* member.text;
  } catch (error) {
    throw new Error(`${input.path || 'the input'}: ${causeOf(error)}`, { cause: error });
  }
}

/** A place in a stream of lines. */
class Cursor {
  lineNumber = 0;
  readonly #batches: AsyncGenerator<string[]>;
  readonly #cleaner = new Cleaner();
  #batch: string[] = [];
  #index = 0;
  #givenBack: string | undefined;

  constructor(input: Input) {
    this.#batches = splitLines(textOf(input));
  }

  /** The next clean line, or nothing until `refill`. */
  next(): string | undefined {
    let line = this.#givenBack;
    this.#givenBack = undefined;
    while (line === undefined && this.#index < this.#batch.length) {
      this.lineNumber++;
      line = this.#cleaner.clean(this.#batch[this.#index++] as string);
    }
    return line;
  }

  giveBack(line: string): void {
    this.#givenBack = line;
  }

  async refill(): Promise<boolean> {
    const { done, value } = await this.#batches.next();
    this.#batch = done ? [] : value;
    this.#index = 0;
    return !done;
  }

  async close(): Promise<void> {
    await this.#batches.return(undefined);
  }
}

const cursors = new WeakMap<Bytes, Cursor>();

function guarded<T>(parser: Parser, where: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new Error(`${parser.name || 'input'}, ${where}: ${causeOf(error)}`, { cause: error });
  }
}

function parseOne(parser: Parser, line: string, number: number): LineResult {
  const session = parser[SESSION];
  session.line = number;
  if (parser.debug) console.error(`${session.format.format}:${number}: ${line}`);
  const result = guarded(parser, `line ${number}`, () => parser.parseLine(line));
  if (result !== UNCLAIMED) session.claim(number);
  return result;
}

async function readLines(parser: Parser, cursor: Cursor): Promise<boolean> {
  const session = parser[SESSION];
  const signatures = new Signatures([session.format], true);
  const unclaimed = new LookBehind();
  let waiting = session.format.lookBehind !== undefined;
  do {
    for (let line = cursor.next(); line !== undefined; line = cursor.next()) {
      if (waiting) {
        const start = signatures.match(line, unclaimed.lines);
        if (!start) {
          unclaimed.add(line, cursor.lineNumber);
          continue;
        }
        waiting = false;
        for (const [earlier, number] of unclaimed.take(start.earlier)) parseOne(parser, earlier, number);
      }
      const result = parseOne(parser, line, cursor.lineNumber);
      if (result === END_OF_RECORD) {
        session.run.ended = true;
        return true;
      }
      if (result === UNCLAIMED && !session.isEmpty && signatures.match(line, [])) {
        cursor.giveBack(line);
        return true;
      }
    }
  } while (await cursor.refill());
  return false;
}

async function readDocument(parser: Parser, input: Input): Promise<boolean> {
  for await (const text of textOf(input)) guarded(parser, 'in the document', () => parser.parseChunk?.(text));
  return false;
}

async function readLog(parser: Parser, input: Input, stream: Bytes | undefined): Promise<boolean> {
  const cursor = (stream && cursors.get(stream)) ?? new Cursor(input);
  if (stream) cursors.set(stream, cursor);
  try {
    return await readLines(parser, cursor);
  } finally {
    if (!stream) await cursor.close();
  }
}

export async function readRecord(
  parser: Parser,
  given: string | Bytes,
  name: string | undefined,
  path: string | undefined,
): Promise<typeof END_OF_RECORD | undefined> {
  const session = parser[SESSION];
  adoptFields(parser);
  const stream = typeof given === 'string' ? undefined : given;
  const input =
    typeof given !== 'string' ? streamInput(given) : given.includes('\n') ? textInput(given) : fileInput(given);
  session.source = { name: name ?? (session.source.name || input.name), path: path ?? input.path };

  const ended = await (session.format.document ? readDocument(parser, input) : readLog(parser, input, stream));
  guarded(parser, `after line ${parser.lineNumber}`, () => parser.endRun());
  session.run.closeSection();
  return ended ? END_OF_RECORD : undefined;
}
