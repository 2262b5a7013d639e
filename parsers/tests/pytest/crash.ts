/**
 * The interpreter's death in the midst of a test, told by faulthandler, pytest-timeout or the shell.
 *
 *     tests/test_cart.py::test_total Fatal Python error: Segmentation fault
 *
 *     Current thread 0x00007f53 (most recent call first):
 *       File "tests/test_cart.py", line 7 in test_total
 */
import { type Location, type Parser, TextBlock } from '../../../src/api/index.js';
import { locationOf } from '../../support/text/location.js';
import { namingOfId } from './node-id.js';

const BY_PYTHON = /Fatal Python error: .{1,200}|Windows fatal exception: .{1,200}|(?<=\+{5} )Timeout(?= \+{5})/;
/** A test may print these of a child process. A kill from outside is left out: it says nothing of the test. */
const BY_SHELL =
  /(?<![^ .FEsx])(?:Segmentation fault|Aborted|Bus error|Illegal instruction|Floating point exception|Abort trap)(?=$|: \d| \(core| {2})/;
/** Spares a test's output those slow searches. */
const MAY_BE_CRASH = /atal |Timeout|fault|Abort|Bus e|Illegal|Floating/;
const TEST_FRAME = /^ {2}File "(?<file>[^"]{1,1000})", line (?<line>\d{1,9}),? in (?<name>test\w{0,500})$/;

export function findCrash(line: string): RegExpExecArray | null {
  return !line.endsWith('%]') && MAY_BE_CRASH.test(line) ? (BY_PYTHON.exec(line) ?? BY_SHELL.exec(line)) : null;
}

export class Crash {
  readonly #message: string;
  readonly #logLine: number;
  /** The node id of the test that was announced. */
  #id: string | undefined;
  readonly #stack = new TextBlock();
  #frame: { name: string; location: Location | undefined } | undefined;

  constructor(message: string, logLine: number, id: string | undefined) {
    this.#message = message;
    this.#logLine = logLine;
    this.#id = id;
  }

  /** A later result has come, so what died was a worker or a test's child. */
  outlived(): Crash | undefined {
    this.#id = undefined;
    return BY_SHELL.exec(this.#message)?.index === 0 ? undefined : this;
  }

  add(line: string): void {
    this.#stack.add(line);
    const groups = this.#frame ? undefined : TEST_FRAME.exec(line)?.groups;
    if (groups?.name) this.#frame = { name: groups.name, location: locationOf(groups) };
  }

  /** Whether a test is to blame. Without `-v`, only the stack names it. */
  record(parser: Parser, isVerbose: boolean): boolean {
    const frame = this.#frame;
    const evidence = { details: this.#stack.text, location: frame?.location, logLine: this.#logLine };
    parser.addError(this.#message, evidence);
    const naming = this.#id ? namingOfId(this.#id) : frame && !isVerbose ? { name: frame.name } : undefined;
    if (naming) parser.addCase({ ...naming, status: 'broken', message: this.#message, ...evidence });
    return naming !== undefined;
  }
}
