/**
 * Why scenarios failed, from whichever formatter told it. Only the closing lists say which did fail.
 *
 *       Scenario: Counts crates  # features/shelf.feature:5                      pretty
 *         Then it holds 3        # features/steps/shelf.py:18
 *           Assertion Failed: found 2 crates
 *
 *       Scenario: Counts crates                                                  plain
 *         Then it holds 3 ... failed in 0.000s
 *     Assertion Failed: found 2 crates
 *
 *     FAILURE in step 'it holds 3':                                              progress2
 *       Scenario: Counts crates
 *     Assertion Failed: found 2 crates
 */
import type { Case, Parser, Status } from '../../../src/api/index.js';
import { indentOf } from '../../support/runners/outline.js';
import { PythonFailure } from '../../support/runners/python-failure.js';
import { parseLocation } from '../../support/text/location.js';

/** Keywords may be in any language where a place follows. */
const PLACED = /^(?<indent> {0,4})\S[^:]{0,40}: (?<name>.{0,1000}) # (?<place>[^#]{1,500}\.feature:\d{1,9})$/;
const PLAIN = /^(?<indent> {0,4})(?<keyword>Feature|Scenario(?: Outline| Template)?|Example): (?<name>.+)/;
const PROGRESS3 = /^ {2}(?<name>\S.{0,1000}) {2}[.SU_]{0,500}[FE]$/;
export const PRETTY_STEP = /^ {4,6}(?<step>\S.{0,1000}) # (?<code>\S{1,500}\.py:\d{1,9}|None)(?: [\d.]{1,15}s)?$/;
export const PLAIN_STEP = /^ {4,6}(?<step>\S.{0,1000}) \.\.\. (?<word>[a-z_]{5,12}) in \d{1,9}\.\d{3}s$/;
const IN_STEP = /^(?:FAILURE|ERROR) in step '/;
const CAUSE = /^(?: {6}| {8})?(?:Assertion Failed: |ASSERT FAILED: |ABORTED: |Traceback \(most recent call last\):$)/;
const CAPTURED = /^ {0,8}(?:Captured (?:std|logging)|CAPTURED )/;
const TEXT_ENDS = /^(?:-{80}$| {0,4}@\S|HOOK-ERROR in )/;
const RETRY = /^AUTO-RETRY SCENARIO (?:\(attempt \d|(?<word>PASSED|FAILED) \(after (?<attempts>\d{1,9}) )/;

/** As many as a run keeps open to change. */
const MAX_SUSPECTS = 10_000;

interface Suspect {
  one: Case;
  failure?: PythonFailure;
}

export function isFeature(line: string): boolean {
  return (PLACED.exec(line) ?? PLAIN.exec(line))?.groups?.indent === '';
}

export class Scenarios {
  readonly #parser: Parser;
  /** By their place, or by their name where the formatter gives none. */
  readonly #suspects = new Map<string, Suspect>();
  #current: { key: string; one: Case } | undefined;
  #text: { failure: PythonFailure; margin: number } | undefined;
  /** Whether a cause in the first column is the formatter's, and not what a step logged. */
  #expectsCause = false;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  /** Whether the line was a formatter's own. */
  take(line: string): boolean {
    if (this.#takeTitle(line) || this.#takeStep(line) || this.#takeRetry(line)) {
      this.#text = undefined;
      return true;
    }
    if (TEXT_ENDS.test(line)) this.#text = undefined;
    else if (!this.#text && CAUSE.test(line) && (this.#expectsCause || line.startsWith(' '))) {
      this.#text = { failure: new PythonFailure(), margin: indentOf(line) };
      this.#expectsCause = false;
      this.#suspect(this.#text.failure);
    }
    if (CAPTURED.test(line)) this.#text?.failure.beginOutput();
    this.#text?.failure.add(line.slice(Math.min(this.#text.margin, Math.max(0, indentOf(line)))));
    return false;
  }

  /** A short cut for the pretty format's causes, which saves half of a long failure's time. */
  takeIndentedText(line: string): boolean {
    const text = this.#text;
    if (!text?.margin || indentOf(line) < text.margin || CAPTURED.test(line)) return false;
    text.failure.add(line.slice(text.margin));
    return true;
  }

  /** An entry of a closing list. */
  confirm(place: string, name: string, status: Status): void {
    const key = this.#suspects.has(place) ? place : name;
    const { one, failure } = this.#suspects.get(key) ?? {};
    const location = parseLocation(place);
    this.#suspects.delete(key);
    this.#text = undefined;
    this.#record({ one: { ...one, name, suite: location?.file, status, location }, failure });
  }

  /** For a log that ends before the lists. */
  confirmAll(): void {
    for (const suspect of this.#suspects.values()) if (suspect.failure) this.#record(suspect);
  }

  #record({ one, failure }: Suspect): void {
    const evidence = failure?.evidence;
    this.#parser.addCase({ ...one, ...evidence, location: evidence?.location ?? one.location });
  }

  #suspect(failure?: PythonFailure): void {
    if (!this.#current || this.#suspects.size >= MAX_SUSPECTS) return;
    this.#suspects.set(this.#current.key, { one: this.#current.one, failure });
  }

  #takeTitle(line: string): boolean {
    const { name, place = '' } = (PLACED.exec(line) ?? PLAIN.exec(line) ?? PROGRESS3.exec(line))?.groups ?? {};
    if (name === undefined) return false;
    const location = parseLocation(place);
    const one: Case = { name: name.trim(), suite: location?.file, status: 'failed', location };
    this.#current = { key: place || one.name, one: { ...one, logLine: this.#parser.lineNumber } };
    return true;
  }

  #takeStep(line: string): boolean {
    const { step, code, word } = (PRETTY_STEP.exec(line) ?? PLAIN_STEP.exec(line))?.groups ?? {};
    if (!step && !IN_STEP.test(line)) return false;
    this.#expectsCause = !step || word === 'failed' || word === 'error';
    const current = this.#current;
    if (current && (code === 'None' || word === 'undefined') && !this.#suspects.has(current.key)) {
      current.one.message = `${step?.trim()}: the step is undefined${word ? '' : ', or was not run'}`;
      this.#suspect();
    }
    return true;
  }

  #takeRetry(line: string): boolean {
    const retry = RETRY.exec(line);
    const { word, attempts } = retry?.groups ?? {};
    const key = this.#current?.key ?? '';
    const suspect = word ? this.#suspects.get(key) : undefined;
    if (suspect) suspect.one.retries = Number(attempts) - 1;
    if (suspect && word === 'PASSED') {
      this.#record({ ...suspect, one: { ...suspect.one, status: 'passed' } });
      this.#suspects.delete(key);
    }
    return retry !== null;
  }
}
