/** Parts of a report in words, for the outputs that people read. */
import type { Counts, Location } from '../../model/types.js';

export { titleOf } from '../../model/title.js';

export function placeOf({ file, line, column }: Location): string {
  return line === undefined ? file : column === undefined ? `${file}:${line}` : `${file}:${line}:${column}`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** `12 tests: 9 passed, 3 failed; 1 warning`, without the zeros. Empty when all are zero. */
export function describeCounts(counts: Counts, flaky = 0): string {
  const outcomes = (['passed', 'failed', 'skipped', 'inconclusive'] as const)
    .filter((outcome) => counts[outcome] > 0)
    .map((outcome) => `${counts[outcome]} ${outcome}${outcome === 'passed' && flaky > 0 ? ` (${flaky} flaky)` : ''}`);
  const diagnostics = [
    ...(counts.errors > 0 ? [plural(counts.errors, 'error')] : []),
    ...(counts.warnings > 0 ? [plural(counts.warnings, 'warning')] : []),
  ];
  const tests = counts.executed > 0 ? `${plural(counts.executed, 'test')}: ${outcomes.join(', ')}` : '';
  return [tests, diagnostics.join(', ')].filter(Boolean).join('; ');
}

export function describeDuration(ms: number): string {
  if (ms < 1000) return `${Number(ms.toPrecision(3))} ms`;
  if (ms < 60_000) return `${Number((ms / 1000).toPrecision(3))} s`;
  const seconds = Math.round(ms / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}
