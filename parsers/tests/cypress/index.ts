/**
 * `cypress run`. The closing table rules; in a log that is cut before it, the box after each spec.
 *
 *       (Run Starting)
 *       Running:  till.cy.js                                  (1 of 2)
 *       (Results)
 *       │ Passing:      1 │
 *       (Run Finished)
 *            Spec                        Tests  Passing  Failing  Pending  Skipped
 *         ✖  1 of 2 failed (50%)  00:07      5        3        1        1        -
 */
import { END_OF_RECORD, type LineResult, Parser, UNCLAIMED } from '../../../src/api/index.js';
import { Interruption } from '../../support/runners/interruption.js';
import { parseDuration } from '../../support/text/duration.js';
import { CypressSpec } from './spec.js';

const STARTING = /^ {0,2}\(Run Starting\)$/;
const RESULTS = /^ {2}\(Results\)$/;
const FINISHED = /^ {2}\(Run Finished\)$/;
const NO_START =
  /^(?:Can't run because no spec files were found|Cypress failed to (?:start|verify that your server is running))\.$/;
const RUNNING = /^ {2}Running: {1,2}(?<file>\S{1,500}(?: \S{1,200}){0,9}) {1,200}\(\d{1,9} of \d{1,9}\)/;
const BOX_ROW = /^ {2}│ (?<key>Cypress|Passing|Failing|Pending|Skipped): {1,40}(?<value>\d[\d.]{0,20}) /;
const LAST_ROW =
  /^ {2,8}(?:\S {1,2})?(?:All specs passed!|(?<verdict>\d{1,9} of \d{1,9} failed) \(\d{1,3}%\)) {1,200}(?<time>[\d:ms]{2,12})(?<cells>(?: {1,20}(?:\d{1,9}|-)){5}) {0,9}$/;

export class CypressParser extends Parser {
  static override format = 'cypress';
  static override description = 'Cypress 3 and later, with the Mocha runs inside it';
  static override endMarker = 'the closing table';
  static override detect = [STARTING, RESULTS, FINISHED, NO_START];

  readonly #interruption = new Interruption();
  /** `headless`: the log has lost its start, so Mocha's own runs count the tests, and this one only judges. */
  #state: 'before' | 'headless' | 'running' | 'finished' = 'before';
  #spec: CypressSpec | undefined;
  #box: Record<string, number> | undefined;

  parseLine(line: string): LineResult {
    if (this.#state === 'before') {
      this.#state = RESULTS.test(line) || FINISHED.test(line) ? 'headless' : 'running';
      if (!NO_START.test(line)) return;
      this.addError(line);
      return END_OF_RECORD;
    }
    if (STARTING.test(line) && (!this.#spec || this.#interruption.isOpen)) return UNCLAIMED;
    const last = this.#state === 'running' ? undefined : LAST_ROW.exec(line)?.groups;
    if (last) return this.#finish(last);
    const file = RUNNING.exec(line)?.groups?.file;
    if (this.#state === 'headless') {
      if (!file) return this.#interruption.other(line);
      this.discard();
      return END_OF_RECORD;
    }
    const { key, value } = BOX_ROW.exec(line)?.groups ?? {};
    if (file || FINISHED.test(line)) {
      this.#spec?.end();
      this.#spec = file ? new CypressSpec(this, file.replace(/\.\.\.$/, '')) : undefined;
      this.#box = undefined;
      if (!file) this.#state = 'finished';
    } else if (key && value) this.#takeBoxRow(key, value);
    else if (RESULTS.test(line)) this.#box = {};
    else if (this.#box || !this.#spec?.take(line)) return this.#interruption.other(line);
    this.#interruption.resume();
  }

  override endRun(): void {
    this.#spec?.end();
  }

  #takeBoxRow(key: string, value: string): void {
    if (key === 'Cypress') this.setProperty('version', value);
    if (this.#box) this.#box[key] = Number(value);
    if (!this.#box || key !== 'Skipped') return;
    const { Passing = 0, Failing = 0, Pending = 0, Skipped = 0 } = this.#box;
    this.#spec?.end(Failing);
    this.#spec = this.#box = undefined;
    this.addTotals({ passed: Passing, failed: Failing, skipped: Pending + Skipped });
    this.startSection();
  }

  #finish({ verdict, time, cells = '' }: Record<string, string | undefined>): LineResult {
    const [, passed = 0, failed = 0, pending = 0, skipped = 0] = cells
      .trim()
      .split(/ +/)
      .map((cell) => Number(cell) || 0);
    if (verdict && !this.stepHasFailed) this.markFailed(`of the specs, ${verdict}`);
    if (this.#state === 'headless') {
      this.discard();
      return END_OF_RECORD;
    }
    // Whatever no box has told of, as when a part of the log is missing.
    this.startSection();
    const lacking = (total: number, counted: number): number => Math.max(0, total - counted);
    this.addTotals({
      passed: lacking(passed, this.numPassed),
      failed: lacking(failed, this.numFailed),
      skipped: lacking(pending + skipped, this.numSkipped),
    });
    this.addDuration(parseDuration(time) ?? Number.NaN);
    return END_OF_RECORD;
  }
}
