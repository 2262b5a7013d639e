/** From patterns to the table of their outlines' positions. */
import { Node, outlineOf } from './outline.js';
import { COUNT, keyOf, OTHER, type Positions, REJECTS, SET_WORDS, SYMBOLS } from './positions.js';

/** The colon of a diagnostic and the bar of a table, as patterns write them. */
const MARKS = new Set([':', '\\|']);
/** Distances have 16 bits. A larger outline gives way to the one that accepts any line. */
const MAX_WORDS = 1 << 15;
const ALL_SYMBOLS = (1n << BigInt(SYMBOLS)) - 1n;

interface Position {
  /** Sets of symbols have a bit for each. */
  takes: bigint;
  endings: bigint;
  isMark: boolean;
  accepts: boolean;
  next: Position[];
  /** Within its outline. */
  index: number;
}

/** The nodes that wait for a character or the end, past all forks and the `anchors` that hold here. */
function reachable(from: readonly Node[], anchors: string): Node[] {
  const seen = new Set(from);
  const waiting: Node[] = [];
  for (const node of seen) {
    if (anchors.includes(node.atom)) for (const next of node.next) seen.add(next);
    else if (node.atom !== '^') waiting.push(node);
  }
  return waiting;
}

/** The symbols that a character, an escape or a class stands for. */
function symbolsOf(atom: string): bigint {
  if (atom === '$') return 0n;
  if (atom.length === 1 && atom !== '.') return 1n << BigInt(Math.min(atom.charCodeAt(0), OTHER));
  const pattern = new RegExp(atom);
  let symbols = 1n << BigInt(OTHER);
  for (let code = 0; code < OTHER; code++) if (pattern.test(String.fromCharCode(code))) symbols |= 1n << BigInt(code);
  return symbols;
}

/** Each pass carries endings further back, and most of the way in one, as positions are listed from the start on. */
function findEndings(positions: readonly Position[]): void {
  const unmarked = positions.filter(({ isMark, takes }) => !isMark && takes !== 0n).reverse();
  for (let hasGrown = true; hasGrown; ) {
    hasGrown = false;
    for (const one of unmarked) {
      const before = one.endings;
      for (const next of one.next) one.endings |= next.accepts ? next.endings | one.takes : next.endings;
      hasGrown ||= one.endings !== before;
    }
  }
}

class Tabulator {
  readonly starts: Map<string, number>;
  readonly table: number[] = [];
  readonly sets: number[] = [];
  readonly #known: Positions;
  readonly #symbols = new Map<string, bigint>();
  readonly #setNumbers = new Map<bigint, number>();

  constructor(known: Positions) {
    this.#known = known;
    this.starts = new Map(known.starts);
  }

  add(key: string): void {
    if (this.starts.has(key)) return;
    this.starts.set(key, this.#known.table.length + this.table.length);
    let positions = this.#positionsOf(key);
    if (this.#place(positions) >= MAX_WORDS) {
      positions = this.#positionsOf('');
      this.#place(positions);
    }
    for (const { takes, endings, accepts, next, index } of positions) {
      this.table.push(this.#numberOf(takes), this.#numberOf(endings), accepts ? index : REJECTS, next.length);
      for (const one of next) this.table.push(one.index - index);
    }
  }

  /** Gives the words that they fill. */
  #place(positions: readonly Position[]): number {
    let size = 0;
    for (const position of positions) {
      position.index = size;
      size += COUNT + 1 + position.next.length;
    }
    return size;
  }

  #positionsOf(source: string): Position[] {
    // A pattern that has matched stays in this node.
    const accept: Node = new Node('[^]', () => [accept]);
    const start = outlineOf(source, accept);
    const found = new Map<Node, Position>();
    const make = (node: Node, atom: string, anchors: string): Position => {
      const takes = this.#symbols.get(atom) ?? symbolsOf(atom);
      this.#symbols.set(atom, takes);
      const accepts = reachable([node], anchors).includes(accept);
      return { takes, endings: 0n, isMark: MARKS.has(atom), accepts, next: [], index: 0 };
    };
    const positionOf = (node: Node): Position => {
      if (!found.has(node)) found.set(node, make(node, node.atom, '$'));
      return found.get(node) as Position;
    };
    const first = { ...make(start, '$', '^$'), next: reachable([start], '^').map(positionOf) };
    const anywhere = { ...make(start, '$', ''), next: reachable([start], '').map(positionOf) };
    for (const [node, position] of found) {
      if (node.atom !== '$') position.next = reachable(node.next, '').map(positionOf);
    }
    findEndings([...found.values()]);
    // It matches at the very end of any line.
    for (const position of anywhere.next) if (position.accepts) position.endings = ALL_SYMBOLS;
    return [first, anywhere, ...found.values()];
  }

  #numberOf(symbols: bigint): number {
    if (!this.#setNumbers.has(symbols)) {
      this.#setNumbers.set(symbols, (this.#known.sets.length + this.sets.length) / SET_WORDS);
      for (let word = 0; word < SET_WORDS; word++) this.sets.push(Number((symbols >> BigInt(16 * word)) & 0xffffn));
    }
    return this.#setNumbers.get(symbols) as number;
  }
}

function joined(first: Int16Array, second: readonly number[]): Int16Array {
  const all = new Int16Array(first.length + second.length);
  all.set(first);
  all.set(second, first.length);
  return all;
}

/** The known positions, with those of the patterns that they lack. */
export function tabulate(patterns: readonly RegExp[], known: Positions): Positions {
  const keys = patterns.map(keyOf).filter((key) => !known.starts.has(key));
  if (keys.length === 0) return known;
  const tabulator = new Tabulator(known);
  for (const key of keys) tabulator.add(key);
  const { starts, table, sets } = tabulator;
  return { starts, table: joined(known.table, table), sets: joined(known.sets, sets) };
}
