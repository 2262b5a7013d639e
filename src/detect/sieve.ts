import { MAX_SIEVE_STATES } from '../limits.js';
import { OTHER, type Position, Positions, SYMBOLS } from './positions.js';

const UNKNOWN = 0;
const FIRST = 1;
const NONE: readonly number[] = [];
/** Characters between two looks at whether the rest of a line can matter. */
const STRIDE = 16;

interface State {
  /** Where the patterns have got to, with the starts of those that may begin anywhere. */
  positions: Position[];
  /** The patterns that a line which ends here may match. */
  candidates: number[] | undefined;
  /** For each symbol, whether a pattern can match from here on in a line that ends in it and has no further mark. */
  endings: (boolean | undefined)[] | undefined;
}

const stateOf = (positions: Position[]): State => ({ positions, candidates: undefined, endings: undefined });

/**
 * Tells which of many patterns a line may match, in one step a character however many they are: ten times faster than
 * trying them. It is a deterministic automaton over their outlines, whose states are made when a line first needs them.
 */
export class Sieve {
  readonly #all: number[];
  readonly #positions: Positions;
  readonly #states: State[];
  /** By the sum of their positions' hashes. */
  readonly #statesOfSum = new Map<number, number[]>();
  readonly #steps = new Uint16Array(MAX_SIEVE_STATES * SYMBOLS);
  #round = 0;

  constructor(patterns: readonly RegExp[]) {
    this.#all = patterns.map((_, index) => index);
    this.#positions = new Positions(patterns);
    this.#states = [stateOf([]), stateOf(this.#positions.first)];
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
    const round = ++this.#round;
    const reached: Position[] = [];
    let sum = 0;
    const add = (positions: readonly Position[]): void => {
      for (const position of positions) {
        if (position.round === round) continue;
        position.round = round;
        sum += position.hash;
        reached.push(position);
      }
    };
    add(this.#positions.anywhere);
    for (const position of (this.#states[from] as State).positions) {
      if (position.atom.fits(symbol)) add(this.#positions.after(position));
    }
    const alike = this.#statesOfSum.get(sum) ?? [];
    let state = alike.find((index) => {
      const { positions } = this.#states[index] as State;
      return positions.length === reached.length && positions.every((position) => position.round === round);
    });
    if (state === undefined) {
      state = this.#states.push(stateOf(reached)) - 1;
      this.#statesOfSum.set(sum, [...alike, state]);
    }
    this.#steps[from * SYMBOLS + symbol] = state;
    return state;
  }

  #learnCandidates(index: number): number[] {
    const state = this.#states[index] as State;
    const positions = this.#positions;
    const found =
      index === FIRST ? positions.ofEmptyLine() : state.positions.flatMap((one) => positions.acceptedAt(one));
    state.candidates = [...new Set(found)].sort((a, b) => a - b);
    return state.candidates;
  }

  /** At least one character is still to come, so a pattern that matches has to be able to take the line's last. */
  #canEnd(state: State, line: string): boolean {
    const symbol = Math.min(line.charCodeAt(line.length - 1), OTHER);
    state.endings ??= [];
    state.endings[symbol] ??= state.positions.some(
      (position) =>
        this.#positions.endingsOf(position).some((atom) => atom.fits(symbol)) ||
        (this.#positions.anywhere.includes(position) && this.#positions.acceptedAt(position).length > 0),
    );
    return state.endings[symbol];
  }
}

/** Where some mark stands from there on, or -1. */
function markFrom(line: string, at: number): number {
  const colon = line.indexOf(':', at);
  return colon >= 0 ? colon : line.indexOf('|', at);
}
