/** Lines in which a wrapper says that its command failed, or a process dies. Only what can mean nothing else. */
import { anyOf } from '../input/patterns.js';
import { detach } from '../model/text.js';
import type { QuotedLine } from '../why/types.js';

const SIGNAL = '(?:Segmentation fault|Bus error|Illegal instruction|Floating point exception|Aborted|Abort trap)';

const LAST_WORDS = [
  // npm, pnpm, yarn, bun, lerna, turbo and nx
  /^npm (?:ERR!|error) (?:Test failed\.|code ELIFECYCLE$|Lifecycle script `|Missing script: |missing script: |A complete log of this run)/,
  /^\s?(?:ELIFECYCLE|ERR_PNPM_RECURSIVE_\w{1,30})\s{1,2}\S/,
  /^\[ELIFECYCLE\] /,
  /^error Command failed with (?:exit code [1-9]|signal )/,
  /^error: script ".{1,200}" (?:exited with code [1-9]|was terminated by)/,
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
/** These start with the name of a script: a shell's, and Ruby's. */
const OF_SCRIPT = anyOf([
  new RegExp(String.raw`^\S{1,300}: line \d{1,6}: {1,6}\d{1,8} ${SIGNAL}`),
  /^\S{1,500}:\d{1,7}:in [`'][^']{1,200}': .{0,2000} \((?:\w{1,60}::){0,5}\w{0,60}(?:Error|Exception|E[A-Z]{3,12})\)$/,
]);
const TRACEBACK = /^Traceback \(most recent call last\):$/;
const ANY = anyOf([...LAST_WORDS, TRACEBACK]);

/** Python prints a traceback after these too, and goes on or exits with 0. */
const SURVIVED =
  /^(?:Exception ignored |Exception in thread |Error in atexit|--- Logging error ---|Process \S{1,100}:$|future: <)|\b(?:ERROR|WARN(?:ING)?|CRITICAL|INFO|DEBUG)\b/;
const CHAINED = /^(?:During handling of the above|The above exception was)/;
/** `node --version` prints no more than this, but a script may. */
const NODE_TRAILER = /^Node\.js v/;
/** Lines that may follow the name of a Python exception: the rest of its message, and a shell's prompt. */
const AFTER_EXCEPTION = 2;

/** Listens to the lines of one step that no run has taken. */
export class LastWords {
  #certain: QuotedLine | undefined;
  /** Programs also log a traceback and go on, so one counts only while next to nothing has followed it. */
  #traceback: { exception?: QuotedLine; after: number } | undefined;
  #survived = false;
  #previous = '';

  get found(): QuotedLine | undefined {
    return this.#certain ?? this.#traceback?.exception;
  }

  hear(text: string, number: number): void {
    if (this.#traceback) this.#follow(this.#traceback, text, number);
    if (ANY.test(text) || (text.includes(':') && OF_SCRIPT.test(text))) this.#recognise(text, number);
    if (text !== '') this.#previous = text;
  }

  /** A run has taken a line, so no process has died so far with a traceback as its last words. */
  runGoesOn(): void {
    this.#traceback = undefined;
    this.#previous = '';
  }

  #recognise(text: string, number: number): void {
    if (TRACEBACK.test(text)) {
      if (!CHAINED.test(this.#previous)) this.#survived = SURVIVED.test(this.#previous.slice(0, 200));
      this.#traceback = this.#survived ? undefined : { after: 0 };
    } else if (!NODE_TRAILER.test(text) || /^\s+at |^\}$|^\(Use `node /.test(this.#previous)) {
      this.#certain = { number, text: detach(text) };
    }
  }

  #follow(traceback: { exception?: QuotedLine; after: number }, text: string, number: number): void {
    if (text.trim() === '') return;
    if (!traceback.exception) traceback.exception = text.startsWith(' ') ? undefined : { number, text: detach(text) };
    else if (++traceback.after > AFTER_EXCEPTION) this.#traceback = undefined;
  }
}
