import { DamagedInput } from '../errors.js';

const NOTHING = Buffer.alloc(0);

/** A place in a stream of bytes, with a look ahead. It never closes the stream: whoever opened it does. */
export class ByteReader implements AsyncIterable<Buffer> {
  readonly #chunks: AsyncIterator<Uint8Array | string>;
  #ahead: Buffer = NOTHING;
  /** A stream throws only once, and a look ahead must not lose the bytes before the error. */
  #failure: { error: unknown } | undefined;

  constructor(chunks: AsyncIterable<Uint8Array | string>) {
    this.#chunks = chunks[Symbol.asyncIterator]();
  }

  /** Whatever has come, up to `limit` bytes. Empty at the end. */
  async next(limit = Number.POSITIVE_INFINITY): Promise<Buffer> {
    const ahead = await this.peek(1);
    if (ahead.length === 0 && this.#failure) throw this.#failure.error;
    this.#ahead = ahead.subarray(limit);
    return ahead.subarray(0, limit);
  }

  unread(bytes: Buffer): void {
    this.#ahead = this.#ahead.length === 0 ? bytes : Buffer.concat([bytes, this.#ahead]);
  }

  /** At least `length` bytes, unless the stream ends first or fewer are `enough`. They stay unread. */
  async peek(length: number, enough?: (ahead: Buffer) => boolean): Promise<Buffer> {
    while (this.#ahead.length < length && !this.#failure && !enough?.(this.#ahead)) {
      try {
        const { done, value } = await this.#chunks.next();
        if (done) break;
        const bytes =
          typeof value === 'string' ? Buffer.from(value) : Buffer.from(value.buffer, value.byteOffset, value.length);
        this.#ahead = this.#ahead.length === 0 ? bytes : Buffer.concat([this.#ahead, bytes]);
      } catch (error) {
        this.#failure = { error };
      }
    }
    return this.#ahead;
  }

  async startsWith(magic: Buffer): Promise<boolean> {
    return (await this.peek(magic.length)).subarray(0, magic.length).equals(magic);
  }

  /** Exactly `length` bytes, as they come. `kind` names the archive in the error if there are fewer. */
  async *take(length: number, kind: string): AsyncGenerator<Buffer> {
    for (let left = length; left > 0; ) {
      const bytes = await this.next(left);
      if (bytes.length === 0) throw cutShort(kind);
      left -= bytes.length;
      yield bytes;
    }
  }

  /** The same in one piece. */
  async read(length: number, kind: string): Promise<Buffer> {
    const parts: Buffer[] = [];
    for await (const bytes of this.take(length, kind)) parts.push(bytes);
    return Buffer.concat(parts);
  }

  /** The bytes before the next `mark`, or before the end. */
  async *until(mark: Buffer): AsyncGenerator<Buffer> {
    for (;;) {
      const ahead = await this.peek(mark.length);
      const at = ahead.indexOf(mark);
      if (at === 0) return;
      const bytes = await this.next(at > 0 ? at : Math.max(1, ahead.length - mark.length + 1));
      if (bytes.length === 0) return;
      yield bytes;
    }
  }

  /** Passes the zeros that pad an archive, and says whether anything follows. */
  async skipPadding(): Promise<boolean> {
    for await (const bytes of this) {
      const at = bytes.findIndex((byte) => byte !== 0);
      if (at < 0) continue;
      this.unread(bytes.subarray(at));
      return true;
    }
    return false;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Buffer> {
    for (let bytes = await this.next(); bytes.length > 0; bytes = await this.next()) yield bytes;
  }
}

export async function drain(chunks: AsyncIterable<unknown>): Promise<void> {
  for await (const _ of chunks);
}

export function cutShort(kind: string): DamagedInput {
  return new DamagedInput(`the ${kind} data is cut short; fetch the file again`);
}

export function corrupt(kind: string, cause: string): DamagedInput {
  return new DamagedInput(`the ${kind} data is damaged (${cause}); fetch the file again`);
}
