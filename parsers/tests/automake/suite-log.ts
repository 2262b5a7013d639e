/**
 * The sections of test-suite.log, which `VERBOSE=1` or a CI script prints: the output of each test that did not pass.
 *
 *     FAIL: door
 *     ==========
 *
 *     door.c:12: hinge is loose
 *     FAIL door.sh (exit status: 1)
 */
import type { Case } from '../../../src/api/index.js';
import { NativeOutput } from '../../support/runners/native-output.js';
import { parseResult } from './results.js';

const EXIT = /^(?:X?PASS|X?FAIL|SKIP|ERROR) \S{1,1000} \((?<reason>exit status: \d{1,3})\)$/;

export class SuiteLog {
  readonly #failuresOf: (heading: Case) => readonly Case[];
  #section: { cases: readonly Case[]; output: NativeOutput } | undefined;
  /** A result line is a heading only if the next line underlines it. */
  #held: string | undefined;

  constructor(failuresOf: (heading: Case) => readonly Case[]) {
    this.#failuresOf = failuresOf;
  }

  /** Whether the line belongs to a section. */
  take(line: string): boolean {
    const held = this.#held;
    this.#held = undefined;
    const heading = held && line === '='.repeat(held.length) ? parseResult(held) : undefined;
    if (heading) {
      this.endSection();
      this.#section = { cases: this.#failuresOf(heading.one), output: new NativeOutput() };
      return true;
    }
    if (held) this.#section?.output.add(held);
    const reason = EXIT.exec(line)?.groups?.reason;
    if (parseResult(line)) this.#held = line;
    else if (!this.#section) return false;
    else if (reason) this.endSection(reason);
    else if (!/^={76}$/.test(line)) this.#section.output.add(line);
    return true;
  }

  endSection(reason?: string): void {
    const section = this.#section;
    if (this.#held) section?.output.add(this.#held);
    for (const one of section?.cases ?? []) Object.assign(one, section?.output.evidence(one.message ?? reason));
    this.#section = this.#held = undefined;
  }
}
