/**
 * Calls of `process.exit`. One that a test makes ends Jest without totals, so those before or after it are another
 * run's. One that a finished test has left to a timer ends only a worker, or a Jest that has said all.
 *
 *       ●  process.exit called with "0"
 *
 *           at Object.exit (src/cli.js:9:11)
 *           at Object.main (src/cli.test.js:4:3)
 */
import { ownFrame } from '../../support/runners/js-stack.js';

const TEST_NAME = /\.(?:test|spec)\.[cm]?[jt]sx?$/;
/** Jest calls a test, a hook and a file as methods of an object. A callback has another receiver, or none. */
const CALLED_BY_JEST = /^ {1,20}at (?:async )?Object\./;

const baseName = (path: string): string => path.split(/[\\/ ]/).at(-1) ?? '';

export class Exits {
  /** The outermost frame so far of the call that is being read. */
  #call: { frame?: string } | undefined;
  #wasInTest = false;
  readonly #testFiles = new Set<string>();

  open(): void {
    this.#call = {};
  }

  add(line: string): void {
    if (this.#call && ownFrame(line)) this.#call.frame = line;
  }

  close(): void {
    const frame = this.#call?.frame;
    this.#call = undefined;
    if (!frame) return;
    const file = ownFrame(frame)?.file ?? '';
    const hasTestName = TEST_NAME.test(file);
    if (hasTestName) this.#testFiles.add(baseName(file));
    this.#wasInTest ||= CALLED_BY_JEST.test(frame) && (hasTestName || file.includes('__tests__'));
  }

  /** Whether a stack shows a test at work, or a test file that is not among those that finished. */
  endedTest(finished: ReadonlySet<string>): boolean {
    if (this.#wasInTest) return true;
    if (this.#testFiles.size === 0 || finished.size === 0) return false;
    // A stack's paths start at its project's root, which need not be the run's.
    const names = new Set([...finished].map(baseName));
    return [...this.#testFiles].some((name) => !names.has(name));
  }
}
