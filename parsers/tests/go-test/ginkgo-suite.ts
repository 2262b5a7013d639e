/**
 * Under `-v`, a Ginkgo suite prints within the Go test that runs it. The specs are counted, and that test is not.
 *
 *     === RUN   TestOven
 *     Running Suite: Oven Suite - /home/user/oven
 *     FAIL! -- 2 Passed | 1 Failed | 0 Pending | 0 Skipped
 *     --- FAIL: TestOven (0.01s)
 */
import type { Case, Parser, Status } from '../../../src/api/index.js';

export class GinkgoSuite {
  readonly #parser: Parser;
  #isOpen = false;
  /** What the suite's own run has made of it. */
  #status: Status | undefined;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  /** A line that a running test printed. */
  take(line: string): void {
    this.#isOpen ||= line.startsWith('Running Suite: ');
    if (!this.#isOpen || !this.#parser.host(line)) return;
    if (line.startsWith('FAIL!')) this.#status = 'failed';
    else if (line.startsWith('SUCCESS!')) this.#status = 'passed';
  }

  /** A test has ended. Whether its result only repeats the suite's. */
  isRepeatedBy({ status }: Case): boolean {
    if (!this.#isOpen) return false;
    const isRepeated = status === this.#status;
    this.#parser.endHosted();
    this.#isOpen = false;
    this.#status = undefined;
    return isRepeated;
  }
}
