import type { Signal } from './verdicts.js';

/** The line that is being cleaned, for a dialect to change. */
export interface Line {
  /** Nothing once it is hidden from the parsers. */
  text: string | undefined;
  channel: string;
  signal: Signal | undefined;
  /** As it stands in the log, with its colours and prefixes. */
  raw: string;
  /** Set once the log has shown itself to be GitLab's. */
  isGitlab?: boolean;
  /** Hears the following lines before anything else does, until it returns false for one that is not its own. */
  passage: ((text: string) => boolean) | undefined;
}

export type Groups = Partial<Record<string, string>>;

/** A line of a CI system or container tool, and what to do about it. The pattern starts with `^` and has no flags. */
export type Rule = [pattern: RegExp, act: (groups: Groups, text: string) => void];

/** A step begins, which has this title. */
export function begin(line: Line, signal: Signal, title: string): void {
  line.text = title;
  line.signal = signal;
}

export function hide(line: Line, signal?: Signal): void {
  line.text = undefined;
  line.signal = signal;
}
