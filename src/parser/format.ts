import type { RunKind, SuiteType } from '../model/types.js';

// Registered symbols, so that a plug-in's own copy of trpi means the same by them.

/** From `parseLine`: this line was the last of the run. */
export const END_OF_RECORD: unique symbol = Symbol.for('trpi.END_OF_RECORD');

/** From `parseLine`: this line is not the run's. If it starts another run, this one ends; if not, this one goes on. */
export const UNCLAIMED: unique symbol = Symbol.for('trpi.UNCLAIMED');

/** @internal The key under which the core reaches a parser's session. */
export const SESSION: unique symbol = Symbol.for('trpi.session');

// biome-ignore lint/suspicious/noConfusingVoidType: a parseLine without any return statement has to fit
export type LineResult = void | typeof END_OF_RECORD | typeof UNCLAIMED;

/** A parser's static side. `Parser` documents each member. */
export interface Format {
  readonly format: string;
  readonly description: string;
  readonly kind: RunKind;
  readonly type?: SuiteType;
  readonly detect?: RegExp | readonly RegExp[];
  readonly endMarker?: string;
  readonly document?: RegExp;
  readonly joins?: RegExp;
  lookBehind?(line: string, earlier: readonly string[], forced: boolean): number | false;
  /** @internal */
  readonly clue?: RegExp;
  /** @internal */
  readonly aside?: 'watcher' | 'fallback';
  /** @internal */
  hosts?(guest: Format): boolean;
}
