import type { RunView } from '../model/types.js';

/** For each run, its counterpart among the old ones: the one of the same format that has as many before it. */
export function pairRuns(old: readonly RunView[], now: readonly RunView[]): (RunView | undefined)[] {
  const waiting = new Map<string, RunView[]>();
  for (const run of old.toReversed()) {
    if (!waiting.get(run.format)?.push(run)) waiting.set(run.format, [run]);
  }
  const pairs = now.map((run) => waiting.get(run.format)?.pop());
  // JUnit and strict TRPI do not keep the format: there, the order alone has to do.
  const [oldTests = [], nowTests = []] = [old, now].map((runs) => runs.filter((run) => run.kind === 'test'));
  if (pairs.some(Boolean) || oldTests.length !== nowTests.length) return pairs;
  const inOrder = oldTests.values();
  return now.map((run) => (run.kind === 'test' ? inOrder.next().value : undefined));
}
