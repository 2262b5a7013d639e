/**
 * The findings of any linter that has no format of its own, among the lines that no other run took.
 *
 *     lib/shelf.lua:5:17: trailing whitespace in a comment
 *     views/bin.haml:33 [W] FinalNewline: Files should end with a trailing newline
 *
 *     docs/depot.md
 *       25:3  warning  Incorrect list-item indent
 */
import { Parser, type RunKind } from '../../../src/api/index.js';
import { type Evidence, evidenceOf, isError, kindOfFile, ruleOf } from './evidence.js';
import { type Candidate, lineUnder, placedLine, SHAPES } from './shapes.js';

/** Lines between two findings that still vouch for one another: a code frame and a suggestion. */
const MAX_GAP = 20;
/** Lines that wait to be vouched for. Past this the oldest is dropped. */
const MAX_DOUBTED = 100;
/** Indented lines under a finding that are its details. */
const MAX_DETAILS = 20;
/** From a line to the next, where a CI system has broken it in pieces. Further on, another run has come between. */
const MAX_STEP = 3;

type Entry = { candidate: Candidate; logLine: number; lastLine: number; details: string[] };
/** Neighbouring lines about files of one kind, which are taken for one tool's. */
type Group = { kind: string | undefined; lastLine: number; best: Evidence; doubted: Entry[] };

export class DiagnosticsParser extends Parser {
  static override format = 'diagnostics';
  static override description =
    "Any other linter's findings of the usual shapes, such as `file:line:column: text`; never a pass";
  static override kind: RunKind = 'lint';
  static override detect = SHAPES;
  /** @internal */
  static override aside = 'fallback' as const;

  #open: Entry | undefined;
  #group: Group | undefined;
  /** The last line that began at the margin. */
  #above = '';
  #lines: { first: number; last: number } | undefined;

  parseLine(line: string): void {
    const isIndented = line[0] === ' ' || line[0] === '\t';
    const candidate = (isIndented ? lineUnder(this.#above, line) : undefined) ?? placedLine(line);
    if (!isIndented) this.#above = line;
    const open = this.#open;
    if (candidate && evidenceOf(candidate) !== 'none') {
      this.#close();
      this.#open = { candidate, logLine: this.lineNumber, lastLine: this.lineNumber, details: [] };
    } else if (!open) return;
    else if (isIndented && open.details.length < MAX_DETAILS && this.lineNumber - open.lastLine <= MAX_STEP) {
      open.details.push(line);
      open.lastLine = this.lineNumber;
    } else this.#close();
  }

  override endRun(): void {
    this.#close();
    this.discard();
    if (!this.#lines) return;
    this.restoreRun({ lines: this.#lines });
    this.markIncomplete('the tool is not known, nor whether it finished');
  }

  #close(): void {
    const entry = this.#open;
    if (!entry) return;
    this.#open = undefined;
    const { candidate, details } = entry;
    if (candidate.message.endsWith(':') && details[0]) candidate.message += ` ${details[0].trim()}`;
    const evidence = evidenceOf(candidate);
    if (evidence === 'none') return;
    const group = this.#groupOf(entry);
    if (group.best !== 'sure' && evidence !== 'possible') group.best = evidence;
    if (group.doubted.push(entry) > MAX_DOUBTED) group.doubted.shift();
    if (group.best === 'likely' && group.doubted.length > 1) group.best = 'sure';
    if (group.best === 'sure') for (const one of group.doubted.splice(0)) this.#record(one);
  }

  #groupOf(entry: Entry): Group {
    const kind = kindOfFile(entry.candidate.location.file);
    let group = this.#group;
    if (!group || group.kind !== kind || entry.logLine - group.lastLine > MAX_GAP) {
      group = { kind, lastLine: 0, best: 'possible', doubted: [] };
    }
    group.lastLine = entry.lastLine;
    this.#group = group;
    return group;
  }

  #record(entry: Entry): void {
    const { candidate, logLine, details } = entry;
    const { message, location } = candidate;
    const severity = isError(candidate) ? 'error' : 'warning';
    this.addDiagnostic({ severity, message, location, code: ruleOf(candidate), details: details.join('\n'), logLine });
    this.#lines = { first: this.#lines?.first ?? logLine, last: entry.lastLine };
  }
}
