/**
 * The reasons that Gradle gives for a failed build. They go to stderr, and so may come after the build's result.
 *
 *     FAILURE: Build failed with an exception.
 *     * Where:
 *     Build file '/src/build.gradle' line: 44
 *     * What went wrong:
 *     A problem occurred evaluating root project 'depot'.
 *     > Could not find property 'key' on root project 'depot'.
 *     * Try:
 */
import { type Location, type Parser, TextBlock } from '../../../src/api/index.js';
import type { BuildErrors } from '../../support/compilers/build-errors.js';
import { locationOf } from '../../support/text/location.js';
import type { TestTasks } from './test-tasks.js';

export const FAILURE = /^FAILURE: Build (?:failed with an exception|completed with (?<count>\d{1,9}) failures)/;
const WHERE = '* Where:';
const PLACE = /^[A-Z][A-Za-z ]{1,60} '(?<file>.{1,1000})'(?: line: (?<line>\d{1,9}))?$/;
const WHAT_WENT_WRONG = '* What went wrong:';
const TASK_FAILED = "Execution failed for task ':";
const TESTS_FAILED = '> There were failing tests';
const COMPILATION_FAILED = /> Compilation (?:failed|error)/;

export class Reasons {
  readonly #parser: Parser;
  readonly #errors: BuildErrors;
  readonly #tests: TestTasks;
  #state: 'outside' | 'where' = 'outside';
  #open: { lines: TextBlock; logLine: number; location: Location | undefined } | undefined;
  #where: Location | undefined;
  /** Reasons still to come. Any further one after the result is the next build's. */
  #due = 1;

  constructor(parser: Parser, errors: BuildErrors, tests: TestTasks) {
    this.#parser = parser;
    this.#errors = errors;
    this.#tests = tests;
  }

  /** Whether the line belongs to the reasons. */
  take(line: string): boolean {
    const failure = FAILURE.exec(line)?.groups;
    if (failure) {
      this.#parser.markFailed();
      this.#due = Number(failure.count ?? 1);
    } else if (line.startsWith('* ')) return this.#takeHeading(line);
    else if (this.#state === 'where') {
      this.#where = locationOf(PLACE.exec(line)?.groups);
      this.#state = 'outside';
    } else {
      if (!this.#open && line.startsWith(TASK_FAILED)) this.#begin();
      this.#open?.lines.add(line);
      return this.#open !== undefined;
    }
    return true;
  }

  /** The same after the build's result, where anything else may follow: a blank line then ends a reason. */
  takeLate(line: string): boolean {
    if (line === '' && this.#open?.lines.isEmpty === false) this.close();
    return (this.#open !== undefined || this.#due > 0) && this.take(line);
  }

  /** A reason is an error, unless it only points to the failures before it. */
  close(): void {
    if (!this.#open) return;
    const { lines, logLine, location } = this.#open;
    const details = lines.text;
    this.#open = undefined;
    if (details.includes(TESTS_FAILED) && this.#tests.hasFailures) return;
    if (COMPILATION_FAILED.test(details) && this.#errors.count > 0) return;
    const [first = '', ...rest] = details.split('\n');
    const cause = rest.find((line) => line.startsWith('> '))?.slice(1) ?? '';
    this.#errors.add({ severity: 'error', message: first + cause || 'the build failed', details, location, logLine });
  }

  #takeHeading(line: string): boolean {
    const endsReason = this.#open !== undefined;
    this.close();
    if (line === WHERE) this.#state = 'where';
    else if (line === WHAT_WENT_WRONG) this.#begin();
    else return endsReason;
    return true;
  }

  #begin(): void {
    this.#open = { lines: new TextBlock(), logLine: this.#parser.lineNumber, location: this.#where };
    this.#where = undefined;
    this.#due--;
  }
}
