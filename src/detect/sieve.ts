import { MAX_SIEVE_STATES } from '../limits.js';
import { builtInPositions } from './built-in.js';
import {
  ACCEPTS,
  addNext,
  anywhereOf,
  COUNT,
  ENDINGS,
  hasSymbol,
  keyOf,
  OTHER,
  type Positions,
  REJECTS,
  SYMBOLS,
  TAKES,
} from './positions.js';
import { tabulate } from './tabulate.js';

const UNKNOWN = 0;
const FIRST = 1;
const NONE: readonly number[] = [];
/** Characters between two looks at whether the rest of a line can matter. */
const STRIDE = 16;

// Whether a pattern can match from a state on, in a line that ends in some symbol and has no further mark.
const CAN_END = 1;
const CANNOT_END = 2;

/** Looks random, so that a sum of them tells sets of positions apart. */
function hashOf(position: number): number {
  const mixed = Math.imul(position, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >> 2;
}

/**
 * Tells which of many patterns a line may match, in one step a character however many they are: ten times faster than
 * trying them. It is a deterministic automaton over their outlines, whose states are made when a line first needs them.
 */
export class Sieve {
  readonly #table: Int16Array;
  readonly #sets: Int16Array;
  /** For each pattern, where its outline starts. */
  readonly #starts: number[];
  /** The positions at which a match may start after a line's first character. */
  readonly #anywhere: number[] = [];
  /** For each state, where the patterns have got to. */
  readonly #states: number[][] = [[], []];
  /** For each state, the patterns that a line which ends there may match. */
  readonly #candidates: (readonly number[] | undefined)[] = [undefined, undefined];
  /** By the sum of their positions' hashes. */
  readonly #statesOfSum = new Map<number, number[]>();
  readonly #steps = new Uint16Array(MAX_SIEVE_STATES * SYMBOLS);
  readonly #endings = new Uint8Array(MAX_SIEVE_STATES * SYMBOLS);
  /** For each position, the last step that reached it. */
  readonly #rounds: Int32Array;
  #round = 0;

  constructor(patterns: readonly RegExp[], known: Positions = builtInPositions()) {
    const { starts, table, sets } = tabulate(patterns, known);
    this.#table = table;
    this.#sets = sets;
    this.#starts = patterns.map((pattern) => starts.get(keyOf(pattern)) as number);
    this.#rounds = new Int32Array(table.length);
    for (const start of new Set(this.#starts)) {
      addNext(this.#states[FIRST] as number[], table, start);
      addNext(this.#anywhere, table, anywhereOf(table, start));
    }
  }

  /** Indexes of patterns, in ascending order. */
  candidates(line: string): readonly number[] {
    const steps = this.#steps;
    let state = FIRST;
    let mark = 0;
    for (let at = 0; at < line.length; ) {
      // Most of a job's chatter can by now only match with a mark, or another ending: that saves two thirds of the steps.
      if (at > mark && mark >= 0) mark = markFrom(line, at);
      if (mark < 0 && !this.#canEnd(state, line)) return NONE;
      for (const end = Math.min(at + STRIDE, line.length); at < end; at++) {
        const symbol = Math.min(line.charCodeAt(at), OTHER);
        state = (steps[state * SYMBOLS + symbol] as number) || this.#learnStep(state, symbol);
        if (state === UNKNOWN) return [...this.#starts.keys()];
      }
    }
    return this.#candidates[state] ?? this.#learnCandidates(state);
  }

  #learnStep(from: number, symbol: number): number {
    if (this.#states.length >= MAX_SIEVE_STATES) return UNKNOWN;
    const [table, sets, rounds, round] = [this.#table, this.#sets, this.#rounds, ++this.#round];
    const reached = this.#anywhere.slice();
    const positions = this.#states[from] as number[];
    for (const position of reached) rounds[position] = round;
    let sum = 0;
    for (let index = 0; index < positions.length; index++) {
      const position = positions[index] as number;
      if (!hasSymbol(sets, table[position + TAKES] as number, symbol)) continue;
      for (let count = table[position + COUNT] as number; count > 0; count--) {
        const next = position + (table[position + COUNT + count] as number);
        if (rounds[next] === round) continue;
        rounds[next] = round;
        sum = ((sum + hashOf(next)) << 2) >> 2;
        reached.push(next);
      }
    }
    const state = this.#stateOf(reached, sum);
    this.#steps[from * SYMBOLS + symbol] = state;
    return state;
  }

  /** The state that has the positions which the last step has reached. */
  #stateOf(reached: number[], sum: number): number {
    const alike = this.#statesOfSum.get(sum) ?? [];
    for (const state of alike) {
      const positions = this.#states[state] as number[];
      if (positions.length === reached.length && positions.every(this.#isReached)) return state;
    }
    this.#statesOfSum.set(sum, [...alike, this.#states.length]);
    this.#candidates.push(undefined);
    return this.#states.push(reached) - 1;
  }

  readonly #isReached = (position: number): boolean => this.#rounds[position] === this.#round;

  #learnCandidates(state: number): readonly number[] {
    const table = this.#table;
    const matched = (state === FIRST ? this.#starts : (this.#states[state] as number[]))
      .filter((position) => table[position + ACCEPTS] !== REJECTS)
      .map((position) => position - (table[position + ACCEPTS] as number));
    const found = matched.length === 0 ? NONE : this.#starts.flatMap((one, at) => (matched.includes(one) ? at : NONE));
    this.#candidates[state] = found;
    return found;
  }

  /** At least one character is still to come, so a pattern that matches has to be able to take the line's last. */
  #canEnd(state: number, line: string): boolean {
    const symbol = Math.min(line.charCodeAt(line.length - 1), OTHER);
    return (this.#endings[state * SYMBOLS + symbol] || this.#learnEnding(state, symbol)) === CAN_END;
  }

  #learnEnding(state: number, symbol: number): number {
    const takes = (position: number): boolean =>
      hasSymbol(this.#sets, this.#table[position + ENDINGS] as number, symbol);
    const ending = (this.#states[state] as number[]).some(takes) ? CAN_END : CANNOT_END;
    this.#endings[state * SYMBOLS + symbol] = ending;
    return ending;
  }
}

/** Where some mark stands from there on, or -1. */
function markFrom(line: string, at: number): number {
  const colon = line.indexOf(':', at);
  return colon >= 0 ? colon : line.indexOf('|', at);
}
