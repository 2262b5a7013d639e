/** The places in a set of outlines where a character is awaited, with what the sieve needs of each worked out once. */
import { Node, outlineOf } from './outline.js';

/** ASCII, and one more symbol for all other characters. */
export const OTHER = 128;
export const SYMBOLS = OTHER + 1;
/** The colon of a diagnostic and the bar of a table, as patterns write them. */
const MARKS = new Set([':', '\\|']);

const FITS = 1;
const MISFITS = 2;

/** The symbols that a character, an escape or a class stands for. */
class Atom {
  readonly #source: string;
  readonly #known = new Uint8Array(SYMBOLS);
  #pattern: RegExp | undefined;

  constructor(source: string) {
    this.#source = source;
  }

  fits(symbol: number): boolean {
    this.#known[symbol] ||= this.#test(symbol) ? FITS : MISFITS;
    return this.#known[symbol] === FITS;
  }

  #test(symbol: number): boolean {
    const source = this.#source;
    if (source.length === 1 && source !== '.')
      return source !== '$' && Math.min(source.charCodeAt(0), OTHER) === symbol;
    this.#pattern ??= new RegExp(source);
    return symbol === OTHER || this.#pattern.test(String.fromCharCode(symbol));
  }
}

export interface Position {
  readonly node: Node;
  readonly atom: Atom;
  /** A number that looks random, so that a sum of them tells sets of positions apart. */
  readonly hash: number;
  /** The last set that it was put in. */
  round: number;
  next?: Position[];
  /** The patterns that have matched if the line ends here. */
  accepted?: number[];
  /** What can take the last character of a match that has no further mark. */
  endings?: Atom[];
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

export class Positions {
  /** Where a match may start at the first character, and after it. */
  readonly first: Position[];
  readonly anywhere: Position[];
  /** The patterns that an empty line may match. */
  readonly ofEmptyLine: () => number[];
  /** The node that each pattern reaches when it has matched, and then stays in. */
  readonly #accepting = new Map<Node, number>();
  readonly #positions = new Map<Node, Position>();
  readonly #atoms = new Map<string, Atom>();
  #seed = 1;

  constructor(patterns: readonly RegExp[]) {
    const starts = patterns.map((pattern, index) => {
      const accept: Node = new Node('[^]', () => [accept]);
      this.#accepting.set(accept, index);
      return outlineOf(pattern, accept);
    });
    this.first = this.#of(reachable(starts, '^'));
    this.anywhere = this.#of(reachable(starts, ''));
    this.ofEmptyLine = () => this.#patternsOf(reachable(starts, '^$'));
  }

  /** Once its character is read. */
  after(position: Position): Position[] {
    position.next ??= this.#of(reachable(position.node.next, ''));
    return position.next;
  }

  acceptedAt(position: Position): number[] {
    position.accepted ??= this.#patternsOf(reachable([position.node], '$'));
    return position.accepted;
  }

  endingsOf(position: Position): Atom[] {
    if (position.endings) return position.endings;
    const seen = new Set([position]);
    const endings = new Set<Atom>();
    for (const one of seen) {
      if (one.endings) for (const atom of one.endings) endings.add(atom);
      if (one.endings || MARKS.has(one.node.atom) || one.node.atom === '$') continue;
      for (const next of this.after(one)) {
        seen.add(next);
        if (this.acceptedAt(next).length > 0) endings.add(one.atom);
      }
    }
    position.endings = [...endings];
    return position.endings;
  }

  #patternsOf(nodes: readonly Node[]): number[] {
    return nodes.flatMap((node) => this.#accepting.get(node) ?? []);
  }

  #of(nodes: readonly Node[]): Position[] {
    return nodes.map((node) => this.#positions.get(node) ?? this.#add(node));
  }

  #add(node: Node): Position {
    const atom = this.#atoms.get(node.atom) ?? new Atom(node.atom);
    this.#seed = (this.#seed * 48_271) % 2_147_483_647;
    const position = {
      node,
      atom,
      hash: this.#seed,
      round: 0,
      next: undefined,
      accepted: undefined,
      endings: undefined,
    };
    this.#atoms.set(node.atom, atom);
    this.#positions.set(node, position);
    return position;
  }
}
