/** Views of lists that may live on disk. */
import type { CaseSequence, Sequence } from './types.js';

/** Keeps `statuses`, so `change` must leave the status of a case alone. */
export function mapped<T>(items: Sequence<T>, change: (item: T) => T): Sequence<T> {
  const { statuses } = items as Pick<CaseSequence, 'statuses'>;
  return {
    length: items.length,
    ...(statuses && { statuses }),
    *[Symbol.iterator]() {
      for (const item of items) yield change(item);
    },
  };
}

export function joined<T>(first: Sequence<T>, second: Sequence<T>): Sequence<T> {
  if (second.length === 0) return first;
  return {
    length: first.length + second.length,
    *[Symbol.iterator]() {
      yield* first;
      yield* second;
    },
  };
}
