import type { RunKind } from '../../model/types.js';

type Patterns = RegExp | readonly RegExp[];

/** What `checker` needs to know of a linter, a type checker or a bundler. docs/writing-a-parser.md has examples. */
export interface CheckerFacts {
  format: string;
  description?: string;
  /** By default `lint`. */
  kind?: RunKind;
  /** The lines that start a run. By default those of `start`, `progress`, `finding`, `totals`, `end` and `failure`. */
  detect?: Patterns;

  /** A finding, with any of the groups `file`, `line`, `column`, `severity`, `code` and `message`. */
  finding: Patterns;
  /** A line above a finding that lacks its file or its message, with the groups that it lacks. */
  heading?: Patterns;
  /** Lines below a finding that belong to it, with any lines between. Their groups fill in what it lacks. */
  details?: Patterns;
  /** The group `code` at the end of the message, which loses it, or of a line of the details. */
  code?: Patterns;
  /** For findings that have none. Without it, such a finding's message is the next line. */
  message?: string;
  /**
   * What the tool's words mean, in lower case. `info` is a warning that never fails a run. A `note` is no finding.
   * Unlisted, `error`, `fatal` and no word at all are errors, `note` is a note, and any other word is a warning.
   */
  severities?: Readonly<Record<string, 'error' | 'warning' | 'info' | 'note'>>;
  /** Whether the tool fails on any finding, and not on errors alone. */
  failsOnWarnings?: boolean;

  /** A line after which the end is sure to come. With this fact, only a run that has such a line can be incomplete. */
  start?: Patterns;
  /** Whether all lines between `start` and `end` are the tool's, whatever they look like. */
  exclusive?: boolean;
  /** Lines that only show the tool at work. */
  progress?: Patterns;
  /** The last line, with any of the groups `errors`, `warnings` and `problems`, which counts both. */
  end?: Patterns;
  /** As `end`, for lines that stand before the findings, before the end or just after it. */
  totals?: Patterns;
  /** The tool's own word that it failed, which may stand just after the end. */
  failure?: Patterns;
  /** As a parser's: without it, a run is complete wherever it stops. */
  endMarker?: string;
}

export type Groups = Readonly<Record<string, string | undefined>>;

const LINE_FACTS = ['start', 'progress', 'finding', 'totals', 'end', 'failure'] as const;
const PATTERN_FACTS = [...LINE_FACTS, 'heading', 'details', 'code', 'detect'] as const;
type PatternFact = (typeof PATTERN_FACTS)[number];

/** The facts, with a list for each kind of pattern. */
export type Rules = Omit<CheckerFacts, PatternFact> & Record<PatternFact, readonly RegExp[]>;

function listOf(facts: CheckerFacts, name: PatternFact): RegExp[] {
  return [facts[name] ?? []].flat().map((pattern) => {
    if (!(pattern instanceof RegExp)) throw new TypeError(`the ${name} of ${facts.format} is no regular expression`);
    // Such a pattern would go on from where it matched in the line before.
    return pattern.global || pattern.sticky ? new RegExp(pattern, pattern.flags.replace(/[gy]/g, '')) : pattern;
  });
}

export function rulesOf(facts: CheckerFacts): Rules {
  if (!facts.format || !facts.finding) throw new TypeError('a checker needs a format and a finding');
  const lists = Object.fromEntries(PATTERN_FACTS.map((name) => [name, listOf(facts, name)]));
  const rules = { ...facts, ...lists } as Rules;
  return facts.detect ? rules : { ...rules, detect: [...new Set(LINE_FACTS.flatMap((name) => rules[name]))] };
}

const NO_GROUPS: Groups = {};

/** The groups of the first pattern that matches. */
export function groupsOf(patterns: readonly RegExp[], line: string): Groups | undefined {
  for (const pattern of patterns) {
    const match = pattern.exec(line);
    if (match) return match.groups ?? NO_GROUPS;
  }
  return undefined;
}
