import { MAX_SIEVE_STATES } from '../limits.js';
import { Node, outlineOf } from './outline.js';

/** ASCII, and one more symbol for all other characters. */
const OTHER = 128;
const SYMBOLS = OTHER + 1;

const UNKNOWN = 0;
const FIRST = 1;
const NONE: readonly number[] = [];
/** Characters between two looks at whether the rest of a line can matter. */
const STRIDE = 16;
/** The colon of a diagnostic and the bar of a table, as patterns write them. */
const MARKS = new Set([':', '\\|']);

interface State {
  /** Where the patterns have got to, besides their starts. */
  nodes: Node[];
  /** The patterns that a line which ends here may match. */
  candidates?: number[];
  /** For each symbol, whether a pattern can match from here on in a line that ends in it and has no further mark. */
  endings?: (boolean | undefined)[];
}

/**
 * Tells which of many patterns a line may match, in one step a character however many they are: ten times faster than
 * trying them. It is a deterministic automaton over their outlines, whose states are made when a line first needs them.
 */
export class Sieve {
  readonly #all: number[];
  /** The node that each pattern reaches when it has matched, and then stays in. */
  readonly #accepting = new Map<Node, number>();
  /** Where a match may start after the first character. */
  readonly #anywhere: Node[];
  readonly #states: State[] = [{ nodes: [] }];
  readonly #stateOfKey = new Map<string, number>();
  readonly #idOfNode = new Map<Node, number>();
  readonly #classes = new Map<string, RegExp>();
  readonly #steps = new Uint16Array(MAX_SIEVE_STATES * SYMBOLS);

  constructor(patterns: readonly RegExp[]) {
    this.#all = patterns.map((_, index) => index);
    const starts = patterns.map((pattern, index) => {
      const accept: Node = new Node('[^]', () => [accept]);
      this.#accepting.set(accept, index);
      return outlineOf(pattern, accept);
    });
    this.#states[FIRST] = { nodes: reachable(starts, '^') };
    this.#anywhere = reachable(starts, '');
  }

  /** Indexes of patterns, in ascending order. */
  candidates(line: string): readonly number[] {
    const steps = this.#steps;
    let state = FIRST;
    let mark = 0;
    for (let at = 0; at < line.length; ) {
      // Most of a job's chatter can by now only match with a mark, or another ending: that saves two thirds of the steps.
      if (at > mark && mark >= 0) mark = markFrom(line, at);
      if (mark < 0 && !this.#canEnd(this.#states[state] as State, line)) return NONE;
      for (const end = Math.min(at + STRIDE, line.length); at < end; at++) {
        const symbol = Math.min(line.charCodeAt(at), OTHER);
        state = (steps[state * SYMBOLS + symbol] as number) || this.#learnStep(state, symbol);
        if (state === UNKNOWN) return this.#all;
      }
    }
    return (this.#states[state] as State).candidates ?? this.#learnCandidates(state);
  }

  #learnStep(from: number, symbol: number): number {
    if (this.#states.length >= MAX_SIEVE_STATES) return UNKNOWN;
    const character = String.fromCharCode(symbol);
    const moved: Node[] = [];
    for (const nodes of [this.#states[from]?.nodes ?? [], this.#anywhere]) {
      for (const node of nodes) if (this.#fits(node.atom, character)) moved.push(...node.next);
    }
    const nodes = reachable(moved, '');
    const key = Uint32Array.from(nodes, (node) => this.#idOf(node))
      .sort()
      .join();
    const state = this.#stateOfKey.get(key) ?? this.#states.push({ nodes }) - 1;
    this.#stateOfKey.set(key, state);
    this.#steps[from * SYMBOLS + symbol] = state;
    return state;
  }

  #learnCandidates(index: number): number[] {
    const state = this.#states[index] as State;
    const ended = reachable([...state.nodes, ...this.#anywhere], index === FIRST ? '^$' : '$');
    state.candidates = ended.flatMap((node) => this.#accepting.get(node) ?? []).sort((a, b) => a - b);
    return state.candidates;
  }

  #canEnd(state: State, line: string): boolean {
    const symbol = Math.min(line.charCodeAt(line.length - 1), OTHER);
    state.endings ??= [];
    state.endings[symbol] ??= this.#learnEnding(state, String.fromCharCode(symbol));
    return state.endings[symbol];
  }

  /** At least one character is still to come, so a pattern that matches the line has to be able to take its last. */
  #learnEnding(state: State, last: string): boolean {
    const seen = new Set([...state.nodes, ...this.#anywhere]);
    const isPassable = ({ atom }: Node): boolean => !MARKS.has(atom) && atom !== '^' && atom !== '$';
    for (const node of seen) if (isPassable(node)) for (const next of node.next) seen.add(next);
    const taking = [...seen].filter((node) => node.atom !== '' && isPassable(node) && this.#fits(node.atom, last));
    return reachable([...taking.flatMap((node) => node.next), ...this.#anywhere], '$').some((node) =>
      this.#accepting.has(node),
    );
  }

  #fits(atom: string, character: string): boolean {
    const isOther = character.charCodeAt(0) === OTHER;
    if (atom.length === 1 && atom !== '.') return atom !== '$' && (isOther ? atom >= character : atom === character);
    if (isOther) return true;
    if (!this.#classes.has(atom)) this.#classes.set(atom, new RegExp(atom));
    return this.#classes.get(atom)?.test(character) === true;
  }

  #idOf(node: Node): number {
    if (!this.#idOfNode.has(node)) this.#idOfNode.set(node, this.#idOfNode.size);
    return this.#idOfNode.get(node) as number;
  }
}

/** Where some mark stands from there on, or -1. */
function markFrom(line: string, at: number): number {
  const colon = line.indexOf(':', at);
  return colon >= 0 ? colon : line.indexOf('|', at);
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
