import { type Diagnostic, type Parser, TextBlock } from '../../../src/api/index.js';
import { Repeats } from './repeats.js';

/** Errors that wait for the build's result. Past this they are recorded as errors at once. */
const MAX_WAITING = 1000;

/**
 * The diagnostics of a Maven or Gradle build. A build may be told to go on after the errors of javadoc or a style
 * checker, so an error waits for the result, and is a warning if the build succeeds. An error that is
 * printed again, word for word, as by a retry, counts once.
 */
export class BuildErrors {
  readonly #parser: Parser;
  #waiting: Diagnostic[] = [];
  #open: { diagnostic: Diagnostic; details: TextBlock } | undefined;
  #count = 0;
  readonly #repeats = new Repeats();

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  get count(): number {
    return this.#count;
  }

  add(diagnostic: Diagnostic): void {
    if (diagnostic.severity === 'error') {
      this.#count++;
      const { message, location, details } = diagnostic;
      if (this.#repeats.first(JSON.stringify([message, location, details])) !== undefined) return;
    }
    if (diagnostic.severity === 'error' && this.#waiting.length < MAX_WAITING) this.#waiting.push(diagnostic);
    else this.#parser.addDiagnostic(diagnostic);
  }

  /** Begins a diagnostic whose details follow. */
  open(diagnostic: Diagnostic): void {
    this.close();
    this.#open = { diagnostic: { ...diagnostic, logLine: this.#parser.lineNumber }, details: new TextBlock() };
  }

  /** Whether a diagnostic was open to take the line. */
  addDetail(line: string): boolean {
    this.#open?.details.add(line);
    return this.#open !== undefined;
  }

  close(): void {
    if (this.#open) this.add({ ...this.#open.diagnostic, details: this.#open.details.text });
    this.#open = undefined;
  }

  /** Records the errors that wait, with the severity that the build's result gives them. */
  settle(severity: Diagnostic['severity']): void {
    this.close();
    for (const diagnostic of this.#waiting) this.#parser.addDiagnostic({ ...diagnostic, severity });
    this.#waiting = [];
  }
}
