import { type Case, type Location, type Parser, TextBlock } from '../../../src/api/index.js';
import { indentOf } from './outline.js';

/** How one runner writes a failure. */
export interface FailureStyle {
  /** The place that a line names, if that is in the project's own code. */
  locate(line: string): Location | undefined;
  /** The message within the details. By default, their first line; '' if they hold none. */
  summarise?(details: string): string | undefined;
}

export function firstLine(text: string): string | undefined {
  return text.split('\n', 1)[0]?.trim();
}

/** The text under the heading of a failure. It goes to the cases that failed, or becomes a diagnostic. */
export class FailureText {
  readonly #parser: Parser;
  readonly #style: FailureStyle;
  #cases: Case[] = [];
  #problems: { severity: 'error' | 'warning'; title: string; location?: Location; logLine: number }[] = [];
  #text: TextBlock | undefined;
  #location: Location | undefined;
  /** The indent of the first line, which is taken off all of them. */
  #margin = -1;

  constructor(parser: Parser, style: FailureStyle) {
    this.#parser = parser;
    this.#style = style;
  }

  get isOpen(): boolean {
    return this.#text !== undefined;
  }

  /** The lines that follow explain this draft. Headings with no text between them share the text after them. */
  openCase(draft: Case): void {
    this.open();
    this.#cases.push(draft);
  }

  /** The lines that follow explain a problem that is no test's. `location` stands if they name no place. */
  openProblem(severity: 'error' | 'warning', title: string, location?: Location): void {
    this.open();
    this.#problems.push({ severity, title, location, logLine: this.#parser.lineNumber });
  }

  add(line: string): void {
    if (!this.#text) return;
    const indent = indentOf(line);
    if (this.#margin < 0) this.#margin = indent;
    this.#text.add(indent < 0 ? '' : line.slice(Math.min(indent, this.#margin)));
    this.#location ??= this.#style.locate(line);
  }

  close(): void {
    if (!this.#text) return;
    const details = this.#text.text;
    const message = this.#style.summarise?.(details) ?? firstLine(details);
    for (const draft of this.#cases) {
      // A test can fail twice, as in its body and in a hook after it.
      if (draft.details) draft.details += `\n\n${details}`;
      else
        Object.assign(draft, {
          details,
          message: message || draft.message,
          location: this.#location ?? draft.location,
        });
    }
    for (const { title, location, ...rest } of this.#problems) {
      const said = [title, message].filter(Boolean).join(': ');
      this.#parser.addDiagnostic({ ...rest, message: said, details, location: this.#location ?? location });
    }
    this.#cases = [];
    this.#problems = [];
    this.#text = this.#location = undefined;
    this.#margin = -1;
  }

  /** The lines that follow are a failure's, if only one that needs no record. */
  open(): void {
    if (this.#text && !this.#text.isEmpty) this.close();
    this.#text ??= new TextBlock();
  }
}
