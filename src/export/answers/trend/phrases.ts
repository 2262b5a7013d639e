/** A trend in words, for all of its outputs that people read. */
import { objectionsTo } from '../../../trend/gate.js';
import type { Analysis, ChangedTest, FigureStep, FlakyTest, Trend } from '../../../trend/types.js';
import { plural, titleOf } from '../../words/describe.js';
import { rounded } from '../../words/figures.js';

/** `build 12 (ci/412.log)` */
export function buildName({ builds }: Trend, build: number): string {
  return `build ${build} (${builds[build]?.name})`;
}

export function sinceWhen(trend: Trend, { since }: ChangedTest): string {
  return `since ${buildName(trend, since)}`;
}

export function flakiness({ score, failures, runs, flips }: FlakyTest): string {
  const what =
    failures > 0 ? `failed ${failures} of ${plural(runs, 'run')}, ${plural(flips, 'flip')}` : 'passed on a retry';
  return `${what}, score ${score < 0.001 ? '< 0.001' : score}`;
}

/** `120 → 150 (+25%, worse) at build 12 (ci/412.log)` */
export function describeStep(trend: Trend, { build, before, after, percent, worse }: FigureStep): string {
  const remarks = [
    before !== 0 && `${percent > 0 ? '+' : ''}${Number(percent.toFixed(1)) || percent}%`,
    worse !== undefined && (worse ? 'worse' : 'better'),
  ].filter(Boolean);
  const remark = remarks.length > 0 ? ` (${remarks.join(', ')})` : '';
  return `${rounded(before)} → ${rounded(after)}${remark} at ${buildName(trend, build)}`;
}

/** Why `--check` is not met. None if it is. */
export function reasonsAgainst(analysis: Analysis): string[] {
  const { trend } = analysis;
  const { broken, faults, worse } = objectionsTo(analysis);
  return [
    ...faults.map((fault) => `last build: ${fault}`),
    ...worse.map((step) => `${step.figure}: ${describeStep(trend, step)}`),
    ...broken.map((test) => `broken ${sinceWhen(trend, test)}: ${titleOf(test)}`),
  ];
}

/** The failures that `--check` lets pass. */
export function excusesOf({ last }: Analysis): string[] {
  return last.excused.map((test) => `known flaky, and failing now: ${titleOf(test)}`);
}
