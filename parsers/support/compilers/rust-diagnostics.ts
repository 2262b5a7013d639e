/**
 * Diagnostics of rustc, clippy and cargo, for any parser of a Rust build.
 *
 *     error[E0308]: mismatched types
 *      --> src/lib.rs:2:5
 *       |
 *     2 |     "five"
 *       |     ^^^^^^ expected `u32`, found `&str`
 */
import { type Diagnostic, type Parser, TextBlock } from '../../../src/api/index.js';
import { locationOf, parseLocation } from '../text/location.js';

/** Many tools print this much. It is rustc's if it has a code, if a frame follows, or if its words are known. */
export const HEADER = /^(?<severity>error|warning)(?:\[(?<code>[\w:]{1,80})\])?: /;
export const ARROW = /^ {1,9}--> (?=\S.{0,1000}\.(?:rs|toml):\d)/;
export const BUILDING = /^ {0,7}(?:Compiling|Checking|Documenting|Fresh) [\w-]{1,100} v\d/;
export const FINISHED = /^ {0,4}Finished (?:`[\w-]{1,60}` profile|[\w-]{1,60}) \[(?:un)?optimized/;
/** `cargo check` and clippy compile tests too, with no thought of running them. */
export const CHECKING = /^ {0,4}Checking [\w-]{1,100} v\d/;

/** `--message-format short`, and any diagnostic before Rust 1.12. */
const ONE_LINE =
  /^(?<file>(?:[A-Za-z]:)?[^\s:]{1,500}\.rs):(?<line>\d{1,9}):(?<column>\d{1,9}): (?:\d{1,9}:\d{1,9} )?(?<severity>error|warning)(?:\[(?<code>E\d{4})\])?: /;
const CERTAIN =
  /^error(?:\[E\d{4}\]: |: (?:linking with `|linker `|internal compiler error: |no matching package |could not find `Cargo\.toml`|failed to (?:run custom build command|select a version|(?:parse|load) manifest|parse lock file|(?:get|download) `)|(?:package `[^`]{1,200}` cannot be built|rustc [\d.]{1,12} is not supported|the lock file \S{1,500} needs to be updated)))/;
/** Says only that something before it failed; an error of its own if nothing did. */
export const BUILD_FAILED = /^error: (?:[Cc]ould not (?:compile|document) `|aborting due to )/;
/** The same, of tests. */
export const NOT_COMPILED =
  /^error: could not compile `[\w-]{1,200}` \((?:lib test|test "[^"]{1,200}"|bin "[^"]{1,200}" test)\)/;
export const RECAP =
  /^warning: (?:`[^`]{1,200}` \([^)]{1,200}\) generated \d|\d{1,9} warnings? emitted|build failed, waiting)|^error: build failed$/;

export const RUST_SIGNATURES = [ARROW, ONE_LINE, CERTAIN, BUILD_FAILED];

const FRAME_START = /^ {1,9}(?:--> |\|$|= (?:note|help): )/;
const CONTINUES = /^(?: |\d{1,9} +[|+~-]|\.\.\.|(?:note|help): )/;
const CARGO_VERB = /^(?=[ A-Za-z-]{12} \S) {1,10}[A-Z][a-z-]{2,10} /;
const LINT =
  /= note: `(?:#\[(?:warn|deny|forbid)\(|-[DWF] )(?<name>[\w:-]{1,100})|rust-clippy\/[\w.-]{1,40}\/index\.html#(?<clippy>\w{1,100})/;

/** Lines that a message may run over before its frame begins. */
export const MAX_MESSAGE_LINES = 5;

export class RustDiagnostics {
  readonly #parser: Parser;
  #state: 'none' | 'unconfirmed' | 'frame' | 'gap' | 'cause' = 'none';
  #open: Diagnostic | undefined;
  #details = new TextBlock();
  #messageLines = 0;
  #hasError = false;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  /** Whether the line belongs to a diagnostic. A header that only its frame can confirm does not, as yet. */
  take(line: string): boolean {
    if (this.#open && this.#takeMore(line, this.#open)) return this.#state !== 'unconfirmed';
    this.flush();
    if (RECAP.test(line)) return true;
    if (BUILD_FAILED.test(line)) {
      if (!this.#hasError && !this.#parser.stepHasFailed) this.#begin(line, HEADER.exec(line), 'frame');
      return true;
    }
    const oneLine = line.includes('.rs:') ? ONE_LINE.exec(line) : null;
    const isCertain = oneLine !== null || CERTAIN.test(line);
    this.#begin(line, oneLine ?? HEADER.exec(line), isCertain ? 'frame' : 'unconfirmed');
    return isCertain;
  }

  /** Records the open diagnostic. Call it when the run ends. */
  flush(): void {
    if (this.#open && this.#state !== 'unconfirmed') {
      this.#parser.addDiagnostic({ ...this.#open, details: this.#details.text });
      this.#hasError ||= this.#open.severity === 'error';
    }
    this.#open = undefined;
    this.#state = 'none';
  }

  #begin(line: string, header: RegExpExecArray | null, state: 'frame' | 'unconfirmed'): void {
    if (!header) return;
    this.#open = {
      severity: header.groups?.severity === 'error' ? 'error' : 'warning',
      message: line.slice(header[0].length),
      code: header.groups?.code,
      location: locationOf(header.groups),
      logLine: this.#parser.lineNumber,
    };
    this.#details = new TextBlock();
    this.#messageLines = 0;
    this.#state = state;
  }

  #takeMore(line: string, open: Diagnostic): boolean {
    if (CARGO_VERB.test(line) && (this.#state !== 'cause' || BUILDING.test(line) || FINISHED.test(line))) return false;
    if (this.#state === 'unconfirmed') {
      if (FRAME_START.test(line)) this.#state = 'frame';
      else if (!line.startsWith(' ') || ++this.#messageLines >= MAX_MESSAGE_LINES) return false;
    } else if (line === 'Caused by:') this.#state = 'cause';
    else if (line === '') this.#state = this.#state === 'cause' ? 'cause' : 'gap';
    else if (this.#state === 'gap' || !CONTINUES.test(line)) return false;
    this.#details.add(line);
    if (this.#state === 'frame') this.#learn(line, open);
    return true;
  }

  #learn(line: string, open: Diagnostic): void {
    if (!open.location && /^ {1,9}--> /.test(line)) open.location = parseLocation(line.trim().slice('--> '.length));
    const lint = open.code === undefined && line.includes('= ') ? LINT.exec(line)?.groups : undefined;
    if (lint) open.code = lint.name?.replaceAll('-', '_') ?? `clippy::${lint.clippy}`;
  }
}
