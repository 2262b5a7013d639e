/**
 * rustc, clippy and cargo's own errors.
 *
 *        Compiling shop v0.1.0 (/home/ci/shop)
 *     warning: unused variable: `tax`
 *      --> src/lib.rs:4:9
 *
 *         Finished `dev` profile [unoptimized + debuginfo] target(s) in 0.12s
 */
import { END_OF_RECORD, type LineResult, Parser, type RunKind, UNCLAIMED } from '../../src/api/index.js';
import { CARGO_MESSAGE, CargoMessages, RUSTC_MESSAGE } from '../support/compilers/cargo-messages.js';
import {
  ARROW,
  BUILDING,
  CHECKING,
  FINISHED,
  HEADER,
  MAX_MESSAGE_LINES,
  NOT_COMPILED,
  RUST_SIGNATURES,
  RustDiagnostics,
} from '../support/compilers/rust-diagnostics.js';

/** Before 2016 cargo did not say that it had finished, and only running the result shows it. */
const BUILT = /^ {0,5}Running (?!`rustc)\S{1,500}$/;

export class RustcParser extends Parser {
  static override format = 'rustc';
  static override description = 'Diagnostics of rustc and clippy, full, short or as JSON, and errors of cargo';
  static override kind: RunKind = 'build';
  static override detect = [...RUST_SIGNATURES, FINISHED, CARGO_MESSAGE, RUSTC_MESSAGE];
  static override endMarker = "cargo's Finished line";

  /** The run begins at the header above an arrow, or at cargo's line above that. A clean build is one only on request. */
  static override lookBehind(line: string, earlier: readonly string[], forced = false): number | false {
    if (FINISHED.test(line)) return forced && 0;
    const near = earlier.slice(-MAX_MESSAGE_LINES);
    const header = near.findLastIndex((one) => HEADER.test(one));
    if (ARROW.test(line) && header < 0) return false;
    const count = ARROW.test(line) ? near.length - header : 0;
    return BUILDING.test(earlier.at(-count - 1) ?? '') ? count + 1 : count;
  }

  readonly #diagnostics = new RustDiagnostics(this);
  readonly #messages = new CargoMessages(this);
  #json: 'none' | 'building' | 'finished' = 'none';
  #driver: 'rustc' | 'cargo' | 'cargo check' = 'rustc';

  parseLine(line: string): LineResult {
    if (this.#json === 'finished' && (CARGO_MESSAGE.test(line) || BUILDING.test(line))) this.startSection();
    if (CARGO_MESSAGE.test(line) || RUSTC_MESSAGE.test(line)) return this.#takeJson(line);
    const isDiagnostic = this.#diagnostics.take(line);
    // Tests that could not be built are a failed run of their own.
    if (this.#driver === 'cargo' && NOT_COMPILED.test(line)) return UNCLAIMED;
    if (isDiagnostic) return;
    if (FINISHED.test(line)) return END_OF_RECORD;
    if (CHECKING.test(line)) this.#driver = 'cargo check';
    else if (this.#driver === 'rustc' && BUILDING.test(line)) this.#driver = 'cargo';
    else if (BUILT.test(line)) this.markComplete();
    return UNCLAIMED;
  }

  override endRun(): void {
    this.#diagnostics.flush();
    // rustc by itself has no last line, and a build that fails has none that is sure to come.
    if (this.#driver === 'rustc' || this.numErrors > 0) this.markComplete();
    // Nothing is recorded when cargo only repeats the failure of an earlier run.
    if (this.stepHasFailed) this.discard();
  }

  #takeJson(line: string): undefined {
    this.#diagnostics.flush();
    if (this.#driver === 'rustc' && CARGO_MESSAGE.test(line)) this.#driver = 'cargo';
    // cargo's Finished line may yet follow its last message.
    this.#json = this.#messages.take(line) ?? 'building';
    if (this.#json === 'finished') this.markComplete();
  }
}
