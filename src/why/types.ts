import type { Location, Verdict } from '../model/types.js';

export const CAUSE_KINDS = [
  'test',
  'compile',
  'check',
  'dependency',
  'network',
  'missing',
  'permission',
  'timeout',
  'out-of-memory',
  'disk-full',
  'crash',
  'cancelled',
  'exception',
  'unknown',
] as const;
export type CauseKind = (typeof CAUSE_KINDS)[number];

/** A line of the log, without its colours and prefixes. */
export interface QuotedLine {
  number: number;
  text: string;
}

export interface Cause {
  kind: CauseKind;
  summary: string;
  /** How many failures or lines say the same, but for numbers, ids and paths. */
  count: number;
  /** The log that the lines are from. */
  source: string;
  /** The CI step that printed them. */
  step?: string;
  location?: Location;
  lines: QuotedLine[];
}

/** Why a job failed. */
export interface Explanation {
  verdict: Verdict;
  /** Set where neither a known tool nor a CI system says how the job ended, so that the causes are a best guess. */
  guess?: true;
  /** Best first. */
  causes: Cause[];
}

export interface WeighedLine extends QuotedLine {
  /** Decides which lines are shown when there is no room for all. */
  worth: number;
}

/** A possible cause, before it is known how much room there is. Its lines come in the order of their worth. */
export interface Lead extends Cause {
  lines: WeighedLine[];
  /** Equal for leads of one cause. */
  likeness: string;
  score: number;
  /** Whether a parser recorded it. */
  isKnown?: boolean;
}
