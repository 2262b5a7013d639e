/**
 * What fio says on stderr. A mere notice begins as an error does, and a job that could not be set up reports no error
 * code, so an unknown line is an error only if a job has not run.
 *
 *     fio: time_based requires a runtime/timeout setting
 *     fio: io_u error on file /dev/sdb: Input/output error: read offset=0, buflen=4096
 */
import type { Parser } from '../../../src/api/index.js';

export const FAILURE =
  /^(?:fio: (?:pid=\d{1,9}, (?:err=\d|got signal)|io_u error|failed |engine \S{1,40} not loadable|job startup hung|\d{1,9} jobs? failed|file creation disallowed|size too small|blocksize too large|refusing |unable to open |ENOSPC on laying out file, stopping|job <\S{1,200}> has write)|verify: bad |\w{1,12}: verify failed )/;
export const INTERRUPTED = /^fio: terminating on signal /;
export const PREFIX = 'fio: ';

/** A failing disk gives an error for each block. Past this many different ones they are only counted. */
const MAX_ERRORS = 1000;

export class Complaints {
  readonly #parser: Parser;
  readonly #errors = new Set<string>();
  #last = '';
  #leftOut = 0;
  #unknown: { line: string; logLine: number } | undefined;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  /** Whether the line is fio's. */
  take(line: string): boolean {
    if (FAILURE.test(line)) this.addError(line);
    else if (INTERRUPTED.test(line)) this.#parser.markIncomplete('fio was stopped by a signal');
    else if (line.startsWith(PREFIX)) this.#unknown = { line, logLine: this.#parser.lineNumber };
    else return false;
    return true;
  }

  addError(message: string, details?: string): void {
    // Comparing with the last is cheaper than hashing.
    if (message === this.#last) return;
    this.#last = message;
    if (this.#errors.size >= MAX_ERRORS) this.#leftOut++;
    else if (!this.#errors.has(message)) {
      // A copy, or the key would keep alive the whole chunk of the log that it was cut from.
      this.#errors.add(structuredClone(message));
      this.#parser.addError(message, { details });
    }
  }

  /** Of the jobs that fio has summed up, `idle` never ran. */
  end(jobs: number, idle: number): void {
    if (this.#leftOut > 0) this.#parser.addNote(`${this.#leftOut} more errors were left out`);
    if (idle <= 0 || this.#errors.size > 0) return;
    if (this.#unknown) this.#parser.addError(this.#unknown.line, { logLine: this.#unknown.logLine });
    else if (idle === jobs) this.#parser.markIncomplete('no job has run');
  }
}
