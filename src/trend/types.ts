import type { Case, Counts, Sequence, Verdict } from '../model/types.js';

export interface TrendBuild {
  name: string;
  verdict: Verdict;
  counts: Counts;
  /** Most tests that usually pass failed. The build is in no test's record. */
  outage: boolean;
}

export type TestName = Pick<Case, 'suite' | 'name'>;

export interface FlakyTest extends TestName {
  /** From 0 to 1: the share of builds in which it flipped or passed on a retry, recent builds weighing more. */
  score: number;
  /** Builds in which it failed, and in which it has a result. */
  failures: number;
  runs: number;
  /** Changes between pass and fail. */
  flips: number;
}

export interface ChangedTest extends TestName {
  /** The first build of its present run of failures, or of passes. */
  since: number;
}

export interface FigureStep {
  /** The format, the row's own name and the column, with the units of `before` and `after`. */
  figure: string;
  /** The first build at the new level. */
  build: number;
  before: number;
  after: number;
  /** From 0, any step is one of 100%. */
  percent: number;
  /** Left out where neither units nor name tell the direction. */
  worse?: boolean;
}

/** Builds are numbered from 0, oldest first. */
export interface Trend {
  builds: TrendBuild[];
  /** Worst first. */
  flaky: FlakyTest[];
  broken: ChangedTest[];
  fixed: ChangedTest[];
  changes: FigureStep[];
}

export interface TrendOptions {
  /** The smallest step of a figure that is reported, in percent. Default: 5. */
  threshold?: number;
  /** One for each report. By default a build is named after the path of its first log. */
  names?: readonly string[];
}

/** What a test did in a build. `retried` is a pass on a retry. */
export type Result = 'passed' | 'retried' | 'failed' | 'none';

/** A test that failed or was retried outside outages, with a result for each build. */
export interface TestRecord extends TestName {
  /** None for a test that failed and is gone or skipped since. */
  standing?: 'broken' | 'flaky' | 'fixed';
  results: Result[];
}

/** A figure that has steps. `values` has one for each build, and NaN where there is none. */
export interface ChangedFigure {
  figure: string;
  values: number[];
  steps: FigureStep[];
}

/** What the last build did that no list tells. */
export interface LastBuild {
  /** Its failures that known flakiness explains. */
  excused: TestName[];
  /** Why else it is no pass, besides its broken tests. */
  faults: string[];
}

/** A trend with what it was found in, for the outputs that people read. */
export interface Analysis {
  trend: Trend;
  last: LastBuild;
  records: Sequence<TestRecord>;
  figures: ChangedFigure[];
  /** For each build, whether any of its runs is incomplete. Its verdict does not tell that if it failed too. */
  cut: boolean[];
  /** The time that each build's runs took, and NaN where none tells it or the build is cut. */
  durationsMs: number[];
}
