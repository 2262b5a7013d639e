/**
 * `go test`, as text or as JSON events.
 *
 *     === RUN   TestTotal
 *     --- PASS: TestTotal (0.01s)
 *     PASS
 *     ok  	example.com/shop/cart	0.012s
 */
import { END_OF_RECORD, type LineResult, Parser, type ParserClass, UNCLAIMED } from '../../../src/api/index.js';
import { BUILD_ERROR, BUILD_HEADER, GoBuild } from './build.js';
import { EVENT, GoEvents } from './events.js';
import { PANIC } from './evidence.js';
import { GoFailures } from './failures.js';
import { BENCHMARK_ROW, GoFigures } from './figures.js';
import { DONE, Gotestsum, RECAP_ENTRY } from './gotestsum.js';
import { endsInFailure, GoText, PACKAGE_RESULT } from './text.js';

const TEST_NAME = '(?:Test|Example|Fuzz|Benchmark)';

export class GoTestParser extends Parser {
  static override format = 'go-test';
  static override description =
    'go test: plain, -v and -json, with benchmarks, coverage, panics and build errors; gotestsum';
  static override detect = [
    new RegExp(`^=== RUN {1,3}${TEST_NAME}`),
    new RegExp(String.raw`^ {0,40}--- (?:PASS|FAIL|SKIP): ${TEST_NAME}\S{0,2000}(?: \([\d.]{1,20}(?:s| seconds)\)|$)`),
    /^goos: \w{1,20}$|^-test\.shuffle \d/,
    PACKAGE_RESULT,
    EVENT,
    BENCHMARK_ROW,
    BUILD_ERROR,
    RECAP_ENTRY,
    DONE,
  ];
  static override endMarker = "a package's result";

  /**
   * A place in a Go file is the compiler's only under a package's name. A failure may follow a panic, or
   * another that did not start its line.
   */
  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    if (BUILD_ERROR.test(line)) return BUILD_HEADER.test(earlier.at(-1) ?? '') && 1;
    const panic = line.startsWith('FAIL') ? earlier.findLastIndex((one) => PANIC.test(one)) : -1;
    const glued = line.includes('FAIL') ? earlier.findIndex(endsInFailure) : -1;
    return earlier.length - Math.min(...[panic, glued, earlier.length].filter((at) => at >= 0));
  }

  static override hosts(guest: ParserClass): boolean {
    return guest.format === 'ginkgo';
  }

  readonly #build = new GoBuild(this);
  readonly #figures = new GoFigures(this);
  readonly #failures = new GoFailures(this);
  readonly #events = new GoEvents(this, this.#build, this.#figures, this.#failures);
  readonly #text = new GoText(this, this.#build, this.#figures, this.#failures);
  readonly #gotestsum = new Gotestsum(this, this.#build, this.#failures);

  parseLine(line: string): LineResult {
    if (line.startsWith('{"') && !this.#text.isOpen) {
      const taken = this.#events.take(line);
      if (taken !== 'no event') return taken === 'restart' ? UNCLAIMED : undefined;
    }
    if (this.#gotestsum.take(line)) {
      if (this.#gotestsum.state === 'retrying') this.#text.beginRetry(this.#gotestsum.retry);
      return this.#gotestsum.state === 'done' ? END_OF_RECORD : undefined;
    }
    const taken = this.#text.take(line);
    if (taken === 'last' && !this.#events.isOpen) return END_OF_RECORD;
    if (taken === 'not ours' && !this.#events.isOpen) return UNCLAIMED;
  }

  override endRun(): void {
    for (const reader of [this.#build, this.#text, this.#events, this.#gotestsum, this.#figures]) reader.flush();
    if (this.#text.saidFail && !this.#gotestsum.hasRecovered) this.markFailed();
    this.#build.end();
    const hasEndedOne = this.#text.hasEndedOne || this.#events.hasEndedOne;
    const { state, durationMs } = this.#gotestsum;
    if (durationMs !== undefined && !hasEndedOne) this.addDuration(durationMs);
    if (state !== 'before' || this.#text.isOpen || this.#events.isOpen) return;
    if (this.#text.hidesPasses) this.addNote('without -v, go test neither names nor counts the tests that pass');
    if (hasEndedOne || this.#build.errors > 0) this.markComplete();
    else this.discard();
  }
}
