/** The failed tests and errors that parsers have recorded, one for each cause. */

import { likenessOf } from '../model/likeness.js';
import type { Step } from '../model/step.js';
import { titleOf } from '../model/title.js';
import type { Case, Diagnostic, RunKind } from '../model/types.js';
import { quoteFailure } from './quote.js';
import { kindOfCase, kindOfError, TELLING_CHARS } from './records.js';
import type { Cause, CauseKind } from './types.js';
import type { Window } from './window.js';

/** Different causes that are kept of one step, and of one log. No answer has room for more. */
const MAX_OF_STEP = 60;
const MAX_OF_LOG = 600;

export interface Known extends Pick<Cause, 'summary' | 'count' | 'location' | 'lines'> {
  step: Step;
  likeness: string;
  /** The run that recorded it, by the number that events give it. */
  run: number;
  /** Whether the parser knows why, and not only what. */
  hasReason: boolean;
  /** Its kind, given that of its run, which is known only at the run's end. */
  kindIn(run: RunKind | undefined): CauseKind;
}

const firstLines = (text: string): string =>
  text
    .slice(0, TELLING_CHARS)
    .trim()
    .replace(/(?<!\s)[^\S\n]*\n\s*/g, ' ');

export class KnownFailures {
  readonly #bySteps = new Map<Step, Map<string, Known>>();
  #size = 0;

  get all(): Known[] {
    return [...this.#bySteps.values()].flatMap((known) => [...known.values()]);
  }

  addCase(one: Case, run: number, step: Step, window: Window): void {
    const reason = one.message ?? one.details;
    const title = titleOf(one);
    const likeness = reason ? likenessOf(reason) : title;
    if (!this.#isNew(likeness, step)) return;
    const summary = reason ? `${title}: ${firstLines(reason)}` : title;
    const told = reason?.slice(0, TELLING_CHARS);
    const lines = quoteFailure(window, one);
    this.#add({
      step,
      likeness,
      run,
      summary,
      count: 1,
      location: one.location,
      lines,
      hasReason: !!reason,
      kindIn: (kind) => kindOfCase(told, kind),
    });
  }

  addError(one: Diagnostic, run: number, step: Step, window: Window): void {
    const likeness = likenessOf(one.message);
    if (!this.#isNew(likeness, step)) return;
    const error = { ...one, details: one.details?.slice(0, TELLING_CHARS) };
    const lines = quoteFailure(window, one);
    const kindIn = (kind: RunKind | undefined): CauseKind => kindOfError(error, kind, lines[0]?.text);
    const summary = firstLines(one.message);
    this.#add({ step, likeness, run, summary, count: 1, location: one.location, lines, hasReason: true, kindIn });
  }

  /** Counts one that is not. */
  #isNew(likeness: string, step: Step): boolean {
    const ofStep = this.#bySteps.get(step);
    const earlier = ofStep?.get(likeness);
    if (earlier) earlier.count++;
    return !earlier && (ofStep?.size ?? 0) < MAX_OF_STEP && this.#size < MAX_OF_LOG;
  }

  #add(known: Known): void {
    const ofStep = this.#bySteps.get(known.step) ?? new Map<string, Known>();
    this.#bySteps.set(known.step, ofStep.set(known.likeness, known));
    this.#size++;
  }
}
