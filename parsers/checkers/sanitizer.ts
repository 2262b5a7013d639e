/**
 * The sanitizers of gcc and clang. Their reports come in the midst of a program's own output.
 *
 *     ==71==ERROR: AddressSanitizer: heap-use-after-free on address 0x6020 at pc 0x5568 bp 0x7fff sp 0x7fff
 *         #0 0x5568 in main /src/shelf.c:14
 *     SUMMARY: AddressSanitizer: heap-use-after-free /src/shelf.c:14 in main
 *     shelf.c:16:15: runtime error: signed integer overflow: 2147483647 + 2 cannot be represented in type 'int'
 */
import { type Diagnostic, type LineResult, Parser, type RunKind, TextBlock, UNCLAIMED } from '../../src/api/index.js';
import { parseLocation } from '../support/text/location.js';

/** Other warnings, as of a failed allocation, are no reports. */
const REPORT =
  /(?:==\d{1,9}== ?ERROR: (?<tool>[A-Za-z]{1,20}Sanitizer):?|WARNING: (?<warner>(?:Thread|Memory)Sanitizer):) (?=\S)/;
/** Interpreters and Go's tests use the same words, though seldom with a column. */
const UNDEFINED = /(?:(?<!\.(?:go|lua|py|[jt]s)):\d{1,9}:\d{1,9}|<unknown>|\+0x[\da-f]{1,16}\)): runtime error: /;
const RUNTIME_ERROR = ': runtime error: ';
const REGISTERS = / (?:at pc 0x|\(pc 0x|\(pid=)/;
const FRAME = /^ {1,8}#\d{1,4} +(?:0x[\da-f]{1,16} in )?(?<rest>\S.*)/;
const MODULE = / \((?:[^\s()]{1,500}\+0x[\da-f]{1,16}|BuildId: [\da-f]{1,64})\)/g;
const RUNTIME_FUNCTION = /^(?:__|_IO_|_start\b)/;
const RUNTIME_FILE =
  /libsanitizer|compiler-rt|sanitizer_common|sysdeps\/|include\/c\+\+\/|^\/usr\/(?:include|lib)|^\/rustc\//;
const SUMMARY = /^SUMMARY: [A-Za-z]{1,20}Sanitizer: (?<leaked>\d.{0,80} leaked in .{0,80}\))?/;
/** Under undefined behaviour: a note, and the bytes that it points to. */
const NOTE = /^(?:\S{1,1000}: note: | (?: ?[\da-f]{2} ){4}| {1,200}[\^~]|$)/;

/** Lines without a frame after which a report is over, though its summary has not come. */
const MAX_GAP = 12;

type Report = { diagnostic: Diagnostic; details: TextBlock; prefix: string; gap: number };

export class SanitizerParser extends Parser {
  static override format = 'sanitizer';
  static override description =
    "Reports of gcc's and clang's address, leak, thread, memory and undefined behaviour sanitizers";
  static override kind: RunKind = 'lint';
  static override detect = [REPORT, UNDEFINED];
  /** @internal */
  static override clue = /Sanitizer|: runtime error: /;
  /** @internal */
  static override aside = 'watcher' as const;

  #report: Report | undefined;

  parseLine(line: string): LineResult {
    if (this.#takeHeadline(line)) return;
    const report = this.#report;
    if (!report) return UNCLAIMED;
    // A harness may put a test's number before each line.
    const text = line.startsWith(report.prefix) ? line.slice(report.prefix.length) : line;
    const frame = FRAME.exec(text)?.groups?.rest;
    const summary = SUMMARY.exec(text)?.groups;
    if (summary) {
      if (summary.leaked) report.diagnostic.message += `: ${summary.leaked}`;
      return this.endRun();
    }
    const isOver = report.diagnostic.code === 'UndefinedBehaviorSanitizer' ? !NOTE.test(text) : report.gap >= MAX_GAP;
    if (!frame && isOver) {
      this.endRun();
      return UNCLAIMED;
    }
    report.details.add(text);
    report.gap = frame ? 0 : report.gap + 1;
    if (!frame) return UNCLAIMED;
    report.diagnostic.location ??= placeInProgram(frame);
  }

  override endRun(): void {
    if (!this.#report) return;
    this.addDiagnostic({ ...this.#report.diagnostic, details: this.#report.details.text });
    this.#report = undefined;
    this.markComplete();
  }

  #takeHeadline(line: string): boolean {
    const report = line.includes('Sanitizer') ? REPORT.exec(line) : null;
    if (report) {
      const { tool, warner } = report.groups ?? {};
      const message = line.slice(report.index + report[0].length).split(REGISTERS, 1)[0] ?? '';
      const prefix = line.slice(0, report.index).replace(/==\d{1,9}==$/, '');
      this.#begin({ severity: tool ? 'error' : 'warning', code: tool ?? warner, message }, prefix);
      return true;
    }
    const at = line.indexOf(RUNTIME_ERROR);
    if (at < 0 || !UNDEFINED.test(line)) return false;
    const start = Math.max(line.lastIndexOf(' ', at), line.lastIndexOf('\t', at)) + 1;
    const [message, location] = [line.slice(at + RUNTIME_ERROR.length), parseLocation(line.slice(start, at))];
    this.#begin({ severity: 'error', code: 'UndefinedBehaviorSanitizer', message, location }, line.slice(0, start));
    return true;
  }

  /** A thread's race is worded as a warning, but fails the program like the rest. */
  #begin(diagnostic: Diagnostic, prefix: string): void {
    this.endRun();
    this.startSection();
    this.markFailed();
    this.#report = {
      diagnostic: { ...diagnostic, logLine: this.lineNumber },
      details: new TextBlock(),
      prefix,
      gap: 0,
    };
  }
}

/** From `main /src/shelf.c:17 (shelf+0x1440)`, unless the frame is the sanitizer's or a system library's. */
function placeInProgram(frame: string): Diagnostic['location'] {
  const text = frame.replace(MODULE, '').trimEnd();
  const location = parseLocation(text.slice(text.lastIndexOf(' ') + 1));
  return location && !RUNTIME_FUNCTION.test(text) && !RUNTIME_FILE.test(location.file) ? location : undefined;
}
