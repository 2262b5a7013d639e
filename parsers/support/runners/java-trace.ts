/**
 * A JVM exception, as the evidence of a failed case.
 *
 *     java.lang.AssertionError: expected:<3> but was:<4>
 *         at org.junit.Assert.fail(Assert.java:89)
 *         at org.depot.ShelfTest.holds(ShelfTest.java:12)
 */
import { type Case, TextBlock } from '../../../src/api/index.js';
import { locationOf } from '../text/location.js';

const FRAME = /^at (?<method>[^(]{1,1000})\((?<file>[^():]{1,200}):(?<line>\d{1,9})\)/;
/** Gradle's short form. */
const THROWN_AT = / at (?<file>[\w$.-]{1,200}):(?<line>\d{1,9})$/;
const LIBRARY =
  /^(?:javax?|jdk|sun|junit|kotlin|scala|groovy|org\.(?:junit|testng|opentest4j|assertj|hamcrest|mockito|gradle|spockframework|codehaus\.groovy|apache\.maven\.surefire))\./;

export class JavaTrace {
  readonly #case: Case;
  readonly #details = new TextBlock();
  #place: 'unknown' | 'in the project' | 'in the test' = 'unknown';

  constructor(failed: Case) {
    this.#case = failed;
  }

  add(line: string): void {
    this.#details.add(line);
    const text = line.trim();
    if (text.startsWith('at ')) this.#takeFrame(text);
    else if (!this.#case.message) this.#takeHeadline(text);
    // Assertion libraries often begin their message on the line after the exception's name.
    else if (text && this.#case.message.endsWith(':')) this.#case.message += ` ${text}`;
  }

  end(): void {
    this.#case.details = this.#details.text;
  }

  #takeHeadline(text: string): void {
    const short = THROWN_AT.exec(text);
    this.#case.message = short ? text.slice(0, short.index) : text;
    if (short) this.#case.location = locationOf(short.groups);
  }

  #takeFrame(text: string): void {
    const frame = this.#place === 'in the test' ? undefined : FRAME.exec(text)?.groups;
    if (!frame?.method) return;
    const method = frame.method.slice(frame.method.lastIndexOf('/') + 1);
    const inTest = `.${method}`.includes(`.${this.#case.suite?.split(' > ', 1)[0]}.`);
    if (!inTest && (this.#place !== 'unknown' || LIBRARY.test(method))) return;
    this.#place = inTest ? 'in the test' : 'in the project';
    this.#case.location = locationOf(frame);
  }
}
