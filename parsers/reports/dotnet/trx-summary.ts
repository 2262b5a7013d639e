/**
 * A TRX file's `ResultSummary`. After a crash of the test host every result says Passed, and only this tells.
 *
 *     <ResultSummary outcome="Failed">
 *       <Counters total="1" executed="1" passed="1" failed="0" error="0"/>
 *       <RunInfos><RunInfo outcome="Error"><Text>The active test run was aborted. Reason: …</Text></RunInfo></RunInfos>
 */
import type { Parser } from '../../../src/api/index.js';
import { type Attributes, type Branch, countOf, each, type Visitor } from '../../support/document/xml.js';
import type { Listing } from './listing.js';

const FAILED = /^(?:Failed|Error)$/;
const FINISHED = /^(?:Failed|Error|Completed|Passed|Warning|Inconclusive|NotExecuted|NotRunnable)$/;

const ABORTED = /^The active test run was aborted|[Tt]est ?host process|^Aborting test run|^Test run (?:was )?cancel/;
/** xUnit.net's adapter repeats each failure and skip here, and the Testing Platform its exit code for failed tests. */
const ECHO = /^\[xUnit\.net .{0,8000} \[(?:FAIL|SKIP)\]$|^Exit code indicates failure: '2'/;

export class TrxSummary {
  readonly #parser: Parser;
  readonly #listing: Listing;
  #outcome: string | undefined;
  #counters: Attributes = {};

  constructor(parser: Parser, listing: Listing) {
    this.#parser = parser;
    this.#listing = listing;
  }

  read({ outcome = 'Error' }: Attributes): Branch {
    this.#outcome = outcome;
    return {
      child: (name, given): Visitor => {
        if (name === 'Counters') this.#counters = given;
        if (name !== 'RunInfos') return undefined;
        return each('RunInfo', (info) =>
          each('Text', () => (text) => this.#info(info.outcome ?? 'Error', text.trim())),
        );
      },
    };
  }

  /** Call it at the end of the document, since the summary may stand before the results. */
  judge(): void {
    const outcome = this.#outcome;
    const counters = this.#counters;
    const failures = countOf(counters, 'failed', 'error', 'timeout', 'aborted');
    this.#listing.check({ tests: countOf(counters, 'total'), failures });
    if (outcome === undefined) this.#parser.markIncomplete('the file has no ResultSummary');
    else if (!FINISHED.test(outcome)) this.#parser.markIncomplete(`the run's outcome is ${outcome}`);
    else if (FAILED.test(outcome) && this.#listing.failures === 0) {
      this.#parser.markFailed(`the run's outcome is ${outcome}`);
    }
  }

  /** An adapter may log an error in a run that succeeds. */
  #info(level: string, text: string): void {
    if (ECHO.test(text) || /^(?:Passed|Completed)$/.test(level)) return;
    const [message = ''] = text.split(/\r?\n/, 1);
    const extras = { details: message === text ? undefined : text };
    const isAbort = level !== 'Warning' && ABORTED.test(message);
    if (isAbort) this.#parser.markIncomplete('the test run was aborted');
    if (isAbort || (level !== 'Warning' && FAILED.test(this.#outcome ?? ''))) this.#listing.addError(message, extras);
    else this.#parser.addWarning(message, extras);
  }
}
