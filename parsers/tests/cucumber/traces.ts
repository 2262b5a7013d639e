/**
 * Ruby and the JVM print their exceptions apart from the list of scenarios. A frame in the feature file pairs them.
 *
 *     2 are left, not 3 (RuntimeError)                    java.lang.AssertionError: 2 are left, not 3
 *     ./features/steps.rb:2:in `/^(\d+) are left$/'       ⇥at library.Steps.left(Steps.java:21)
 *     features/returns.feature:6:in `Then 3 are left'     ⇥at ✽.3 are left(classpath:returns.feature:6)
 */
import { type Case, type Location, TextBlock } from '../../../src/api/index.js';
import { firstLine } from '../../support/runners/failure-text.js';
import { ownRubyFrame } from '../../support/runners/ruby-stack.js';
import { locationOf } from '../../support/text/location.js';

const FRAME = /^\S{1,500}:\d{1,9}:in |^at \S.{0,2000}\)$/;
const FEATURE_FRAME = /(?:^|\()(?<file>[^\s(]{1,500}\.feature):(?<line>\d{1,9})(?:\)$|(?::\d{1,9})?:in )/;
export const SCENARIO =
  /^ {0,4}(?:Scenario(?: Outline)?|Example): .{0,1000} # (?<file>\S{1,500}\.feature):(?<line>\d{1,9})$/;
/** A step, a row of a table, the title over the exceptions, or the time after which the JVM prints them. */
const BOUNDARY = / # \S{1,500}(?::\d{1,9}|\))$|^\||^\(::\) |^\d{1,9}m[\d.,]{1,12}s$/;
const NO_FAILURE = /\(Cucumber::(?:Pending|Core::Test::Result::\w{1,20})\)$/m;
/** Each is compared with every failed scenario. */
const MAX_TRACES = 1000;

interface Trace {
  text: TextBlock;
  /** In the feature file: the step, or else its scenario. */
  place: Location | undefined;
  own?: Location;
  hasStep?: boolean;
}

function baseName(place: Location | undefined): string | undefined {
  return place?.file.split(/[\\/:]/).at(-1);
}

export class Traces {
  readonly #traces: Trace[] = [];
  #text = new TextBlock();
  #open: Trace | undefined;
  #scenario: Location | undefined;

  take(line: string): void {
    const text = line.trim();
    if (FRAME.test(text)) this.#takeFrame(text);
    else this.#takeProse(line, text);
  }

  #takeProse(line: string, text: string): void {
    const isBoundary = BOUNDARY.test(text);
    if (this.#open || (isBoundary && !this.#text.isEmpty)) this.#text = new TextBlock();
    this.#open = undefined;
    if (isBoundary) this.#scenario = locationOf(SCENARIO.exec(line)?.groups) ?? this.#scenario;
    else this.#text.add(text);
  }

  /** Each exception goes to the last failed scenario that starts at or before its place. */
  explain(cases: readonly Case[]): void {
    const failed = cases.filter((one) => one.status === 'failed' && !one.details);
    const starts = failed.map((one) => ({ one, file: baseName(one.location), line: one.location?.line ?? 0 }));
    starts.sort((a, b) => a.line - b.line);
    for (const { text, place, own } of this.#traces) {
      const [file, line, details] = [baseName(place), place?.line ?? -1, text.text];
      const { one } = starts.findLast((start) => start.file === file && start.line <= line) ?? {};
      if (!one || one.details || NO_FAILURE.test(details)) continue;
      Object.assign(one, { message: firstLine(details), details, location: own ?? place });
    }
  }

  #takeFrame(frame: string): void {
    if (!this.#open) {
      this.#open = { text: this.#text, place: this.#scenario };
      if (this.#traces.length < MAX_TRACES) this.#traces.push(this.#open);
    }
    this.#text.add(frame);
    const step = locationOf(FEATURE_FRAME.exec(frame)?.groups);
    if (!step) this.#open.own ??= ownRubyFrame(frame);
    // A step of the background stands before its scenario.
    else if (!this.#open.hasStep && (step.line ?? 0) >= (this.#scenario?.line ?? 0)) this.#open.place = step;
    this.#open.hasStep ||= step !== undefined;
  }
}
