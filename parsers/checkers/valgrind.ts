/**
 * Valgrind's Memcheck, Helgrind and DRD. Their lines come in the midst of a program's own output.
 *
 *     ==71== Invalid write of size 1
 *     ==71==    at 0x109372: main (shelf.c:19)
 *     ==71==
 *     ==71== ERROR SUMMARY: 1 errors from 1 contexts (suppressed: 0 from 0)
 */
import { type Diagnostic, type LineResult, Parser, type RunKind, TextBlock, UNCLAIMED } from '../../src/api/index.js';
import { locationOf } from '../support/text/location.js';

const MARK = String.raw`==(?:[\d:.]{12,20} )?(?<pid>\d{1,9})==(?: |$)`;
const LINE = new RegExp(MARK);
const BANNER = '(?:Memcheck|Helgrind|drd), a (?:memory|thread) error detector';
/** Under -q there is no banner. */
const FIRST_WORDS = String.raw`Invalid (?:read|write|free)|Conditional jump|Use of uninit|Syscall param|Mismatched |Source and destination|Argument '|Jump to the invalid|Possible data race|Conflicting (?:load|store)|Thread #?\d{1,6}:|Process terminating|ERROR SUMMARY: |\d[\d,]{0,20} (?:\([^)]{1,80}\) )?bytes in [\d,]{1,20} blocks are (?:definite|possib)`;
const STARTS = new RegExp(`^${BANNER}`);
const SUMMARY = /^ERROR SUMMARY: (?<errors>[\d,]{1,20}) errors from /;
const SIGNAL = /^Process terminating with default action of signal \d{1,3} \((?<name>\w{1,12})\)/;
const CRASH = /^SIG(?:SEGV|ABRT|BUS|ILL|FPE|SYS|TRAP)$/;
const FRAME = /^ {2,4}(?:at|by) 0x(?<address>[\dA-F]{1,16}): (?<name>.*)/;
const PLACE = /^\((?<file>[^():]{1,500}):(?<line>\d{1,9})\)$/;
const THREAD = /^(?:Thread \d{1,6}(?: \S{1,40})?:|-{20,80})$/;
/** Stacks that explain or repeat an error, and blocks that are not lost. */
const NO_ERROR =
  /^(?: |\d{1,20} errors in context|Thread #\d{1,6} was created|This conflicts|Required order|Other segment|Process terminating|Warning: |Open (?:file desc|AF_))|are (?:still reachable|indirectly lost) in/;
const LEAK = / lost in loss record /;
const RUNTIME_FILE = /^(?:vg_replace_|hg_intercepts|drd_)|\.S$/;
const RUNTIME_FUNCTION = /^(?:__|_IO_|_dl_|(?:\S{1,200} )?std::|operator (?:new|delete))/;
/** Valgrind loads shared libraries from this address on. */
const LIBRARIES = 0x4000000;

/** Processes that are followed at once, and leaks that wait for the summary. Past this the oldest are recorded. */
const MAX_WAITING = 1000;

type Block = { diagnostic: Diagnostic; details: TextBlock; hasStack: boolean };

export class ValgrindParser extends Parser {
  static override format = 'valgrind';
  static override description = "Valgrind's Memcheck, Helgrind and DRD, with leaks, -q and several processes";
  static override kind: RunKind = 'lint';
  static override endMarker = 'its error summary';
  static override detect = new RegExp(`${MARK}(?:${BANNER}|${FIRST_WORDS})`);
  /** @internal */
  static override clue = /\d== /;
  /** @internal */
  static override aside = 'watcher' as const;

  readonly #blocks = new Map<string, Block>();
  readonly #running = new Set<string>();
  /** Whether a leak is an error is a matter of flags, which the summary shows. */
  #leaks: Diagnostic[] = [];

  parseLine(line: string): LineResult {
    const mark = line.includes('==') ? LINE.exec(line) : null;
    const pid = mark?.groups?.pid;
    if (!pid) return UNCLAIMED;
    const text = line.slice(mark.index + mark[0].length).trimEnd();
    const errors = SUMMARY.exec(text)?.groups?.errors;
    if (errors) this.#takeSummary(pid, errors !== '0');
    else if (STARTS.test(text)) {
      if (this.#running.size < MAX_WAITING) this.#running.add(pid);
      this.startSection();
      this.setProperty('tool', text.slice(0, text.indexOf(',')));
    } else if (text === '' || THREAD.test(text)) this.#endBlock(pid);
    else this.#takeText(pid, text);
  }

  override endRun(): void {
    for (const pid of this.#blocks.keys()) this.#endBlock(pid);
    this.#recordLeaks('error');
    if (this.#running.size === 0 && this.numErrors > 0) this.markComplete();
    this.discard();
  }

  #takeText(pid: string, text: string): void {
    const signal = SIGNAL.exec(text)?.groups?.name;
    if (signal && CRASH.test(signal)) this.markFailed(`the program died of ${signal}`);
    else if (signal) this.markIncomplete(`the program was stopped by ${signal}`);
    const block = this.#blocks.get(pid);
    const frame = FRAME.exec(text)?.groups;
    // A remark of Valgrind's may stand right above an error.
    if (!block || (!frame && !block.hasStack && block.diagnostic.message.startsWith('Warning: '))) {
      if (this.#blocks.size >= MAX_WAITING) this.#endBlock(this.#blocks.keys().next().value as string);
      const diagnostic: Diagnostic = { severity: 'error', message: text, logLine: this.lineNumber };
      this.#blocks.set(pid, { diagnostic, details: new TextBlock(), hasStack: false });
      return;
    }
    block.details.add(text);
    if (!frame) return;
    block.hasStack = true;
    block.diagnostic.location ??= placeInProgram(frame.name ?? '', Number.parseInt(frame.address ?? '', 16));
  }

  #endBlock(pid: string): void {
    const block = this.#blocks.get(pid);
    this.#blocks.delete(pid);
    if (!block?.hasStack || NO_ERROR.test(block.diagnostic.message)) return;
    const diagnostic = { ...block.diagnostic, details: block.details.text };
    if (!LEAK.test(diagnostic.message)) this.addDiagnostic(diagnostic);
    else if (this.#leaks.push(diagnostic) >= MAX_WAITING) this.#recordLeaks('error');
  }

  #takeSummary(pid: string, hasErrors: boolean): void {
    this.#endBlock(pid);
    this.#recordLeaks(hasErrors ? 'error' : 'warning');
    if (hasErrors) this.markFailed();
    this.#running.delete(pid);
    if (this.#running.size === 0) this.markComplete();
  }

  #recordLeaks(severity: Diagnostic['severity']): void {
    for (const leak of this.#leaks) this.addDiagnostic({ ...leak, severity });
    this.#leaks = [];
  }
}

/** From `main (shelf.c:19)`. Only base names are printed, so the C library is known by its habit: `puts (ioputs.c:35)`. */
function placeInProgram(frame: string, address: number): Diagnostic['location'] {
  const at = frame.lastIndexOf(' (');
  const name = frame.slice(0, at);
  const location = locationOf(PLACE.exec(frame.slice(at + 1))?.groups);
  if (!location || RUNTIME_FILE.test(location.file) || RUNTIME_FUNCTION.test(name)) return undefined;
  const isLibc =
    address >= LIBRARIES && (name.includes('@GLIBC') || [`${name}.c`, `io${name}.c`].includes(location.file));
  return isLibc ? undefined : location;
}
