/** Matches the keys of two lists that need not fit in memory. */
import type { Sequence } from '../model/types.js';
import type { Codec } from './block.js';
import { Spool } from './spool.js';
import type { Store } from './store.js';

/** A key, and its place in its list. */
type Entry = [key: string, place: number];

const ENTRIES: Codec<Entry> = {
  write([key, place], block) {
    block.addText(key);
    block.addNumber(place);
  },
  read: (cursor) => [cursor.text(), cursor.number()],
};

/** Keys that a part is meant to hold. Only one part is in memory at a time. */
const PART_KEYS = 8192;
/** With more, the spool would cut each part into tiny blocks. */
const MAX_PARTS = 256;
const NONE = -1;

/** FNV-1a, folded so that the low bits depend on all others. */
function hashOf(key: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return (hash ^ (hash >>> 16)) >>> 0;
}

/** Deals out the keys from `first` on, so that equal ones land in the same part. */
function deal(keys: Iterable<string>, first: number, parts: readonly Store<Entry>[]): void {
  let place = 0;
  for (const key of keys) {
    if (place >= first) parts[hashOf(key) % parts.length]?.push([key, place]);
    place++;
  }
}

/** `later` chains each old place to the next one of the same key. */
function matchPart(old: Iterable<Entry>, now: Iterable<Entry>, later: Int32Array, partners: Int32Array): void {
  const waiting = new Map<string, { first: number; last: number }>();
  for (const [key, place] of old) {
    const chain = waiting.get(key);
    if (chain) {
      later[chain.last] = place;
      chain.last = place;
    } else waiting.set(key, { first: place, last: place });
  }
  for (const [key, place] of now) {
    const chain = waiting.get(key);
    if (!chain || chain.first === NONE) continue;
    partners[place] = chain.first;
    chain.first = later[chain.first] as number;
  }
}

function commonStart(old: Iterable<string>, now: Iterable<string>): number {
  const earlier = old[Symbol.iterator]();
  let length = 0;
  for (const key of now) {
    if (key !== earlier.next().value) break;
    length++;
  }
  return length;
}

/**
 * For each key of `now`, the place of the same key in `old`, or -1. Keys that repeat are matched in their order. Takes
 * four bytes a key of memory, and room for the keys in a spool from where the lists first differ.
 */
export function matchKeys(old: Sequence<string>, now: Sequence<string>, partKeys = PART_KEYS): Int32Array {
  const partners = new Int32Array(now.length).fill(NONE);
  const common = commonStart(old, now);
  for (let place = 0; place < common; place++) partners[place] = place;
  if (common === old.length || common === now.length) return partners;

  const spool = new Spool();
  try {
    const length = Math.min(MAX_PARTS, Math.ceil((old.length - common) / partKeys));
    const [oldParts = [], nowParts = []] = [old, now].map((keys) => {
      const parts = Array.from({ length }, () => spool.create(ENTRIES));
      deal(keys, common, parts);
      return parts;
    });
    const later = new Int32Array(old.length).fill(NONE);
    for (const [at, part] of oldParts.entries()) matchPart(part, nowParts[at] ?? [], later, partners);
    return partners;
  } finally {
    spool.close();
  }
}
