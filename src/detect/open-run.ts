import { causeOf } from '../errors.js';
import type { Findings } from '../model/report.js';
import type { BaseParser, ParserClass } from '../parser/base-parser.js';
import { END_OF_RECORD, type LineResult, SESSION, UNCLAIMED } from '../parser/format.js';
import { adoptFields, type Session, type Surroundings } from '../parser/session.js';
import { SpoolError } from '../store/spool.js';
import type { Clues } from './clues.js';

export interface RunContext extends Surroundings {
  /** Hears of what is wrong, but does not stop the reading. */
  warn(message: string): void;
  /** Without them, no watcher starts. */
  clues?: Clues;
}

const QUOTED_CHARS = 80;

/** A parser at work. If it throws, that costs its own run and nothing else. */
export class OpenRun {
  readonly format: ParserClass;
  readonly session: Session;
  /** Whether a signature started the run. One that only `--format` started has to find something to count. */
  readonly #detected: boolean;
  readonly #parser: BaseParser;
  readonly #context: RunContext;
  #crashed = false;

  constructor(format: ParserClass, context: RunContext, detected: boolean) {
    this.format = format;
    this.#detected = detected;
    this.#context = context;
    this.#parser = new format();
    adoptFields(this.#parser);
    this.session = this.#parser[SESSION];
    this.session.attach(context);
  }

  /** Whether the run would be left out if it ended now. */
  get isVoid(): boolean {
    const { isEmpty, discarded, run } = this.session;
    return isEmpty && (this.#detected ? discarded : !run.ended);
  }

  parseLine(line: string, number: number): LineResult {
    if (this.#crashed) return UNCLAIMED;
    this.session.line = number;
    try {
      const result = this.#parser.parseLine(line);
      if (result === UNCLAIMED) return result;
      this.session.claim(number);
      if (result === END_OF_RECORD) this.session.run.ended = true;
      return result;
    } catch (error) {
      this.session.claim(number);
      this.#crash(error, `on line ${number} (${JSON.stringify(line.slice(0, QUOTED_CHARS))})`);
    }
  }

  overhear(earlier: readonly string[]): void {
    this.#attempt('before the run', () => this.#parser.overhear?.(earlier));
  }

  parseChunk(text: string): void {
    this.#attempt('in the document', () => this.#parser.parseChunk?.(text));
  }

  close(): Findings | undefined {
    const where = `after line ${this.session.lines.last}`;
    this.session.guests?.end();
    this.#attempt(where, () => this.#parser.endRun());
    this.#attempt(where, () => this.session.run.closeSection());
    return this.isVoid ? undefined : this.session.finish();
  }

  #attempt(where: string, action: () => void): void {
    try {
      if (!this.#crashed) action();
    } catch (error) {
      this.#crash(error, where);
    }
  }

  #crash(error: unknown, where: string): void {
    if (error instanceof SpoolError) throw error;
    const reason = `the ${this.format.format} parser failed ${where}: ${causeOf(error)}`;
    this.#crashed = true;
    this.session.run.mark('incomplete', reason);
    this.#context.warn(reason);
  }
}
