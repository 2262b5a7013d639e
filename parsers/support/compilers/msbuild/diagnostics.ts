/**
 * MSBuild's diagnostics and summary, for any parser of a build.
 *
 *     Kiln.cs(3,17): error CS0103: The name 'Vent' does not exist in the current context [Kiln.csproj]
 *     Build FAILED.
 *     Kiln.cs(3,17): error CS0103: The name 'Vent' does not exist in the current context [Kiln.csproj]
 *         0 Warning(s)
 *         1 Error(s)
 */
import { createHash } from 'node:crypto';
import { type Diagnostic, type Parser, TextBlock } from '../../../../src/api/index.js';
import { parseDuration } from '../../text/duration.js';
import { locationOf } from '../../text/location.js';
import {
  DIAGNOSTIC,
  ELAPSED,
  ERROR_COUNT,
  NOTE,
  PROJECT_FAILED,
  RESULT,
  SHORT_RESULT,
  STUDIO_RESULT,
  WARNING_COUNT,
} from './lines.js';

/** The tasks and targets that put many lines into one message. MSBuild repeats the place on each. */
const LONG_MESSAGE = /^MSB(?:3073|3277|4018|4236|6003)$/;
const PROJECT = /\.(?:\w{0,8}proj|slnx?|xml|targets)(?:::|\]$)/;

/** Diagnostics that are remembered so as to know their repeats, and repeats that wait for the summary. */
const MAX_SEEN = 200_000;
const MAX_REPEATS = 10_000;

type Severity = Diagnostic['severity'];

function withoutNode(head: string): string {
  return head.replace(/^\s{0,16}(?:[\d:]{1,12}>\s{0,8})?/, '');
}

function withoutProject(text: string): string {
  const bracket = text.lastIndexOf(' [');
  return bracket >= 0 && text.endsWith(']') && PROJECT.test(text.slice(bracket)) ? text.slice(0, bracket) : text;
}

function diagnosticOf(groups: Record<string, string | undefined>, text: string): Diagnostic {
  const origin = groups.origin?.trim();
  // Without a position, the origin is a project or a tool.
  const file = groups.line || /\.(?!exe$)\w{1,10}$/.test(origin?.slice(-12) ?? '') ? origin : undefined;
  return {
    severity: groups.severity === 'error' ? 'error' : 'warning',
    message: text.trim(),
    code: groups.code,
    location: locationOf({ ...groups, file }),
  };
}

export class MsbuildDiagnostics {
  readonly #parser: Parser;
  /** Whether the parser reads the build from its start. If not, the summary tells of more than it has seen. */
  readonly #isWhole: boolean;
  #state: 'building' | 'recap' | 'ended' = 'building';
  #open: { head: string; diagnostic?: Diagnostic; details: TextBlock } | undefined;
  readonly #seen = new Set<string>();
  /** A repeat is the summary's, which a translated log does not show, unless the counts say that it happened twice. */
  #repeats: Diagnostic[] = [];
  readonly #recorded = { error: 0, warning: 0 };
  #warningsStated: number | undefined;

  constructor(parser: Parser, scope: 'whole' | 'part') {
    this.#parser = parser;
    this.#isWhole = scope === 'whole';
  }

  get hasEnded(): boolean {
    return this.#state === 'ended';
  }

  /** Whether the line belongs to a diagnostic or to the summary. */
  take(line: string): boolean {
    const match = line.includes('error') || line.includes('warning') ? DIAGNOSTIC.exec(line) : null;
    if (match?.groups) this.#takeDiagnostic(withoutNode(match[0]), match.groups, line.slice(match[0].length));
    else if (this.#open && NOTE.test(line)) this.#open.details.add(withoutProject(line).trim());
    else {
      this.#close();
      return this.#takeSummary(line);
    }
    return true;
  }

  /** Records what is pending. Call it when the run ends. */
  flush(): void {
    this.#close();
    for (const repeat of this.#repeats.splice(0)) this.#record(repeat);
  }

  #takeDiagnostic(head: string, groups: Record<string, string | undefined>, rest: string): void {
    const text = withoutProject(rest);
    const goesOn = !groups.code || LONG_MESSAGE.test(groups.code) || !/^ ?\S/.test(text);
    if (this.#open?.head === head && goesOn) {
      this.#open.details.add(text.slice(1));
      return;
    }
    this.#close();
    const diagnostic = { ...diagnosticOf(groups, text), logLine: this.#parser.lineNumber };
    const key = createHash('sha1')
      .update(head + rest.trimEnd())
      .digest('base64');
    const isRepeat = this.#seen.has(key);
    const isNew = this.#state === 'recap' ? this.#isWhole && !isRepeat && this.#seen.size < MAX_SEEN : !isRepeat;
    if (this.#seen.size < MAX_SEEN) this.#seen.add(key);
    if (isRepeat && this.#state !== 'recap' && this.#repeats.length < MAX_REPEATS) this.#repeats.push(diagnostic);
    this.#open = { head, diagnostic: isNew ? diagnostic : undefined, details: new TextBlock() };
  }

  #close(): void {
    const open = this.#open;
    this.#open = undefined;
    if (!open?.diagnostic) return;
    const details = open.details.text;
    const message = open.diagnostic.message || details.split('\n', 1)[0] || open.head.trim();
    this.#record({ ...open.diagnostic, message, details });
  }

  #record(diagnostic: Diagnostic): void {
    this.#recorded[diagnostic.severity]++;
    this.#parser.addDiagnostic(diagnostic);
  }

  #takeSummary(line: string): boolean {
    const warnings = this.#warningsStated;
    this.#warningsStated = undefined;
    const short = SHORT_RESULT.exec(line)?.groups;
    const studio = STUDIO_RESULT.exec(line)?.groups;
    if (RESULT.test(line)) {
      this.#state = 'recap';
      if (line.includes('FAILED')) this.#parser.markFailed();
    } else if (PROJECT_FAILED.test(line)) this.#parser.markFailed();
    else if (WARNING_COUNT.test(line)) this.#warningsStated = numberIn(line);
    else if (ERROR_COUNT.test(line)) this.#end(numberIn(line), warnings);
    else if (short || studio) {
      if (short?.word === 'failed' || Number(studio?.failed) > 0) this.#parser.markFailed();
      if (short && this.#isWhole) this.#parser.addDuration(parseDuration(short.time) ?? 0);
      this.flush();
      this.#state = 'ended';
    } else if (ELAPSED.test(line) && this.#isWhole) {
      this.#parser.addDuration(parseDuration(ELAPSED.exec(line)?.groups?.time) ?? 0);
    } else return false;
    return true;
  }

  #end(errors: number, warnings: number | undefined): void {
    const stated: Record<Severity, number> = { error: errors, warning: warnings ?? 0 };
    for (const repeat of this.#repeats.splice(0)) {
      if (this.#isWhole && this.#recorded[repeat.severity] < stated[repeat.severity]) this.#record(repeat);
    }
    if (errors > 0) this.#parser.markFailed();
    const { error, warning } = this.#recorded;
    if (this.#isWhole && (error !== errors || warning !== (warnings ?? warning))) {
      this.#parser.addNote(`MSBuild counts ${errors} errors and ${stated.warning} warnings`);
    }
    this.#state = 'ended';
  }
}

function numberIn(line: string): number {
  return Number(/\d{1,9}/.exec(line)?.[0]);
}
