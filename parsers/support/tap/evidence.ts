/**
 * What comments and YAML say of a test point.
 *
 *       ---
 *       duration_ms: 1.5
 *       error: |-
 *         expected 200, got 503
 *       location: 'test/api.js:4:7'
 *       ...
 *     #   Failed test 'renders'
 *     #   at t/page.t line 4.
 */
import { type Case, type Location, TextBlock } from '../../../src/api/index.js';
import { locationOf, parseLocation, perlLocation } from '../text/location.js';
import { YamlScalars } from './yaml.js';

/** node:test's words for a test that did not get to fail by itself. */
const BROKEN = /^(?:hookFailed|testTimeoutFailure|cancelledByParent|testAborted)$/;

const BATS_PLACE = /^\(?in test file (?<file>[^,]{1,1000}), line (?<line>\d{1,9})\)/;
const KUNIT_PLACE = /^(?:[^:]{1,200}: )?(?:EXPECTATION|ASSERTION) FAILED at (?<file>[^\s:]{1,1000}):(?<line>\d{1,9})/;
/** Spares most lines of a long failure three slower patterns. */
const MAY_HOLD_PLACE = / line \d| FAILED at /;
/** Comments that say which test failed and where, but not why. */
const NO_REASON = /^(?:Failed (?:\(TODO\) )?test\b|at \S+ line \d|\(?(?:from function|in test file) )/;
const MESSAGE_LINES = 4;

export class Evidence {
  readonly #text = new TextBlock();
  readonly #reasons: string[] = [];
  #yaml: YamlScalars | undefined;
  /** tape indents its keys deeper than the `---`. */
  #keyIndent = 0;
  #place: Location | undefined;

  /** Comments after a YAML block head the next test, as tape prints them. */
  get hasYaml(): boolean {
    return this.#yaml !== undefined;
  }

  /** Whether the point stands for a `describe` block and not for a test. */
  get isSuite(): boolean {
    return this.#value('type') === 'suite';
  }

  /** A line of the YAML block, without the block's indentation. */
  addYaml(line: string): void {
    if (!this.#yaml) {
      if (line.trim() === '') return;
      this.#yaml = new YamlScalars();
      this.#keyIndent = line.search(/\S/);
    }
    let start = 0;
    while (start < this.#keyIndent && (line[start] === ' ' || line[start] === '\t')) start++;
    const text = line.slice(start);
    this.#text.add(text);
    this.#yaml.add(text);
  }

  /** A comment, without its `# `. */
  addComment(line: string): void {
    this.#text.add(line);
    const needsReason = this.#reasons.length < MESSAGE_LINES;
    if (this.#place && !needsReason) return;
    const text = line.trim();
    if (!this.#place && MAY_HOLD_PLACE.test(text)) {
      this.#place = perlLocation(text) ?? locationOf((BATS_PLACE.exec(text) ?? KUNIT_PLACE.exec(text))?.groups);
    }
    if (text && needsReason && !NO_REASON.test(text)) this.#reasons.push(text);
  }

  applyTo(result: Case): void {
    const duration = this.#value('duration_ms');
    if (duration) result.durationMs = Number(duration);
    if (result.status !== 'failed' && result.status !== 'broken') return;
    if (BROKEN.test(this.#value('failureType'))) result.status = 'broken';
    const reason = this.#value('message') || this.#value('error') || this.#comparison() || this.#reasons.join('\n');
    result.message = result.message || reason;
    result.details = this.#text.text;
    result.location = this.#location();
  }

  #value(key: string): string {
    return this.#yaml?.text(key) ?? '';
  }

  #comparison(): string {
    const [expected, actual] = [this.#yaml?.literal('expected'), this.#yaml?.literal('actual')];
    return expected && actual ? `expected ${expected}, got ${actual}` : '';
  }

  #location(): Location | undefined {
    const parts = {
      file: this.#value('file') || this.#value('fileName'),
      line: this.#value('line') || this.#value('lineNumber'),
      column: this.#value('column') || this.#value('columnNumber'),
    };
    return parseLocation(this.#value('location') || this.#value('at')) ?? locationOf(parts) ?? this.#place;
  }
}
