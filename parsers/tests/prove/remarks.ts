/**
 * What a script writes beside its TAP. That is mostly stderr, so it may come long before the tests that it is about,
 * and before the script's own name.
 *
 *     #   Failed test 'is due in three weeks'
 *     #   at t/lend.t line 3.
 *     #          got: '14'
 *     index is locked at t/lend.t line 9.
 */
import { type Case, type Location, TextBlock } from '../../../src/api/index.js';
import { Evidence } from '../../support/tap/evidence.js';
import { locationOf, perlLocation } from '../../support/text/location.js';

/** Test::More and Test2, pgTAP, and Test.pm. */
const FAILED_TEST = /^# {1,9}Failed test\b(?: '(?<quoted>.*)'$| \d{1,9}: "(?<pgtap>.*)"$)?/;
const OLD_PLACE = /(?:\bin |\()(?<file>[^\s(]{1,1000}) at line (?<line>\d{1,9})/;
const PSQL_ERROR = /^psql:(?<file>[^:]{1,1000}):(?<line>\d{1,9}): ERROR/;
/** Comments that are about something else. */
const NEW_TOPIC = /^# (?:Looks like |Subtest\b|testing ?: |Tests were run but| {0,9}Failed \(TODO\))/;
/** Spares the lines of an account the two patterns that would end it. */
const MAY_BE_TOPIC = /^# {1,10}[FLSTt]/;
/** As `placeOf`, in a fraction of its time. */
const HAS_PLACE = /\bat \S{1,1000} line \d{1,9}\b|^psql:[^:]{1,1000}:\d{1,9}: ERROR/;
const CONSEQUENCE = /^(?:BEGIN failed--|Compilation failed in require|\s)/;
/** A blank line, a comment, or psql's quote of a statement. */
const FILLER = /^(?:$|#(?: |$)|LINE \d)/;
const UNNAMED = /^test \d+$/;
/** Failed tests of one script that are explained. */
export const MAX_FAILURES = 1000;

interface Failure {
  name: string | undefined;
  evidence: Evidence;
  place: Location | undefined;
}

/** Whether a line may be one that a script has written to stderr. */
export function isRemark(line: string): boolean {
  const text = line.trimStart();
  return text !== line || FILLER.test(text) || placeOf(line) !== undefined;
}

function placeOf(line: string): Location | undefined {
  return perlLocation(line) ?? locationOf(PSQL_ERROR.exec(line)?.groups);
}

export class Remarks {
  readonly #text = new TextBlock();
  readonly #failures: Failure[] = [];
  #inFailure = false;
  /** None past the limit. */
  #open: Failure | undefined;
  /** The last message with a place, which is the cause of death if the script died. */
  #lastWords: string | undefined;

  get tellOfFailure(): boolean {
    return this.#failures.length > 0;
  }

  /** Takes the line if it belongs to the account of a failed test. */
  takeFailure(line: string): boolean {
    const text = line.trim();
    if (text[0] !== '#') this.#inFailure = false;
    else if (MAY_BE_TOPIC.test(text)) this.#takeTopic(text);
    if (!this.#inFailure) return false;
    const open = this.#open;
    open?.evidence.addComment(text.slice(2));
    if (open && !open.place && text.includes(' at line ')) open.place = locationOf(OLD_PLACE.exec(text)?.groups);
    this.#text.add(line);
    return true;
  }

  add(line: string): void {
    this.#text.add(line);
    if (line[0] !== '#' && HAS_PLACE.test(line) && !CONSEQUENCE.test(line)) this.#lastWords = line;
  }

  #takeTopic(text: string): void {
    if (!FAILED_TEST.test(text)) {
      this.#inFailure &&= !NEW_TOPIC.test(text);
      return;
    }
    this.#inFailure = true;
    this.#open = undefined;
    if (this.#failures.length >= MAX_FAILURES) return;
    const { quoted, pgtap } = FAILED_TEST.exec(text)?.groups ?? {};
    this.#open = { name: quoted ?? pgtap, evidence: new Evidence(), place: undefined };
    this.#failures.push(this.#open);
  }

  /** Gives a failed test the account that has its name. */
  explainTest(test: Case): void {
    const at = this.#failures.findIndex(({ name }) => (name ? name === test.name : UNNAMED.test(test.name)));
    const [failure] = at < 0 ? [] : this.#failures.splice(at, 1);
    if (!failure) return;
    const { details } = test;
    failure.evidence.applyTo(test);
    test.location ??= failure.place;
    if (details) test.details = `${details}\n${test.details}`;
  }

  /** Gives a failed script all that it wrote, headed by its first failure or its last words. */
  explainScript(script: Case): void {
    const [first] = this.#failures;
    if (first) {
      const test: Case = { name: '', status: 'failed' };
      first.evidence.applyTo(test);
      script.message = [first.name, test.message].filter(Boolean).join('\n') || script.message;
      script.location = test.location ?? first.place;
    } else if (this.#lastWords) {
      script.message = this.#lastWords;
      script.location = placeOf(this.#lastWords);
    }
    script.details = this.#text.text;
  }
}
