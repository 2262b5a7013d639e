/** Model text never holds this character. */
const SEPARATOR = '\0';
/** Bytes at which a block is full: small enough for its strings to die young. */
const FULL_BYTES = 1 << 16;
/** What a string costs in memory besides its characters. */
const TEXT_OVERHEAD = 48;
/** Room for so many numbers is on V8's own heap, which is cheap: most lists are short. */
const FIRST_NUMBERS = 16;
const GROWTH = 5;

/** How a kind of item is written as numbers and texts, and read back in the same order. */
export interface Codec<T> {
  write(item: T, block: Block): void;
  read(cursor: Cursor): T;
}

export class Cursor {
  readonly #numbers: ArrayLike<number>;
  readonly #texts: readonly string[];
  #nextNumber = 0;
  #nextText = 0;
  #repeated = '';

  constructor(numbers: ArrayLike<number>, texts: readonly string[]) {
    this.#numbers = numbers;
    this.#texts = texts;
  }

  number(): number {
    return this.#numbers[this.#nextNumber++] as number;
  }

  text(): string {
    return this.#texts[this.#nextText++] as string;
  }

  repeatedText(): string {
    this.#repeated = this.text() || this.#repeated;
    return this.#repeated;
  }

  readAll<T>(codec: Codec<T>): T[] {
    const items: T[] = [];
    while (this.#nextNumber < this.#numbers.length || this.#nextText < this.#texts.length) items.push(codec.read(this));
    return items;
  }
}

/** What it takes to read the bytes of a block. */
export interface Layout {
  numbers: number;
  /** Whether all numbers are integers of 32 bits. */
  isNarrow: boolean;
  hasTexts: boolean;
}

/** Items taken apart into two columns. Kept as objects, they would take twice the garbage collection, and more memory. */
export class Block {
  #numbers: Int32Array | Float64Array = new Int32Array(FIRST_NUMBERS);
  #count = 0;
  readonly #texts: string[] = [];
  #isNarrow = true;
  #textBytes = 0;
  #repeated = '';

  /** Roughly, in memory. */
  get bytes(): number {
    return 8 * this.#count + this.#textBytes;
  }

  get isFull(): boolean {
    return this.bytes >= FULL_BYTES;
  }

  addNumber(value: number): void {
    if (this.#isNarrow && value !== (value | 0)) {
      this.#isNarrow = false;
      this.#resize(this.#numbers.length);
    }
    if (this.#count === this.#numbers.length) this.#resize(GROWTH * this.#count);
    this.#numbers[this.#count++] = value;
  }

  #resize(length: number): void {
    const numbers = this.#isNarrow ? new Int32Array(length) : new Float64Array(length);
    numbers.set(this.#numbers);
    this.#numbers = numbers;
  }

  addText(text: string): void {
    this.#texts.push(text);
    this.#textBytes += TEXT_OVERHEAD + text.length;
  }

  /** For text that is never empty, and mostly the same as last time. */
  addRepeatedText(text: string): void {
    this.addText(text === this.#repeated ? '' : text);
    this.#repeated = text;
  }

  cursor(): Cursor {
    return new Cursor(this.#numbers.subarray(0, this.#count), this.#texts);
  }

  pack(): [Uint8Array, Layout] {
    const numbers = this.#numbers.subarray(0, this.#count);
    const text = this.#texts.join(SEPARATOR);
    const bytes = Buffer.allocUnsafe(numbers.byteLength + Buffer.byteLength(text));
    bytes.set(new Uint8Array(numbers.buffer, 0, numbers.byteLength));
    bytes.write(text, numbers.byteLength);
    return [bytes, { numbers: numbers.length, isNarrow: this.#isNarrow, hasTexts: this.#texts.length > 0 }];
  }

  /** The bytes have to start at a multiple of 8 in their memory, as those that Node allocates do. */
  static unpack(bytes: Uint8Array, layout: Layout): Cursor {
    const kind = layout.isNarrow ? Int32Array : Float64Array;
    const numbers = new kind(bytes.buffer as ArrayBuffer, bytes.byteOffset, layout.numbers);
    const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('utf8', numbers.byteLength);
    return new Cursor(numbers, layout.hasTexts ? text.split(SEPARATOR) : []);
  }
}

/** A whole list as bytes, in which it crosses threads at little cost. */
export interface PackedList {
  length: number;
  blocks: [Uint8Array, Layout][];
}

export function packList<T>(items: Iterable<T>, codec: Codec<T>): PackedList {
  const list: PackedList = { length: 0, blocks: [] };
  let block = new Block();
  for (const item of items) {
    list.length++;
    codec.write(item, block);
    if (!block.isFull) continue;
    list.blocks.push(block.pack());
    block = new Block();
  }
  if (block.bytes > 0) list.blocks.push(block.pack());
  return list;
}
