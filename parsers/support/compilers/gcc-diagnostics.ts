/**
 * Diagnostics of gcc, clang and their linkers, and the errors of make and ninja, for any parser of a build.
 *
 *     src/cart.c: In function 'total':
 *     src/cart.c:7:13: error: expected ';' before '}' token
 *         7 |     return sum
 *           |               ^
 *     make: *** [Makefile:4: cart.o] Error 1
 */
import { type Diagnostic, type Parser, TextBlock } from '../../../src/api/index.js';
import { locationOf } from '../text/location.js';
import { BuildDirectories } from './build-directories.js';
import { RetriedBuild } from './retried-build.js';

/** Tools of these languages print the same shape, and are no C compilers. */
const FOREIGN = String.raw`\.(?:java|kts?|scala|groovy|e?rb|rake|gemspec|pyi?|[cm]?[jt]sx?|ac|am|m4|rs|rst|md)`;
/** The hour of `12:30:45: error:`, with any date before it, or the address before a port. */
const NUMBER = String.raw`(?:^|[\s[(])\d[\d./T_-]{0,20}`;
/** One colon may be part of the name, as after a drive letter. */
const FILE = String.raw`[^\s:"][^:"]*(?::[^:"\d\s][^:"]*)?(?=:)(?<!${FOREIGN}|${NUMBER})`;
const PLACE = String.raw`(?<file>${FILE}):(?<line>\d{1,9})(?::(?<column>\d{1,9}))?`;
const SEVERITY = '(?<severity>(?:[Ff]atal |internal compiler )?error|Error|[Ww]arning|sorry, unimplemented)';
/** A log that went through a web page may have no-break spaces here. */
const LEVEL = `:[ \u00a0]${SEVERITY}:[ \u00a0]`;
const DIRECTORY = String.raw`(?:\S{1,300}[\\/])?(?:[\w.-]{1,60}-)?`;
const LINKER = String.raw`(?:ld(?:64)?(?:\.(?:bfd|gold|lld))?|lld|mold)`;
const DRIVER = String.raw`(?:[cg]\+\+|g?cc|clang(?:\+\+)?|cc1(?:plus|obj)?|gfortran|f951|lto1|lto-wrapper|collect2)`;
const SUFFIX = String.raw`(?:-[\d.]{1,8})?(?:\.exe)?`;

const LOCATED = new RegExp(`^${PLACE}${LEVEL}`);
const FROM_TOOL = new RegExp(`^(?:${DIRECTORY}(?:${DRIVER}|${LINKER})${SUFFIX}|<command-line>)${LEVEL}`);
/** GNU ld and Apple's give most errors no severity. */
const LINK_ERROR =
  /: (?:undefined reference to |more undefined references to |multiple definition of |relocation truncated to fit)/;
const LINKER_ERROR = new RegExp(`^${DIRECTORY}${LINKER}${SUFFIX}: (?=cannot |library not found|final link failed)`);
const UNDEFINED_SYMBOLS = /^Undefined symbols for architecture /;
/** Says only that something before it failed; an error of its own if nothing did. */
const BUILD_FAILED =
  /^(?:(?:g|mingw32-)?make(?:\.exe)?(?:\[\d{1,4}\])?: \*\*\* (?!Waiting|Deleting|\[[^\]]*\] Deleting|Warning)|ninja: (?:build stopped|error): )/;
const MAKEFILE_ERROR = /^(?<file>[^\s:]+):(?<line>\d{1,9}): \*\*\* /;
const CMAKE_ERROR = /^CMake Error(?: at (?<file>[^:]+):(?<line>\d{1,9}) \(\w+\))?:/;
const LINK_FAILED = /^(?:ld returned \d+ exit status|linker command failed)/;

export const GCC_SIGNATURES = [
  LOCATED,
  FROM_TOOL,
  LINK_ERROR,
  LINKER_ERROR,
  UNDEFINED_SYMBOLS,
  BUILD_FAILED,
  MAKEFILE_ERROR,
  CMAKE_ERROR,
];

const NOTE = new RegExp(`^(?:${PLACE}|[\\w<>+.-]{1,40}): (?:note|remark): `);
/** Spares most lines the patterns that start with a file's name, which are slow to fail. */
const HAS_LEVEL = new RegExp(`${LEVEL}|: (?:note|remark): `);
/** Says where the next diagnostic is. */
const CONTEXT =
  /^(?:In file included from | {8,20}from \S+:\d| {4}inlined from |In (?:member )?function [‘'`])|: (?:[Ii]n (?:[a-z]+ ){0,3}(?:function|constructor|destructor|instantiation of|substitution of)|At (?:top level|global scope): *$| {2}(?:recursively )?(?:required|instantiated|in) )/;
const GUTTER = /^ {0,9}(?:\d{1,9} |\+\+\+ )?\|(?:[ +]|$)|^>>> /;
const CARET = /^[\s~]*\^[\s~^]*$/;
const OPTION = / \[(?:-Werror[=,])?(?<code>-?[A-Za-z][\w+=#,-]{0,80})\]$/;
const LINK_PLACE = /^(?<file>[^\s:]+):(?:(?<line>\d{1,9})(?::\([^)]*\))?|\([^)]*\))$/;

export class GccDiagnostics {
  readonly #parser: Parser;
  readonly #directories = new BuildDirectories();
  readonly #retries = new RetriedBuild();
  #open: Diagnostic | undefined;
  /** The open diagnostic's details, or the context of the next. */
  #details: TextBlock | undefined;
  /** Without a gutter, a source line shows what it is only by the caret under it. */
  #maybeSource: string | undefined;
  #previous: 'message' | 'caret' | 'other' = 'other';

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  /** Whether the line belongs to a diagnostic. */
  take(line: string): boolean {
    this.#directories.follow(line);
    if (this.#open && this.#takeFrame(line)) return true;
    if (line.includes(':') && this.#takeMessage(line)) return true;
    if (this.#open && this.#previous === 'message') this.#maybeSource = line;
    else this.flush();
    this.#previous = 'other';
    return false;
  }

  /** Learns from the lines before the run which directory make is in. */
  overhear(earlier: readonly string[]): void {
    for (const line of earlier) this.#directories.follow(line);
  }

  /** Records the open diagnostic. Call it when the run ends. */
  flush(): void {
    if (this.#open) this.#record(this.#open, this.#details?.text);
    this.#open = this.#details = this.#maybeSource = undefined;
  }

  #record(one: Diagnostic, frame: string | undefined): void {
    if (this.#retries.isRepeat(one, frame)) this.#parser.addNote('diagnostics that a retry repeats are listed once');
    else this.#parser.addDiagnostic({ ...one, details: [one.details, frame].filter(Boolean).join('\n') });
  }

  #takeFrame(line: string): boolean {
    const isCaret = CARET.test(line);
    const follows = line.startsWith(' ') && (this.#previous === 'caret' || !this.#open?.location?.column);
    if (!isCaret && !GUTTER.test(line) && !(follows && this.#maybeSource === undefined && !CONTEXT.test(line)))
      return false;
    if (this.#maybeSource !== undefined) this.#addDetail(this.#maybeSource);
    this.#addDetail(line);
    this.#previous = isCaret ? 'caret' : 'other';
    return true;
  }

  #takeMessage(line: string): boolean {
    const hasLevel = HAS_LEVEL.test(line);
    const levelled = hasLevel ? (LOCATED.exec(line) ?? FROM_TOOL.exec(line)) : null;
    const match = levelled ?? MAKEFILE_ERROR.exec(line) ?? CMAKE_ERROR.exec(line);
    if (match) this.#begin(line, line.slice(match[0].length).trimEnd(), match.groups);
    else if (hasLevel && NOTE.test(line)) {
      if (!this.#open && !this.#details) return false;
      this.#addDetail(line);
    } else if (BUILD_FAILED.test(line)) this.#sumUp(line);
    else if (!this.#takeLinkError(line)) {
      if (!CONTEXT.test(line)) return false;
      if (this.#open) this.flush();
      this.#addDetail(line);
    }
    this.#previous = 'message';
    return true;
  }

  #takeLinkError(line: string): boolean {
    const at = line.search(LINK_ERROR);
    if (at >= 0 && !line.startsWith(' ')) {
      this.#begin(line, line.slice(at + 2), LINK_PLACE.exec(line.slice(0, at).split(': ').at(-1) ?? '')?.groups);
      return true;
    }
    const start = UNDEFINED_SYMBOLS.test(line) ? 0 : LINKER_ERROR.exec(line)?.[0].length;
    if (start !== undefined) this.#begin(line, line.slice(start), undefined);
    return start !== undefined;
  }

  #begin(line: string, text: string, groups: Record<string, string | undefined> | undefined): void {
    // Old gcc goes on with a long message as another diagnostic, indented.
    if (this.#open && text.startsWith('  ')) this.#addDetail(line);
    else if (LINK_FAILED.test(text)) this.#sumUp(line);
    else {
      if (this.#open) this.flush();
      const option = text.endsWith(']') ? OPTION.exec(text) : null;
      const code = option?.[0].includes('-W') || option?.[0].includes('-f') ? option.groups?.code : undefined;
      const directory = groups?.file && this.#directories.of(groups.file);
      this.#open = {
        severity: groups?.severity?.endsWith('arning') ? 'warning' : 'error',
        message: (code ? text.slice(0, option?.index) : text).trim() || line,
        code: code && !code.startsWith('-') ? `-W${code}` : code,
        // The outputs that point into the source join this to the file.
        details: directory && `In directory '${directory}':`,
        location: locationOf(groups),
        logLine: this.#parser.lineNumber,
      };
    }
  }

  #sumUp(line: string): void {
    this.flush();
    this.#retries.fail();
    if (!this.#parser.stepHasFailed) this.#parser.addError(line);
  }

  #addDetail(line: string): void {
    this.#details ??= new TextBlock();
    this.#details.add(line);
    this.#maybeSource = undefined;
  }
}
