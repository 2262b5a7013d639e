import type { Diagnostic } from '../../model/types.js';
import { TextBlock } from '../../parser/text-block.js';
import type { Groups, Rules } from './facts.js';

type Level = NonNullable<Rules['severities']>[string];

export function levelOf(word: string | undefined, { severities }: Rules): Level {
  const lower = word?.toLowerCase() || 'error';
  if (severities && Object.hasOwn(severities, lower)) return severities[lower] as Level;
  if (lower === 'error' || lower === 'fatal') return 'error';
  return lower === 'note' ? 'note' : 'warning';
}

/** A finding whose lines are still being read. For each of its parts, the first line that gives it counts. */
export class Finding {
  readonly #rules: Rules;
  readonly #logLine: number;
  #file: string | undefined;
  #line: string | undefined;
  #column: string | undefined;
  #severity: string | undefined;
  #code: string | undefined;
  #message: string | undefined;
  #details: TextBlock | undefined;

  constructor(rules: Rules, groups: Groups, logLine: number) {
    this.#rules = rules;
    this.#logLine = logLine;
    this.fill(groups);
  }

  get level(): Level {
    return levelOf(this.#severity, this.#rules);
  }

  get lacksMessage(): boolean {
    return !(this.#message ?? this.#rules.message);
  }

  isAt({ file, line }: Groups): boolean {
    return file === this.#file && line === this.#line;
  }

  fill({ file, line, column, severity, code, message }: Groups): void {
    this.#file ||= file;
    this.#line ||= line;
    this.#column ||= column;
    this.#severity ||= severity;
    this.#code ||= code;
    if (message) this.#message ||= message.slice(0, this.#takeCode(message)).trim();
  }

  addDetail(line: string): void {
    this.#takeCode(line);
    this.#details ??= new TextBlock();
    this.#details.add(line);
  }

  /** `text` is the message of one that has no other. */
  toDiagnostic(text: string): Diagnostic {
    const file = this.#file;
    return {
      severity: this.level === 'error' ? 'error' : 'warning',
      message: this.#message || this.#rules.message || text,
      code: this.#code,
      details: this.#details?.text,
      location: file ? { file, line: Number(this.#line), column: Number(this.#column) } : undefined,
      logLine: this.#logLine,
    };
  }

  /** Where the code begins, if the text ends in one and none is known yet. */
  #takeCode(text: string): number | undefined {
    if (this.#code) return undefined;
    for (const pattern of this.#rules.code) {
      const match = pattern.exec(text.trimEnd());
      if (!match) continue;
      this.#code = match.groups?.code;
      return match.index;
    }
    return undefined;
  }
}
