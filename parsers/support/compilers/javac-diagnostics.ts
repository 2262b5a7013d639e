/**
 * Diagnostics of javac, for any parser of a build.
 *
 *     src/Bin.java:5: error: cannot find symbol
 *         Label label;
 *         ^
 *       symbol:   class Label
 *     1 error
 */
import { type Diagnostic, type Location, TextBlock } from '../../../src/api/index.js';
import { locationOf } from '../text/location.js';

/** In each language that the JDK ships. */
const ERROR = 'error|Fehler|エラー|错误';
const WARNING = 'warning|Warnung|警告';
const SEVERITY = `(?:${ERROR}|(?<warning>${WARNING}))`;

export const JAVAC_LOCATED = String.raw`(?<file>(?:[A-Za-z]:)?[^\s:][^:]*\.java):(?<line>\d{1,9}): ${SEVERITY}(?::| -) ?`;
/** Other tools print `error:` too, so only these messages show that it is javac. */
export const JAVAC_UNLOCATED = String.raw`(?:warning: \[(?:options|path|processing)\] |(?:error|javac): (?:invalid (?:flag|(?:source|target) release): |file not found: \S{1,1000}\.java$|no source files$|release version \d{1,3} not supported|(?:Source|Target) option [\d.]{1,4} is no longer|warnings found and -Werror))`;

const LOCATED = new RegExp(`^${JAVAC_LOCATED}`);
const UNLOCATED = new RegExp(`^(?:${SEVERITY}|javac): ?`);
const SURELY_JAVAC = new RegExp(`^${JAVAC_UNLOCATED}`);
const COUNT = /^(?:\d{1,9} (?:errors?|warnings?|Fehler|Warnung(?:en)?|个(?:错误|警告))|(?:エラー|警告)\d{1,9}個)$/;
const CODE = /^\[(?<code>[\w-]{1,60})\] ?/;
const CARET = /^\s*\^$/;

export function isJavacCount(line: string): boolean {
  return COUNT.test(line);
}

/** A diagnostic whose lint category, as in `[rawtypes] found raw type`, is its code. */
export function javacDiagnostic(isWarning: boolean, text: string, location: Location | undefined): Diagnostic {
  const lint = CODE.exec(text);
  const message = text.slice(lint?.[0].length).trim();
  return { severity: isWarning ? 'warning' : 'error', message, code: lint?.groups?.code, location };
}

export class JavacDiagnostics {
  readonly #record: (diagnostic: Diagnostic) => void;
  #open: { diagnostic: Diagnostic; details: TextBlock } | undefined;
  /** `compiling`: javac has spoken and its count has not come, so a bare `error:` is its own. */
  #state: 'idle' | 'compiling' | 'source' | 'frame' = 'idle';

  constructor(record: (diagnostic: Diagnostic) => void) {
    this.#record = record;
  }

  /** Whether the line belongs to a diagnostic. */
  take(line: string, logLine: number): boolean {
    if (this.#state === 'frame' && (line.startsWith('  ') || CARET.test(line))) return this.#addDetail(line);
    const head = this.#headOf(line);
    if (head) {
      this.flush();
      const location = locationOf(head.groups);
      const diagnostic = javacDiagnostic(head.groups?.warning !== undefined, line.slice(head[0].length), location);
      this.#open = { diagnostic: { ...diagnostic, logLine }, details: new TextBlock() };
      this.#state = location ? 'source' : 'frame';
      return true;
    }
    if (this.#state === 'idle') return false;
    const isCount = COUNT.test(line);
    if (this.#state === 'source' && !isCount) return this.#addDetail(line);
    this.flush();
    if (isCount) this.#state = 'idle';
    return false;
  }

  /** Records the open diagnostic. Call it when the run ends. */
  flush(): void {
    if (!this.#open) return;
    this.#record({ ...this.#open.diagnostic, details: this.#open.details.text });
    this.#open = undefined;
    this.#state = 'compiling';
  }

  #headOf(line: string): RegExpExecArray | null {
    if (line.includes('.java:') && LOCATED.test(line)) return LOCATED.exec(line);
    return this.#state !== 'idle' || SURELY_JAVAC.test(line) ? UNLOCATED.exec(line) : null;
  }

  #addDetail(line: string): true {
    this.#open?.details.add(line);
    this.#state = 'frame';
    return true;
  }
}
