/**
 * gcc, clang, ld, lld, and the errors of make, ninja and CMake.
 *
 *     cc -Wall -c -o cart.o cart.c
 *     cart.c:5:9: warning: unused variable 'idle' [-Wunused-variable]
 */
import { type LineResult, Parser, type RunKind, UNCLAIMED } from '../../src/api/index.js';
import { GCC_SIGNATURES, GccDiagnostics } from '../support/compilers/gcc-diagnostics.js';
import { isCheckersLine } from './look-alikes.js';

/** A compiler's command line, or a step of CMake, ninja or a silent make. */
const BUILD_STEP =
  /^(?:\S{0,200}(?:cc|[cg]\+\+|clang(?:\+\+)?)(?:-[\d.]{1,8})? +-|\[[ \d%/]{3,20}\] (?:Building|Compiling|Linking|Built) | {2}(?:CC|CXX|CCLD|CXXLD) |g?make(?:\[\d+\])?: (?:Entering|Nothing to be done))/;

export class GccParser extends Parser {
  static override format = 'gcc';
  static override description = 'Diagnostics of gcc, clang, ld and lld, and errors of make, ninja and CMake';
  static override kind: RunKind = 'build';
  static override detect = GCC_SIGNATURES;

  readonly #diagnostics = new GccDiagnostics(this);
  #state: 'unsure' | 'building' = 'unsure';
  #hasBegun = false;

  override overhear(earlier: readonly string[]): void {
    this.#diagnostics.overhear(earlier);
  }

  parseLine(line: string): LineResult {
    // With --format gcc such a line starts the next run, which takes it.
    if (this.#hasBegun && isCheckersLine(line)) return UNCLAIMED;
    this.#hasBegun = true;
    if (this.#diagnostics.take(line)) return;
    // With --format gcc, a build without a diagnostic passes, but a log that shows no build does not.
    if (this.#state === 'unsure' && BUILD_STEP.test(line)) {
      this.#state = 'building';
      this.markComplete();
    }
    return UNCLAIMED;
  }

  override endRun(): void {
    this.#diagnostics.flush();
    // Nothing is recorded when make only repeats the failure of an earlier run.
    this.discard();
  }
}
