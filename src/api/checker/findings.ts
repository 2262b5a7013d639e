import type { Parser } from '../parser.js';
import { type Groups, groupsOf, type Rules } from './facts.js';
import { Finding, levelOf } from './finding.js';

/** Lines of any kind that may part a heading from its finding, or a finding from its details: source, wrapped text. */
export const MAX_GAP = 5;

export function needsHeading({ file, message }: Groups, rules: Rules): boolean {
  return rules.heading.length > 0 && !(file && (message || rules.message));
}

/** How many lines back the nearest heading stands; 0 if none is near. */
export function distanceToHeading(earlier: readonly string[], rules: Rules): number {
  for (let back = 1; back <= Math.min(earlier.length, MAX_GAP); back++) {
    if (groupsOf(rules.heading, earlier.at(-back) as string)) return back;
  }
  return 0;
}

/** Puts a checker's findings together from their headings, first lines and details, and records them. */
export class Findings {
  readonly named = { error: 0, warning: 0 };

  readonly #parser: Parser;
  readonly #rules: Rules;
  #heading: Groups | undefined;
  #open: Finding | undefined;
  #firstLine = '';

  constructor(parser: Parser, rules: Rules) {
    this.#parser = parser;
    this.#rules = rules;
  }

  get count(): number {
    return this.named.error + this.named.warning + (this.#open ? 1 : 0);
  }

  /** Whether the line is a finding or a note. `gap` has the last lines before it that were not taken. */
  takeFinding(line: string, gap: readonly string[]): boolean {
    const rules = this.#rules;
    const groups = groupsOf(rules.finding, line);
    if (!groups) return false;
    let heading: Groups | undefined;
    let logLine = this.#parser.lineNumber;
    if (needsHeading(groups, rules)) {
      const back = distanceToHeading(gap, rules);
      heading = back > 0 ? groupsOf(rules.heading, gap.at(-back) as string) : this.#heading;
      if (!heading || !(groups.file || heading.file)) return false;
      // A file's name holds for all rows under it, and a message for one place.
      this.#heading = heading.message ? undefined : heading;
      if (heading.message) logLine -= back;
      else if (groups.file) return false;
    }
    if (levelOf(groups.severity, rules) === 'note') {
      if (this.#open?.isAt(groups)) this.#open.addDetail(line);
      else this.flush();
      return true;
    }
    this.flush();
    this.#open = new Finding(rules, groups, logLine);
    this.#firstLine = line;
    if (heading) this.#open.fill(heading);
    return true;
  }

  /** Whether the line belongs to the open finding. If so, the gap before it does too. */
  takeDetail(line: string, gap: readonly string[]): boolean {
    const open = this.#open;
    if (!open) return false;
    const isMessage = open.lacksMessage && line.trim() !== '';
    const groups = groupsOf(this.#rules.details, line) ?? (isMessage ? { message: line } : undefined);
    if (!groups) return false;
    open.fill(groups);
    for (const between of gap) open.addDetail(between);
    if (!isMessage || open.lacksMessage) open.addDetail(line);
    return true;
  }

  flush(): void {
    const open = this.#open;
    if (!open) return;
    this.#open = undefined;
    const diagnostic = open.toDiagnostic(this.#firstLine);
    this.named[diagnostic.severity]++;
    this.#parser.addDiagnostic(diagnostic);
    if (this.#rules.failsOnWarnings && open.level === 'warning') this.#parser.markFailed();
  }
}
