/**
 * One `testcase`.
 *
 *     <testcase classname="shop.CartTest" name="addsTax" time="0.012">
 *       <failure message="expected 107" type="AssertionError">at shop.CartTest.addsTax(CartTest.java:31)</failure>
 *       <rerunFailure message="expected 107">…</rerunFailure>
 *     </testcase>
 */
import type { Case, Status } from '../../../src/api/index.js';
import { type Attributes, MAX_TEXT, numberOf, type Visitor } from '../../support/document/xml.js';

const OUTCOMES = new Map<string, Status>([
  ['failure', 'failed'],
  ['error', 'broken'],
  ['skipped', 'skipped'],
]);

/** The `status` and `result` attributes of gtest, ctest, Bazel and others. */
const WORDS = new Map<string, Status>([
  ['fail', 'failed'],
  ['failed', 'failed'],
  ['failure', 'failed'],
  ['error', 'broken'],
  ['timeout', 'broken'],
  ['interrupted', 'broken'],
  ['notrun', 'skipped'],
  ['disabled', 'skipped'],
  ['skipped', 'skipped'],
  ['suppressed', 'skipped'],
  ['pending', 'skipped'],
]);

/** Surefire's and Gradle's earlier attempts. */
const RERUN = /^(?:flaky|rerun)(?:Failure|Error)$/;
/** ctest writes these as skipped, and counts them as failed. */
const CTEST_NOT_RUN = /^(?:Unable to find executable|Required Files Missing|Fixture dependency failed)$/;
/** PHPUnit starts a failure's text with the name of its test. */
const PHP_METHOD = /^[\w\\]+::\w+(?:$| with data set )/;
/** Surefire groups thousands, and some tools follow the locale. */
const GROUPED = /^\d{1,3}(?:,\d{3})+\.\d+$/;

export function millisecondsOf(time: string | undefined): number | undefined {
  const seconds = numberOf(time && (GROUPED.test(time) ? time.replaceAll(',', '') : time.replace(',', '.')));
  return seconds === undefined ? undefined : seconds * 1000;
}

/** The message and details of a `failure`, `error` or `skipped`. Many tools give only one of the two. */
export function evidenceOf({ message, type }: Attributes, text: string): { message?: string; details?: string } {
  const details = text.trim();
  const [first = '', second] = details.split('\n', 2);
  const gist = message?.trim() || ((PHP_METHOD.test(first) && second) || first).trim() || type;
  return { message: gist, details: details === gist ? undefined : details };
}

interface Outcome {
  status: Status;
  type?: string;
  message?: string;
  details?: string;
}

/** Where a case stands. */
export interface Setting {
  /** The names of the suites around it. */
  path: string;
  /** pytest counts lines from 0, and leaves out the name of a test that was interrupted. */
  isPytest: boolean;
}

export class JunitCase {
  /** Its failures, errors and failed attempts, each of which a suite's totals may count. */
  failures = 0;

  readonly #attributes: Attributes;
  #outcome: Outcome | undefined;
  #output = '';
  #retries = 0;

  constructor(attributes: Attributes) {
    this.#attributes = attributes;
  }

  child(name: string, attributes: Attributes): Visitor {
    const status = OUTCOMES.get(name);
    const isRerun = RERUN.test(name);
    if (isRerun) this.#retries++;
    if (isRerun || (status && status !== 'skipped')) this.failures++;
    if (status) return (text) => this.#add({ status, type: attributes.type, ...evidenceOf(attributes, text) });
    if (name !== 'system-out' && name !== 'system-err') return undefined;
    return (text) => {
      if (this.#output.length < MAX_TEXT) this.#output = [this.#output, text.trim()].filter(Boolean).join('\n');
    };
  }

  /** Nothing for a test that did not end: the document breaks off in it, or the run did. */
  toCase({ path, isPytest }: Setting, whole: boolean): Case | undefined {
    const { name, classname, time, file, line, incomplete } = this.#attributes;
    const outcome = this.#outcome ?? this.#outcomeByWord();
    if (!outcome && (!whole || incomplete === 'true' || (isPytest && name === undefined))) return undefined;
    const status = this.#statusOf(outcome);
    const hasFailed = status === 'failed' || status === 'broken';
    // Node's runner calls every class 'test', and others repeat the name there.
    const isClass = classname && classname !== name && classname !== 'test';
    return {
      name: name || classname || '',
      suite: isClass && name ? classname : path,
      status,
      rawStatus: outcome?.type === 'pytest.xfail' ? 'xfail' : outcome?.type === 'todo' ? 'todo' : undefined,
      durationMs: millisecondsOf(time),
      retries: this.#retries,
      message: outcome?.message,
      details: outcome?.details || (hasFailed ? this.#output : undefined),
      location: file ? { file, line: line ? Number(line) + (isPytest ? 1 : 0) : undefined } : undefined,
    };
  }

  #statusOf(outcome: Outcome | undefined): Status {
    if (outcome?.status !== 'skipped') return outcome?.status ?? 'passed';
    if (outcome.type === 'inconclusive') return 'inconclusive';
    return this.#attributes.status === 'notrun' && CTEST_NOT_RUN.test(outcome.message ?? '') ? 'broken' : 'skipped';
  }

  #outcomeByWord(): Outcome | undefined {
    const { status: word = '', result = '', ignored } = this.#attributes;
    if (ignored === 'true') return { status: 'skipped' };
    const status = WORDS.get(word.toLowerCase()) ?? WORDS.get(result.toLowerCase());
    return status && { status };
  }

  /** A failure outranks a skip, unless the test was expected to fail. Later failures add to the first one's details. */
  #add(outcome: Outcome): void {
    const first = this.#outcome;
    if (!first || (first.status === 'skipped' && first.type !== 'todo')) this.#outcome = outcome;
    else if (outcome.status !== 'skipped' && (first.details?.length ?? 0) < MAX_TEXT) {
      first.details = [first.details ?? first.message, outcome.details ?? outcome.message].filter(Boolean).join('\n\n');
    }
  }
}
