/**
 * The failures of package:test. Flutter prints what a widget test threw before it says that the test failed.
 *
 *     00:01 +1 -1: test/shelf_test.dart: counts crates [E]
 *       Expected: <3>
 *         Actual: <2>
 *       test/shelf_test.dart 7:5  main.<fn>
 *     Retry: counts crates
 */
import type { Case, Location, Parser } from '../../../src/api/index.js';
import { Attempts } from '../../support/runners/attempts.js';
import { FailureText } from '../../support/runners/failure-text.js';
import { locationOf, parseLocation } from '../../support/text/location.js';

/** A platform may stand before the path, and a file that is run directly is `.`. */
const TITLE = /^(?<suite>(?:\[[\w ,]{1,40}\] )?(?:\S.{0,500}?\.dart|\.)): (?<name>.+)/;
const FRAME = /^ {0,2}(?<file>(?!package:|dart:)\S{1,500}\.dart) (?<line>\d{1,9}):(?<column>\d{1,9})(?: |$)/;
const VM_FRAME = ' (file://';
const COMPILER = /(?:^| )(?<file>[^\s:]{1,500}\.dart):(?<line>\d{1,9}):(?<column>\d{1,9}): Error: /;
const NO_TEST = /^loading \S|\((?:setUp|tearDown)All\)$/;
const CAUGHT = '══╡ EXCEPTION CAUGHT BY ';
const UNFINISHED = ' - did not complete';
const RETRY = 'Retry: ';
/** Lines of Flutter's account of an exception. Its message and the test's own frames come first. */
const MAX_CAUGHT = 200;

export function identityOf(title: string): Pick<Case, 'name' | 'suite'> {
  const { suite, name = title } = TITLE.exec(title)?.groups ?? {};
  return { name, suite: suite === '.' ? undefined : suite };
}

function locate(line: string): Location | undefined {
  if (!line.includes('.dart')) return undefined;
  const url = line.endsWith(')') ? line.lastIndexOf(VM_FRAME) : -1;
  if (url >= 0) return parseLocation(line.slice(url + VM_FRAME.length, -1));
  return locationOf((FRAME.exec(line) ?? COMPILER.exec(line))?.groups);
}

function summarise(details: string): string | undefined {
  const lines = details.split('\n', 20).map((line) => line.trim());
  const start = details.startsWith(CAUGHT) ? lines.findIndex((line) => line.endsWith(':')) + 1 : 0;
  const [first = '', second = ''] = lines.slice(start);
  if (first.startsWith('Failed to load ') && first.endsWith(':')) return `${first} ${second}`;
  return second.startsWith('Actual: ') ? `${first}, ${second}` : first;
}

export class DartFailures {
  readonly #attempts: Attempts;
  readonly #text: FailureText;
  /** Those that were run again, and have not failed since. */
  readonly #retried = new Set<Case>();
  #caught: string[] | undefined;
  #count = 0;

  constructor(parser: Parser) {
    this.#attempts = new Attempts(parser);
    this.#text = new FailureText(parser, { locate, summarise });
  }

  /** A test has a heading for each of its errors. */
  open(title: string): void {
    const isUnfinished = title.endsWith(UNFINISHED);
    const one = identityOf(isUnfinished ? title.slice(0, -UNFINISHED.length) : title);
    const status = isUnfinished || NO_TEST.test(title) ? 'broken' : 'failed';
    let draft = this.#attempts.get(one.name);
    if (!draft || draft.suite !== one.suite) {
      draft = this.#attempts.record(one.name, {
        ...one,
        status,
        message: isUnfinished ? 'did not complete' : undefined,
      });
      this.#count++;
    }
    if (!draft) return;
    this.#retried.delete(draft);
    this.#text.close();
    this.#text.openCase(draft);
    for (const line of this.#caught ?? []) this.#text.add(line);
    this.#caught = undefined;
  }

  /** Whether the line belongs to a failure. */
  take(line: string): boolean {
    const retried = line.startsWith(RETRY) ? this.#attempts.get(line.slice(RETRY.length)) : undefined;
    if (retried) {
      retried.retries = (retried.retries ?? 0) + 1;
      this.#retried.add(retried);
    } else if (this.#text.isOpen) this.#text.add(line);
    else if (line.startsWith(CAUGHT)) this.#caught ??= [line];
    else if (!this.#caught) return false;
    else if (this.#caught.length < MAX_CAUGHT) this.#caught.push(line);
    return true;
  }

  close(): void {
    this.#text.close();
  }

  /** No line says that a retry has passed: the count of failures goes down. */
  settle(failed: number): void {
    for (const draft of [...this.#retried].slice(0, Math.max(0, this.#count - failed))) draft.status = 'passed';
  }
}
