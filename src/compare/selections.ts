/** Views of the lists of many runs as one, which read them anew each time. */
import type { Sequence } from '../model/types.js';

/** The items of many lists in turn, each as `view` gives it. */
export function across<T, U>(lists: readonly Sequence<T>[], view: (item: T) => U): Sequence<U> {
  return {
    length: lists.reduce((sum, list) => sum + list.length, 0),
    *[Symbol.iterator]() {
      for (const list of lists) for (const item of list) yield view(item);
    },
  };
}

/** The items whose place has that mark. */
export function marked<T, U>(
  lists: readonly Sequence<T>[],
  marks: Int8Array,
  mark: number,
  view: (item: T, place: number) => U,
): Sequence<U> {
  let length = 0;
  for (let place = marks.indexOf(mark); place >= 0; place = marks.indexOf(mark, place + 1)) length++;
  return {
    length,
    *[Symbol.iterator]() {
      if (length === 0) return;
      let place = 0;
      for (const list of lists) {
        for (const item of list) {
          if (marks[place] === mark) yield view(item, place);
          place++;
        }
      }
    },
  };
}

/** Reads no further than it has to. `count` is at least 1. */
export function firstOf<T>(items: Iterable<T>, count: number): T[] {
  const first: T[] = [];
  for (const item of items) if (first.push(item) === count) break;
  return first;
}
