import { DamagedInput, NotALog } from '../errors.js';
import { FREE_EXPANSION, MAX_EXPANSION_RATIO, MAX_MEMBERS, MAX_PACKING_DEPTH } from '../limits.js';
import { cleanMessage } from '../model/text.js';
import type { Source } from '../model/types.js';
import type { Entry } from './archives/entry.js';
import { HiddenEntries } from './archives/hidden.js';
import { eachJobOnce } from './archives/job-logs.js';
import { packingOf } from './archives/packing.js';
import { ByteReader, drain } from './byte-reader.js';
import { decode, firstLine, passText } from './decode.js';
import { checkEncoding } from './encodings.js';
import { resume } from './resume.js';
import type { Input } from './sources.js';

/** One log of an input. Only an archive has several. Read its text to the end before asking for the next. */
export interface Member {
  source: Source;
  /** Whether it came out of an archive, where a file that is no log is passed over. */
  archived: boolean;
  text: AsyncIterable<string>;
  /** Set once the text has held bytes that are not UTF-8, and no encoding was named. */
  guessed?: boolean;
}

export interface UnpackOptions {
  encoding?: string;
}

/** Unlike damage, it ends the reading of the whole input. */
class PastLimit extends DamagedInput {}

interface Place {
  source: Source;
  archived: boolean;
  /** The kinds of packing around it, outermost first. */
  layers: string[];
}

function refusal(message: string): AsyncIterable<string> {
  return { [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(new NotALog(message)) }) };
}

/** Takes one input apart, layer by layer, within the limits. */
class Unpacker {
  /** The first damage inside an archive. It is told last, since the files after it may be whole. */
  damage: DamagedInput | undefined;
  readonly #encoding: string | undefined;
  #allowance = FREE_EXPANSION;
  #entries = 0;

  constructor(encoding: string | undefined) {
    this.#encoding = encoding;
  }

  /** The input's own bytes, which earn it the right to expand. */
  async *credit(chunks: AsyncIterable<Uint8Array | string>): AsyncGenerator<Uint8Array | string> {
    for await (const chunk of chunks) {
      this.#allowance += chunk.length * MAX_EXPANSION_RATIO;
      yield chunk;
    }
  }

  async *members(reader: ByteReader, place: Place): AsyncGenerator<Member> {
    const { source, archived } = place;
    const head = await firstLine(reader);
    const packing = packingOf(head);
    if (!packing) return yield this.#log(reader, head, place);
    const { kind } = packing;
    if ('refusal' in packing) {
      const what = `${archived ? source.name : 'this'} is ${kind} data`;
      // It may hold a log that fails, so it is never passed over.
      if (packing.refusal === 'unsupported')
        throw new DamagedInput(`${what}, which trpi cannot unpack; unpack it first`);
      return yield { source, archived, text: refusal(`${what}, binary and not a log`) };
    }

    const layers = [...place.layers, kind];
    if (layers.length > MAX_PACKING_DEPTH) {
      throw new DamagedInput(`it is packed more than ${MAX_PACKING_DEPTH} layers deep; unpack it first`);
    }
    // The xz decoder serves one stream at a time, so the inner would wait for the outer for ever.
    if (kind === 'xz' && place.layers.includes(kind)) throw new DamagedInput('it holds xz inside xz; unpack it first');
    if ('list' in packing) return yield* this.#archive(await packing.list(reader), { source, archived, layers });
    const expanded = await packing.expand(reader);
    try {
      const inner = new ByteReader(this.#debit(expanded));
      yield* this.members(inner, { source, archived, layers });
      if (!archived) await drain(inner); // up to the checksum
    } finally {
      await expanded.return(undefined);
    }
  }

  #log(reader: ByteReader, head: Buffer, { source, archived }: Place): Member {
    const text = decode(reader, head, this.#encoding, () => {
      member.guessed = true;
    });
    const member: Member = { source, archived, text: archived ? this.#upToDamage(text) : text };
    return member;
  }

  async *#archive(entries: AsyncIterable<Entry>, { source: outer, archived, layers }: Place): AsyncGenerator<Member> {
    const hidden = new HiddenEntries(layers.at(-1) ?? '');
    for await (const { path, bytes } of eachJobOnce(this.#files(entries, hidden), (error) => this.#note(error))) {
      const name = cleanMessage(path.replace(/^\.?\//, ''));
      const source = { name, path: outer.path === '' || outer.path === '-' ? name : `${outer.path}/${name}` };
      const reader = new ByteReader(bytes);
      try {
        yield* this.members(reader, { source, archived: true, layers });
      } catch (error) {
        this.#note(error);
      }
      await drain(reader).catch((error: unknown) => this.#note(error));
    }
    if (hidden.hidesAll && !this.damage) {
      yield { source: outer, archived, text: refusal('all its files are hidden; unpack it, and name them') };
    }
  }

  /** Those to be read. A file with several names is read once, by its first. */
  async *#files(entries: AsyncIterable<Entry>, hidden: HiddenEntries): AsyncGenerator<Entry> {
    for await (const { path, bytes, sameAs } of entries) {
      if (++this.#entries > MAX_MEMBERS) throw new PastLimit(`it holds over ${MAX_MEMBERS} files; unpack it first`);
      const isWanted = !hidden.hides(path) && !path.endsWith('/');
      if (isWanted && sameAs === undefined) yield { path, bytes: this.#debit(bytes) };
      else await drain(this.#debit(bytes)).catch((error: unknown) => this.#note(error));
      if (isWanted && sameAs !== undefined && hidden.hasHidden(sameAs)) {
        this.#note(new DamagedInput(`${cleanMessage(path)} is a hard link to a hidden file; unpack it first`));
      }
    }
  }

  async *#debit(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const bytes of chunks) {
      this.#allowance -= bytes.length;
      if (this.#allowance < 0) {
        throw new PastLimit(`it expands to over ${MAX_EXPANSION_RATIO} times its size; unpack it first`);
      }
      yield bytes;
    }
  }

  async *#upToDamage(text: AsyncIterable<string>): AsyncGenerator<string> {
    try {
      yield* text;
    } catch (error) {
      this.#note(error);
    }
  }

  #note(error: unknown): void {
    if (!(error instanceof DamagedInput) || error instanceof PastLimit) throw error;
    this.damage ??= error;
  }
}

/** Bytes to text. Throws `NotALog` for what is no text, and `DamagedInput` where the bytes break off. */
export async function* unpack(input: Input, { encoding }: UnpackOptions): AsyncGenerator<Member> {
  if (encoding !== undefined) checkEncoding(encoding);
  const source = { name: input.name, path: input.path };
  const opened = input.open()[Symbol.asyncIterator]();
  try {
    const first = await opened.next();
    const chunks = resume(first.done ? [] : [first.value], opened);
    if (typeof first.value === 'string') return yield { source, archived: false, text: passText(chunks) };
    const unpacker = new Unpacker(encoding);
    yield* unpacker.members(new ByteReader(unpacker.credit(chunks)), { source, archived: false, layers: [] });
    if (unpacker.damage) throw unpacker.damage;
  } finally {
    await opened.return?.();
  }
}
