/** Lines in which a wrapper says that its command failed, or a process dies. Only what can mean nothing else. */
import { anyOf } from '../lines/patterns.js';
import { detach } from '../model/text.js';
import type { QuotedLine } from '../why/types.js';

const SIGNAL = '(?:Segmentation fault|Bus error|Illegal instruction|Floating point exception|Aborted|Abort trap)';

const LAST_WORDS = [
  // npm, pnpm, yarn, bun, npm-run-all, cargo, lerna, turbo and nx
  /^npm (?:ERR!|error) (?:Test failed\.|code ELIFECYCLE$|Lifecycle script `|Missing script: |missing script: |A complete log of this run)/,
  /^\s?(?:ELIFECYCLE|ERR_PNPM_RECURSIVE_\w{1,30})\s{1,2}\S/,
  /^\[ELIFECYCLE\] /,
  /^error Command failed with (?:exit code [1-9]|signal )/,
  /^error: script ".{1,200}" (?:exited with code [1-9]|was terminated by)/,
  /^ERROR: "\S{1,200}" exited with [1-9]\d{0,2}\.$/,
  /^(?: {2}|error: )process didn't exit successfully: .{1,2000} \(signal: /,
  /^lerna ERR! .{1,200} exited [1-9]/,
  /^ {0,2}ERROR {1,2}run failed: command {1,2}exited \([1-9]/,
  /^ {0,2}>? {0,2}NX {1,3}Running targets? .{1,200} failed$/,
  // tox, nox, rake, Composer, grunt, make, ninja, just, Ant, Gradle and xcodebuild
  /^ {2}evaluation failed :\(/,
  /^ERROR: {1,3}[\w.-]{1,100}: commands failed$/,
  /^nox > Session .{1,200} failed[.:]/,
  /^rake aborted!$/,
  /^Script .{1,500} handling the \S{1,100} event returned with error code [1-9]/,
  /^Aborted due to warnings\.$/,
  /^(?:g|mingw32-)?make(?:\.exe)?: \*\*\* (?:\[.{1,500}\] (?:Error \d{1,10}$|[A-Z][a-z ]{3,30}(?: \(core dumped\))?$)|.{1,500} {2}Stop\.$)/,
  /^ninja: build stopped: /,
  /^error: Recipe `.{1,200}` failed (?:on line \d{1,6} )?with exit code [1-9]/,
  /^BUILD FAILED(?: in \d.{0,20})?$/,
  /^\*\* (?:BUILD|TEST) FAILED \*\*/,
  // A shell, of a process that a signal ended
  new RegExp(String.raw`^${SIGNAL}(?:: \d{1,2})? {0,30}\(core dumped\)`),
  /^(?:Segmentation fault|Bus error|Illegal instruction|Abort trap)(?:: \d{1,2})?$/,
  /^(?:zsh:|\[\d{1,3}\] {1,5}\d{1,8}) (?:segmentation fault|bus error|abort|illegal hardware instruction) /,
  // A runtime, of an exception that nothing caught
  /^Node\.js v\d{1,3}\.\d{1,3}\.\d{1,3}$/,
  /^FATAL ERROR: .{1,200} out of memory$/,
  /^Fatal Python error: /,
  /^Exception in thread "main" /,
  /^# A fatal error has been detected by the Java Runtime/,
  /^Unhandled [Ee]xception[.:] [A-Z][\w.]{1,200}Exception\b/,
  /^(?:PHP )?Fatal error: {1,2}(?:Uncaught |Allowed memory size)/,
  /^thread 'main' (?:\(\d{1,10}\) )?(?:panicked at |has overflowed its stack)/,
  /^goroutine \d{1,9} \[running\]:$/,
  /^terminate called (?:after throwing|without an active)/,
];
/** These start with the name of a script: a shell's, Ruby's and turbo's. */
const OF_SCRIPT = anyOf([
  /^\S{1,300}: line \d{1,6}: {1,6}\d{1,8} Killed {2}/,
  new RegExp(String.raw`^\S{1,300}: line \d{1,6}: {1,6}\d{1,8} ${SIGNAL}`),
  /^\S{1,500}:\d{1,7}:in [`'][^']{1,200}': .{0,2000} \((?:\w{1,60}::){0,5}[A-Z]\w{1,60}\)$/,
  /^\S{1,300}: ERROR:? {1,2}command finished with error: /,
]);
const TRACEBACK = /^(?: {2}\+ Exception Group )?Traceback \(most recent call last\):$/;
/** Under the line that a caret marks: a syntax error of Python, or anything uncaught before Node 17. */
const THROWN = /^\w{0,60}Error(?: \[\w{1,60}\])?: /;
const CARET = /^ {0,2000}[~^]{1,2000}$/;
/** The kernel's doing when memory runs out, but also a script's when it stops its server. */
const KILLED = /^Killed$|\d Killed {2}/;
const ANY = anyOf([...LAST_WORDS, TRACEBACK, /^Killed$/, THROWN]);

/** Python prints a traceback after these too, and goes on or exits with 0. */
const SURVIVED =
  /^(?:Exception ignored |Exception in thread |Error in atexit|--- Logging error ---|Process \S{1,100}:$|future: <)|\bERROR\b/;
const CHAINED = /^(?:During handling of the above|The above exception was)/;
/** `node --version` prints no more than this, but a script may. */
const NODE_TRAILER = /^Node\.js v/;
/** Lines that may follow a doubtful ending, such as the rest of its message and a shell's prompt. */
const AFTER_ENDING = 2;
/** A stack, or a detail of a message, rather than a program that goes on. */
const CONTINUES = /^(?:[\s[(}]|[A-Z]{4,10}: {2}|$)/;

interface Doubtful {
  /** None while a traceback has yet to name its exception. */
  line?: QuotedLine;
  after: number;
}

/** Listens to the lines of one step that no run has taken. */
export class LastWords {
  #certain: QuotedLine | undefined;
  /** Programs also log an exception and go on, so one counts only while next to nothing has followed it. */
  #doubtful: Doubtful | undefined;
  #survived = false;
  #previous = '';

  get found(): QuotedLine | undefined {
    return this.#certain ?? this.#doubtful?.line;
  }

  hear(text: string, number: number): void {
    if (this.#doubtful) this.#follow(this.#doubtful, text, number);
    if (ANY.test(text) || (text.includes(': ') && OF_SCRIPT.test(text)))
      this.#recognise({ number, text: detach(text) });
    if (text !== '') this.#previous = text;
  }

  /** A run has taken a line, so nothing doubtful before it was an ending. */
  runGoesOn(): void {
    this.#doubtful = undefined;
    this.#previous = '';
  }

  #recognise(line: QuotedLine): void {
    const { text } = line;
    const previous = this.#previous;
    if (TRACEBACK.test(text)) {
      if (!CHAINED.test(previous)) this.#survived = SURVIVED.test(previous.slice(0, 200));
      this.#doubtful = this.#survived ? undefined : { line: text.startsWith(' ') ? line : undefined, after: 0 };
    } else if (THROWN.test(text)) {
      if (CARET.test(previous) && !this.#survived) this.#doubtful = { line, after: 0 };
    } else if (KILLED.test(text)) this.#doubtful = { line, after: AFTER_ENDING };
    else if (!NODE_TRAILER.test(text) || /^\s+at |^\}$|^\(Use `node /.test(previous)) this.#certain = line;
  }

  #follow(doubtful: Doubtful, text: string, number: number): void {
    if (!doubtful.line) doubtful.line = /^\S/.test(text) ? { number, text: detach(text) } : undefined;
    else if (!CONTINUES.test(text) && ++doubtful.after > AFTER_ENDING) this.#doubtful = undefined;
  }
}
