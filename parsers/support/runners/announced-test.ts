/**
 * For runners that print a test's name, run it, and then print its outcome. What the test prints comes between the
 * two, and may look like either.
 *
 *     test_upload (test_api.ApiTest) ... connecting
 *     test_other (printed.ByTheTest) ... FAIL
 *     ok
 */

/** A test that prints more results than this is taken to have ended unseen, and the results to be real. */
const MAX_DOUBTED = 200;

export class AnnouncedTest<Outcome> {
  /** How many tests were announced and got no outcome. */
  abandoned = 0;

  readonly #record: (test: string, outcome: Outcome) => void;
  #test: string | undefined;
  #guess: Outcome | undefined;
  /** Whole results that came while a test was running: its own output, unless its outcome never comes. */
  #doubted: [string, Outcome][] = [];

  constructor(record: (test: string, outcome: Outcome) => void) {
    this.#record = record;
  }

  /** The test that awaits its outcome. */
  get test(): string | undefined {
    return this.#test;
  }

  /** A name without an outcome. */
  announce(test: string): void {
    this.flush();
    this.#test = test;
  }

  /** A name and its outcome on one line. */
  report(test: string, outcome: Outcome): void {
    if (test === this.#test) this.cancel();
    else if (this.#guess !== undefined || this.#doubted.length >= MAX_DOUBTED) this.flush();
    if (this.#test === undefined) this.#record(test, outcome);
    else this.#doubted.push([test, outcome]);
  }

  /** An outcome on a line of its own. */
  conclude(outcome: Outcome): void {
    if (this.#test !== undefined) this.report(this.#test, outcome);
  }

  /** An outcome that shares its line with the test's output. It stands if nothing better comes. */
  suggest(outcome: Outcome | undefined): void {
    if (this.#test !== undefined) this.#guess = outcome;
  }

  /** No more will be said of the announced test. */
  flush(): void {
    if (this.#test === undefined) return;
    if (this.#guess === undefined) {
      this.abandoned++;
      for (const [test, outcome] of this.#doubted) this.#record(test, outcome);
    } else this.#record(this.#test, this.#guess);
    this.cancel();
  }

  /** The announced test's outcome was told some other way. */
  cancel(): void {
    this.#test = this.#guess = undefined;
    if (this.#doubted.length > 0) this.#doubted = [];
  }
}
