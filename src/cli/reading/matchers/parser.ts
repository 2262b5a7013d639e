/** Reads a log by the problem matchers of one owner. */
import { type LineResult, Parser, type ParserClass, type RunKind, UNCLAIMED } from '../../../api/index.js';
import { type Matcher, type Part, type Pattern, severityOf } from './definitions.js';

/** Characters of a line that a user's pattern sees. Most such patterns take quadratic time or worse. */
const MAX_MATCHED = 4096;

type Parts = Partial<Record<Part | 'details', string>>;

/** Adds the line's parts to those of the lines above it. A second message is a detail. */
function match({ regexp, groups }: Pattern, line: string, above: Parts): Parts | undefined {
  const found = regexp.exec(line.slice(0, MAX_MATCHED));
  if (!found) return undefined;
  const parts = { ...above };
  for (const [part, group] of groups) {
    const text = found[group]?.trim();
    if (!text) continue;
    if (part !== 'message' || !parts.message) parts[part] = text;
    else parts.details = parts.details ? `${parts.details}\n${text}` : text;
  }
  return parts;
}

/** The parts that the lines above give, if this line ends a problem. */
function headOf({ patterns }: Matcher, line: string, earlier: readonly string[]): Parts | undefined {
  const count = patterns.length - 1;
  if (earlier.length < count || !match(patterns[count] as Pattern, line, {})) return undefined;
  let parts: Parts | undefined = {};
  for (let at = 0; parts && at < count; at++) {
    parts = match(patterns[at] as Pattern, earlier.at(at - count) as string, parts);
  }
  return parts;
}

export function matcherParser(owner: string, matchers: readonly Matcher[], description: string): ParserClass {
  const mostLines = Math.max(...matchers.map(({ patterns }) => patterns.length));

  return class extends Parser {
    static override format = owner;
    static override description = description;
    static override kind: RunKind = 'lint';
    /** A signature would see whole lines, so `lookBehind` does the matching. */
    static override detect = /^/;

    /** A first pattern often matches any line, so only a problem's last line starts a run. */
    static override lookBehind(line: string, earlier: readonly string[]): number | false {
      const matcher = matchers.find((one) => headOf(one, line, earlier));
      return matcher ? matcher.patterns.length - 1 : false;
    }

    #earlier: string[] = [];
    #loop: { matcher: Matcher; head: Parts } | undefined;

    parseLine(line: string): LineResult {
      if (this.#loop && this.#record(this.#loop.matcher, this.#loop.head, line)) return;
      this.#loop = undefined;
      for (const matcher of matchers) {
        const head = headOf(matcher, line, this.#earlier);
        if (!head) continue;
        this.#record(matcher, head, line);
        this.#earlier = [];
        if (matcher.loops) this.#loop = { matcher, head };
        return;
      }
      if (this.#earlier.push(line) >= mostLines) this.#earlier.shift();
      return UNCLAIMED;
    }

    #record({ patterns, severity }: Matcher, head: Parts, text: string): boolean {
      const parts = match(patterns.at(-1) as Pattern, text, head);
      if (!parts) return false;
      const [line, column] = (parts.location?.split(/[,:]/) ?? [parts.line, parts.column]).map(Number);
      this.addDiagnostic({
        severity: severityOf(parts.severity ?? '') ?? severity,
        message: parts.message ?? text.trim(),
        code: parts.code,
        details: parts.details,
        location: parts.file ? { file: parts.file, line, column } : undefined,
      });
      return true;
    }
  };
}
