/**
 * A runner without a banner opens with marks that any tool may print, so they start no run. Where they come next after
 * its own totals, and then the log ends or the shell speaks, tests were running and were cut off.
 *
 *     2 examples, 0 failures
 *
 *     ...Killed
 */
import type { Parser } from '../../../src/api/index.js';
import { isCommand } from './command.js';
import { isShellSpeaking, type Marked } from './marks.js';

/** Totals that count marks: those of unittest, RSpec and Cucumber. */
const TOTALS = /^(?:Ran )?(?<total>\d{1,9}) (?:test|example|step)s?\b/;

export class Sequel {
  readonly #command: RegExp | undefined;
  /** `output`: other text has followed the marks, be it a test's or the totals that open a run of their own. */
  #state: 'awaited' | 'marks' | 'output' | 'cut' | 'none' = 'awaited';
  #marksSinceCut = 0;

  /** Marks may also follow the echo of `command`, at any distance from the totals. */
  constructor(command?: RegExp) {
    this.#command = command;
  }

  /** A line after the totals that is not the finished run's. */
  see({ count, rest }: Marked): void {
    if (this.#state === 'cut') this.#afterCut(count, rest);
    else if (this.#state !== 'none') this.#follow(count, rest);
    if (this.#state === 'none' && this.#command && isCommand(rest, this.#command)) this.#state = 'awaited';
  }

  /** What comes is not laid out as the runner's start. */
  dismiss(): void {
    if (this.#state === 'awaited') this.#state = 'none';
  }

  /** For `endRun`. */
  settle(parser: Parser): void {
    if (this.#state === 'marks' || this.#state === 'cut') parser.markIncomplete('tests after the totals were cut off');
  }

  #follow(count: number, rest: string): void {
    if (isShellSpeaking(rest)) this.#state = count > 0 || this.#state === 'marks' ? 'cut' : 'none';
    else if (count > 0) this.#state = rest === '' ? 'marks' : 'output';
    else if (rest !== '') this.#state = this.#state === 'awaited' ? 'none' : 'output';
  }

  /** A test may run a shell of its own. Its run then goes on, to totals that count the marks before that too. */
  #afterCut(count: number, rest: string): void {
    this.#marksSinceCut += count;
    const total = Number(TOTALS.exec(rest)?.groups?.total ?? 0);
    if (this.#marksSinceCut > 0 && this.#marksSinceCut < total) this.#state = 'none';
  }
}
