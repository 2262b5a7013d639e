/** Makes a parser of a checker's facts. */
import { END_OF_RECORD, type LineResult, UNCLAIMED } from '../../parser/format.js';
import { Parser, type ParserClass } from '../parser.js';
import { type CheckerFacts, type Groups, groupsOf, type Rules, rulesOf } from './facts.js';
import { distanceToHeading, Findings, MAX_GAP, needsHeading } from './findings.js';
import { StatedTotals } from './totals.js';

class CheckerParser extends Parser {
  readonly #rules: Rules;
  readonly #findings: Findings;
  readonly #totals = new StatedTotals();
  /** `unsure` until a line shows the tool at work; `started` once a line has promised the end. */
  #state: 'unsure' | 'listing' | 'started' | 'ended' = 'unsure';
  /** The last lines that said nothing, and how many there were in a row. */
  #gap: string[] = [];
  #silence = 0;

  constructor(rules: Rules) {
    super();
    this.#rules = rules;
    this.#findings = new Findings(this, rules);
  }

  parseLine(line: string): LineResult {
    const result = this.#isInReach(line) ? this.#take(line) : UNCLAIMED;
    if (result === UNCLAIMED) return this.#passOver(line);
    if (this.#silence > 0) this.#gap = [];
    this.#silence = 0;
    return result;
  }

  override endRun(): void {
    const { failsOnWarnings, start } = this.#rules;
    this.#findings.flush();
    this.#totals.judge(this, this.#findings.named, failsOnWarnings);
    if (this.#state === 'unsure') this.discard();
    const hasRun = this.#state === 'listing' || this.#findings.count > 0;
    if (hasRun && this.#state !== 'started' && (start.length > 0 || !this.#rules.endMarker)) this.markComplete();
  }

  /** After a silence the tool may be over, and only a signature is sure to be its line. */
  #isInReach(line: string): boolean {
    if (this.#silence <= MAX_GAP || this.#state === 'started') return true;
    return this.#state !== 'ended' && groupsOf(this.#rules.detect, line) !== undefined;
  }

  #take(line: string): LineResult {
    const rules = this.#rules;
    const hasEnded = this.#state === 'ended';
    const end = hasEnded ? undefined : groupsOf(rules.end, line);
    if (groupsOf(rules.failure, line)) {
      this.markFailed(line.trim());
      this.#sumUp(end ?? {});
      return end || hasEnded ? END_OF_RECORD : undefined;
    }
    const totals = end ?? (hasEnded && this.#silence > 0 ? undefined : groupsOf(rules.totals, line));
    if (totals) {
      this.#sumUp(totals);
      if (end) this.#state = 'ended';
      return end && rules.totals.length + rules.failure.length === 0 ? END_OF_RECORD : undefined;
    }
    return (hasEnded ? this.#takeLate(line) : this.#takeListing(line)) ? undefined : UNCLAIMED;
  }

  #takeListing(line: string): boolean {
    const findings = this.#findings;
    const isTaken = findings.takeFinding(line, this.#gap) || findings.takeDetail(line, this.#gap);
    const isProgress = !isTaken && groupsOf(this.#rules.progress, line) !== undefined;
    const start = this.#state === 'started' ? undefined : groupsOf(this.#rules.start, line);
    if (isProgress) findings.flush();
    if (start) {
      this.#state = 'started';
      if (start.version) this.setProperty('version', start.version);
    } else if (isProgress && this.#state === 'unsure') this.#state = 'listing';
    return isTaken || isProgress || start !== undefined;
  }

  /** Totals on stdout can overtake the findings on stderr. */
  #takeLate(line: string): boolean {
    const findings = this.#findings;
    const isOwed = findings.count < this.#totals.count;
    return (isOwed && findings.takeFinding(line, this.#gap)) || findings.takeDetail(line, this.#gap);
  }

  #sumUp(groups: Groups): void {
    this.#findings.flush();
    this.#totals.take(groups);
    this.markComplete();
    if (groups.version) this.setProperty('version', groups.version);
    if (this.#state === 'unsure') this.#state = 'listing';
  }

  #passOver(line: string): LineResult {
    const { exclusive, heading, start } = this.#rules;
    const isFirst = this.#state === 'unsure' && this.#silence === 0 && this.#findings.count === 0;
    if (this.#gap.push(line) > MAX_GAP) this.#gap.shift();
    if (++this.#silence > MAX_GAP) this.#findings.flush();
    if (isFirst && groupsOf(heading, line)) return undefined;
    return exclusive && this.#state === 'started' && !groupsOf(start, line) ? undefined : UNCLAIMED;
  }
}

/** A run begins at the heading of its first finding, or with the findings that were no signatures. */
function lookBehind(rules: Rules, line: string, earlier: readonly string[]): number | false {
  const finding = groupsOf(rules.finding, line);
  if (finding && needsHeading(finding, rules)) return distanceToHeading(earlier, rules) || false;
  if (groupsOf(rules.start, line)) return 0;
  return earlier.length - 1 - earlier.findLastIndex((one) => !groupsOf(rules.finding, one));
}

/** The parser of a linter, a type checker or any tool that lists findings. It can be extended like any other. */
export function checker(facts: CheckerFacts): ParserClass {
  const rules = rulesOf(facts);
  return class extends CheckerParser {
    static override format = facts.format;
    static override description = facts.description ?? '';
    static override kind = facts.kind ?? 'lint';
    static override detect = rules.detect;
    static override endMarker = facts.endMarker;

    static override lookBehind(line: string, earlier: readonly string[]): number | false {
      return lookBehind(rules, line, earlier);
    }

    constructor() {
      super(rules);
    }
  };
}
