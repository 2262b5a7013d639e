/** What was taken from an iterator for a look, and then its rest. */
export async function* resume<T>(taken: Iterable<T>, rest?: AsyncIterator<T>): AsyncGenerator<T> {
  yield* taken;
  if (rest) yield* { [Symbol.asyncIterator]: () => rest };
}
