/**
 * The scenarios that did not pass, as each Cucumber lists them before its totals.
 *
 *     Failures:                                               cucumber-js
 *     1) Scenario: Return late (attempt 2) # returns.feature:4
 *        ✖ Then 3 are left # steps.js:4
 *            Error: 2 are left, not 3
 *     Failed scenarios:                                       cucumber-js 13
 *       1) Return late, after 2 attempts # returns.feature:4
 *     Failing Scenarios:                                      Ruby
 *     cucumber returns.feature:4 # Scenario: Return late
 *     Failed scenarios:                                       the JVM
 *     classpath:returns.feature:4 # Return late
 */
import type { Case, Parser, Status } from '../../../src/api/index.js';
import { FailureText } from '../../support/runners/failure-text.js';
import { type Ending, MAX_HELD } from '../../support/runners/js/ending.js';
import { isStackFrame, ownFrame } from '../../support/runners/js-stack.js';
import { parseLocation } from '../../support/text/location.js';

const PLACE = String.raw`(?<place>\S[^#]{0,500}\.feature(?:\.md)?:\d{1,9})`;
export const NUMBERED = new RegExp(String.raw`^(?:\d{1,9}\) Scenario:| {2}\d{1,9}\)) (?<name>.{0,1000}) # ${PLACE}$`);
export const TITLE =
  /^(?:(?<word>Fail|Flaky|Pending|Undefined|Ambiguous|Warnings)(?:ures|(?:ed|ing)? [Ss]cenarios)?|Failed hooks):$/;

const PLACE_FIRST = new RegExp(`^${PLACE}(?: ?# (?:Scenario(?: Outline)?: )?(?<name>.*))?$`);
const RERUN = /^cucumber (?:-p \S{1,100} ){0,9}/;
const HOOK = /^ {2}\d{1,9}\) (?<name>[^#]{1,200}) # (?<place>\S{1,500})$/;
const ATTEMPT = /(?: \(attempt (?<attempt>\d{1,4})(?<retried>, retried)?\)|, after (?<attempts>\d{1,4}) attempts)$/;
const STOPPED = /^[✖×?] /;
/** What stands under a step, other than its table or its text. */
const REMARK = /^ {4}[^\s|"]/;
const UNFINISHED = /^(?:Undefined(?=\. Implement)|Pending$)/;

/** What is said under the step that stopped the scenario. Version 13 shows no other step. */
function summarise(details: string): string | undefined {
  const lines = details.split('\n');
  const step = Math.max(
    0,
    lines.findIndex((line) => STOPPED.test(line)),
  );
  return lines.find((line, at) => at > step && REMARK.test(line) && !isStackFrame(line))?.trim();
}

export class ScenarioLists {
  readonly #ending: Ending;
  readonly #text: FailureText;
  readonly #byPlace = new Map<string, Case>();
  #word: string | undefined;

  constructor(parser: Parser, ending: Ending) {
    this.#ending = ending;
    this.#text = new FailureText(parser, { locate: ownFrame, summarise });
  }

  /** Whether the line belongs to a list. */
  take(line: string): boolean {
    const title = TITLE.exec(line);
    const entry = this.#word ? (NUMBERED.exec(line) ?? PLACE_FIRST.exec(line.replace(RERUN, '')))?.groups : undefined;
    const hook = this.#word === 'Hooks' ? HOOK.exec(line)?.groups : undefined;
    const isText = this.#text.isOpen && (line === '' || line.startsWith(' '));
    if (title || entry || hook || !isText) this.#text.close();
    if (title) this.#word = title.groups?.word ?? 'Hooks';
    else if (hook) this.#text.openProblem('error', hook.name ?? '', parseLocation(hook.place ?? ''));
    else if (entry) this.#open(entry.name || (entry.place ?? ''), entry.place ?? '');
    else if (isText) this.#text.add(line);
    else return false;
    return true;
  }

  end(): void {
    this.#text.close();
    for (const one of this.#byPlace.values()) {
      const word = one.status === 'failed' ? UNFINISHED.exec(one.message ?? '')?.[0] : undefined;
      if (word) Object.assign(one, { status: 'skipped', rawStatus: word.toLowerCase() });
    }
  }

  #open(title: string, place: string): void {
    const tail = ATTEMPT.exec(title);
    const { attempt, retried } = tail?.groups ?? {};
    const known = this.#byPlace.get(place);
    // Attempts that were retried come last. A scenario that is listed for them alone has passed in the end.
    if (known && retried && known.status === 'passed') known.retries = Number(attempt);
    if (known) this.#text.open();
    else this.#text.openCase(this.#hold(title.slice(0, tail?.index), place, tail?.groups ?? {}));
  }

  #hold(name: string, place: string, { attempt, retried, attempts }: Record<string, string | undefined>): Case {
    const isFlaky = retried !== undefined || this.#word === 'Flaky';
    const isUnfinished = this.#word === 'Pending' || this.#word === 'Undefined';
    const status: Status = isFlaky ? 'passed' : isUnfinished ? 'skipped' : 'failed';
    const retries = isFlaky ? Number(attempt ?? 1) : Number(attempt ?? attempts) - 1 || undefined;
    const location = parseLocation(place);
    const rawStatus = isUnfinished ? this.#word?.toLowerCase() : undefined;
    const one = this.#ending.hold({ name, suite: location?.file, status, rawStatus, retries, location });
    if (this.#byPlace.size < MAX_HELD) this.#byPlace.set(place, one);
    return one;
  }
}
