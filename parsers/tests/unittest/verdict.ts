/**
 * The last line of a run.
 *
 *     FAILED (failures=1, skipped=2)
 */
const VERDICT = /^(?<word>OK|FAILED|PASSED|NO TESTS RAN)(?: \((?<counts>[\w =,]{1,300})\))?$/;
export const FAILED = /^FAILED \((?:\w{1,20}=\d{1,9}, ){0,4}(?:failures|errors|unexpected successes)=\d/;

/** nose and Twisted's trial have words of their own. */
const SKIPPED_WORDS = [
  'skipped',
  'expected failures',
  'SKIP',
  'DEPRECATED',
  'TODO',
  'KNOWNFAIL',
  'skips',
  'expectedFailures',
];

/** What the line before it says. */
interface Ran {
  count: number;
  durationMs: number;
}

export interface Verdict extends Ran {
  hasFailed: boolean;
  tracebacks: number;
  skipped: number;
}

export function verdictOf(line: string, ran: Ran): Verdict | undefined {
  const { word, counts = '' } = VERDICT.exec(line.trimEnd())?.groups ?? {};
  if (!word) return undefined;
  const stated = new Map(counts.split(', ').map((part) => part.split('=') as [string, string | undefined]));
  const sum = (...words: string[]): number =>
    words.reduce((total, one) => total + Number(/^\d{1,9}$/.exec(stated.get(one) ?? '')?.[0] ?? 0), 0);
  const hasFailed = word === 'FAILED';
  // Before Python 3.4 an unexpected success was no failure.
  const surprises = hasFailed ? sum('unexpected successes') : 0;
  return { ...ran, hasFailed, tracebacks: sum('failures', 'errors') + surprises, skipped: sum(...SKIPPED_WORDS) };
}
