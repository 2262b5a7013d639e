/**
 * The TypeScript compiler, plain and with --pretty.
 *
 *     src/shelf.ts(5,1): error TS2304: Cannot find name 'load'.
 *
 *     src/shelf.ts:5:1 - error TS2304: Cannot find name 'load'.
 *
 *     5 load(crate);
 *       ~~~~
 */
import {
  type Diagnostic,
  END_OF_RECORD,
  type LineResult,
  Parser,
  type RunKind,
  TextBlock,
  UNCLAIMED,
} from '../../src/api/index.js';
import { locationOf } from '../support/text/location.js';

const FILE = String.raw`(?:[A-Za-z]:)?[^\s:][^:]{0,500}`;
/** `(5,1):` when plain, and `:5:1 -` with --pretty. */
const PLACE = String.raw`(?<file>${FILE})(?<opening>[(:])(?<line>\d{1,9})[,:](?<column>\d{1,9})(?:\):| -|:)`;
/** Angular's CLI and ts-node put a word of their own before the place. */
const HEAD = new RegExp(
  String.raw`^(?:Error: |ERROR in )?(?:${PLACE} |${FILE}: )?(?<severity>error|warning) (?<code>TS\d{1,6}): `,
);
/** mypy and Ruff have found errors too, but say so in other words. */
const FOUND = /^Found [1-9]\d{0,8} errors? in (?:\d{1,9} files\.$|the same file, starting at: |\S{1,500}:\d{1,9}$)/;
const FOUND_BRIEFLY = /^(?:[^F]{1,30})?Found \d{1,9} errors?\.(?: Watching for file changes\.)?$/;
/** A line of source behind its number, or the mark of lines left out. */
const SOURCE = /^(?:\d{1,9}|\.\.\.)(?: |$)/;

export class TscParser extends Parser {
  static override format = 'tsc';
  static override description = 'TypeScript 1 to 7, plain and --pretty, also through vue-tsc, ts-node and Angular';
  static override kind: RunKind = 'build';
  static override detect = [HEAD, FOUND];

  #open: Diagnostic | undefined;
  #details: TextBlock | undefined;
  /** A message goes on in indented lines. With --pretty, frames follow, each after a blank line. */
  #state: 'message' | 'pretty' | 'gap' = 'message';
  #errors = 0;

  parseLine(line: string): LineResult {
    const head = line.startsWith(' ') ? null : HEAD.exec(line);
    if (!head && this.#takeDetail(line)) return;
    this.#flush();
    if (head) return this.#begin(line.slice(head[0].length), head.groups ?? {});
    if (FOUND.test(line) && this.#errors === 0) this.addError(line);
    return FOUND.test(line) || (this.#errors > 0 && FOUND_BRIEFLY.test(line)) ? END_OF_RECORD : UNCLAIMED;
  }

  override endRun(): void {
    this.#flush();
  }

  /** Spreading the groups, here or in `#flush`, would double the time for a log of many errors. */
  #begin(message: string, groups: Record<string, string | undefined>): void {
    const { opening, severity, code } = groups;
    if (severity === 'error') this.#errors++;
    this.#open = {
      severity: severity === 'error' ? 'error' : 'warning',
      message,
      code,
      details: undefined,
      location: locationOf(groups),
      logLine: this.lineNumber,
    };
    this.#state = opening === ':' ? 'pretty' : 'message';
  }

  #takeDetail(line: string): boolean {
    if (!this.#open) return false;
    const inFrame = this.#state !== 'message' && (line === '' ? this.#state === 'pretty' : SOURCE.test(line));
    if (!inFrame && !line.startsWith(this.#state === 'message' ? '  ' : ' ')) return false;
    if (this.#state !== 'message') this.#state = line === '' ? 'gap' : 'pretty';
    this.#details ??= new TextBlock();
    this.#details.add(line);
    return true;
  }

  #flush(): void {
    if (!this.#open) return;
    this.#open.details = this.#details?.text;
    this.addDiagnostic(this.#open);
    this.#open = this.#details = undefined;
  }
}
