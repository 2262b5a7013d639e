/** What stands between a history and a pass. */
import type { Analysis, ChangedTest, FigureStep } from './types.js';

/** A figure that became worse holds up this many builds, the one in which it did included. */
export const RECENT_BUILDS = 5;

export interface Objections {
  broken: ChangedTest[];
  /** Of the last build. */
  faults: string[];
  worse: FigureStep[];
}

export function objectionsTo({ trend, last }: Analysis): Objections {
  const recent = trend.builds.length - RECENT_BUILDS;
  const worse = trend.changes.filter((change) => change.worse && change.build >= recent);
  return { broken: trend.broken, faults: last.faults, worse };
}
