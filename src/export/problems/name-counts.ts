/** A slot holds the two halves of a name's hash, and its count, which is 0 in a free slot. */
const LOW = 0;
const HIGH = 1;
const COUNT = 2;
const SLOT = 3;
/** So few that V8 keeps them on its own heap, which is cheap: many a suite has one case. */
const FIRST_SLOTS = 4;
/** The share of slots in use at which the table grows. */
const MAX_LOAD = 0.75;

const encoder = new TextEncoder();
let words = new Int32Array(0);
let bytes = new Uint8Array(0);

/** Puts the name and a zero byte into `words`, to be hashed four bytes at a time. Gives how many words it fills. */
function encode(name: string): number {
  if (words.length <= name.length) {
    words = new Int32Array(2 * name.length + 1);
    bytes = new Uint8Array(words.buffer);
  }
  let size = encoder.encodeInto(name, bytes).written;
  do bytes[size++] = 0;
  while (size % 4 !== 0);
  return size >> 2;
}

/** The place of the slot that holds this hash, or of the free one that now does. */
function placeIn(table: Int32Array, low: number, high: number): number {
  const mask = ((table.length / SLOT) | 0) - 1;
  for (let slot = low & mask; ; slot = (slot + 1) & mask) {
    const at = slot * SLOT;
    if (table[at + COUNT] !== 0 && (table[at + LOW] !== low || table[at + HIGH] !== high)) continue;
    table[at + LOW] = low;
    table[at + HIGH] = high;
    return at;
  }
}

/**
 * A positive count for each of many names, of which it keeps only 64 bits of hash. A `Map` would keep them all alive,
 * and take a third of the time of a conversion.
 */
export class NameCounts {
  #table = new Int32Array(FIRST_SLOTS * SLOT);
  #size = 0;

  /** The place of the name's count. It holds until a name is added; for a new name, only until the next search. */
  find(name: string): number {
    const size = encode(name);
    let low = 0x1e3779b1;
    let high = 0x27d4eb2f;
    for (let at = 0; at < size; at++) {
      const word = words[at] as number;
      low = Math.imul(low ^ word, 0x85ebca6b);
      low ^= low >>> 15;
      high = Math.imul(high ^ word, 0xc2b2ae35);
      high ^= high >>> 13;
    }
    return placeIn(this.#table, low, high);
  }

  /** 0 for a name that has none. */
  countAt(place: number): number {
    return this.#table[place + COUNT] as number;
  }

  set(place: number, count: number): void {
    if (this.countAt(place) === 0) this.#size++;
    this.#table[place + COUNT] = count;
    if (this.#size * SLOT > MAX_LOAD * this.#table.length) this.#grow();
  }

  #grow(): void {
    const old = this.#table;
    const table = new Int32Array(4 * old.length);
    for (let at = 0; at < old.length; at += SLOT) {
      const count = old[at + COUNT] as number;
      if (count !== 0) table[placeIn(table, old[at + LOW] as number, old[at + HIGH] as number) + COUNT] = count;
    }
    this.#table = table;
  }
}
