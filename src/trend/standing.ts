/** Whether one test is flaky, broken or fixed. */
import type { FlakyTest, Result, TestName } from './types.js';

const FLAKY_FLIPS = 3;
/** Builds after which a flip counts half in the score. */
const HALF_LIFE = 20;
/** A run of failures is too long for a flaky test that, having failed once, goes on that long less often than this. */
const LEAST_CHANCE = 0.02;
/** A test that has come out of a run as long this many times fails in bursts. */
const BURSTS = 2;

export type Standing =
  | ({ list: 'flaky' } & Omit<FlakyTest, keyof TestName>)
  | { list: 'broken' | 'fixed'; since: number }
  | { list: undefined };

/** Results in a row that are all failures, or all passes. */
interface Streak {
  fails: boolean;
  since: number;
  length: number;
}

function streaksOf(results: readonly Result[]): Streak[] {
  const streaks: Streak[] = [];
  results.forEach((result, build) => {
    if (result === 'none') return;
    const last = streaks.at(-1);
    if (last?.fails === (result === 'failed')) last.length++;
    else streaks.push({ fails: result === 'failed', since: build, length: 1 });
  });
  return streaks;
}

const lengthOf = (streaks: readonly Streak[]): number => streaks.reduce((sum, { length }) => sum + length, 0);

/** Judged by how often the test failed before, with one pass and one failure added so that a short past proves little. */
function isTooLong(present: Streak, earlier: readonly Streak[]): boolean {
  const failing = earlier.filter(({ fails }) => fails);
  if (failing.filter(({ length }) => length >= present.length).length >= BURSTS) return false;
  const rate = (lengthOf(failing) + 1) / (lengthOf(earlier) + 2);
  return present.length > 2 && rate ** (present.length - 1) < LEAST_CHANCE;
}

function scoreOf(results: readonly Result[], streaks: readonly Streak[]): number {
  const flips = new Set(streaks.slice(1).map(({ since }) => since));
  const fading = 0.5 ** (1 / HALF_LIFE);
  let [unsteady, all] = [0, 0];
  results.forEach((result, build) => {
    unsteady = unsteady * fading + (result === 'retried' || flips.has(build) ? 1 : 0);
    all = all * fading + 1;
  });
  return Number((unsteady / all).toPrecision(3));
}

/** `results` has none for an outage. A test that is dropped, being skipped or gone, neither fails nor passes now. */
export function standingOf(results: readonly Result[], isDropped: boolean): Standing {
  const streaks = streaksOf(results);
  const present = isDropped ? undefined : streaks.at(-1);
  const flips = streaks.length - 1;
  const isFlaky = flips >= FLAKY_FLIPS || results.includes('retried');
  if (present?.fails && (!isFlaky || isTooLong(present, streaks.slice(0, -1))))
    return { list: 'broken', since: present.since };
  if (!isFlaky) return present && flips > 0 ? { list: 'fixed', since: present.since } : { list: undefined };
  const failures = lengthOf(streaks.filter(({ fails }) => fails));
  return { list: 'flaky', score: scoreOf(results, streaks), failures, runs: lengthOf(streaks), flips };
}
