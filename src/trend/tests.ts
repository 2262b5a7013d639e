/** The lists of flaky, broken and fixed tests. */
import type { Sequence } from '../model/types.js';
import type { Ledger, Test } from './ledger.js';
import { type Standing, standingOf } from './standing.js';
import type { Result, TestName, TestRecord, Trend } from './types.js';

export interface TestLists extends Pick<Trend, 'flaky' | 'broken' | 'fixed'> {
  /** Broken, flaky, fixed and the rest. Each is made when it is read, since all of them are builds times tests. */
  records: Sequence<TestRecord>;
  /** The flaky tests that fail in the last build. */
  excused: TestName[];
}

const ORDER = ['broken', 'flaky', 'fixed', undefined];

/** The worst and the latest come first. */
const weightOf = (one: Standing): number => (one.list === 'flaky' ? one.score : one.list ? one.since : 0);

export function listTests(ledger: Ledger, outages: readonly boolean[], mask: (text: string) => string): TestLists {
  const nameOf = ({ suite, name }: Test): TestName => ({ ...(suite && { suite: mask(suite) }), name: mask(name) });
  const resultsOf = (test: Test): Result[] => ledger.resultsOf(test).map((one, at) => (outages[at] ? 'none' : one));

  const judged = [...ledger.troubled].flatMap((test) => {
    const results = resultsOf(test);
    if (!results.includes('failed') && !results.includes('retried')) return [];
    const latest = results.findLastIndex((result) => result !== 'none');
    const isDropped = outages.some((outage, build) => build > latest && !outage && ledger.isDropped(test, build));
    return [{ test, standing: standingOf(results, isDropped) }];
  });
  judged.sort(
    ({ standing: a }, { standing: b }) => ORDER.indexOf(a.list) - ORDER.indexOf(b.list) || weightOf(b) - weightOf(a),
  );

  const lists: Omit<TestLists, 'records'> = { flaky: [], broken: [], fixed: [], excused: [] };
  for (const { test, standing } of judged) {
    if (standing.list === 'flaky') {
      const { list, ...figures } = standing;
      lists[list].push({ ...nameOf(test), ...figures });
      if (ledger.pages.at(-1)?.failed.has(test.id)) lists.excused.push(nameOf(test));
    } else if (standing.list) lists[standing.list].push({ ...nameOf(test), since: standing.since });
  }
  const records = {
    length: judged.length,
    *[Symbol.iterator](): Generator<TestRecord> {
      for (const { test, standing } of judged)
        yield { ...nameOf(test), standing: standing.list, results: resultsOf(test) };
    },
  };
  return { ...lists, records };
}
