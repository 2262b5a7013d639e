/**
 * gcc, clang, ld, lld, and the errors of make, ninja and CMake.
 *
 *     cc -Wall -c -o cart.o cart.c
 *     cart.c:5:9: warning: unused variable 'idle' [-Wunused-variable]
 */
import { type LineResult, Parser, type RunKind, UNCLAIMED } from '../../src/parser/index.js';
import { linesSinceEntering } from '../support/build-directories.js';
import { BUILD_FAILED, GCC_SIGNATURES, GccDiagnostics } from '../support/gcc-diagnostics.js';

/** A compiler's command line, or a step of CMake, ninja or a silent make. */
const BUILD_STEP =
  /^(?:\S{0,200}(?:cc|[cg]\+\+|clang(?:\+\+)?)(?:-[\d.]{1,8})? +-|\[[ \d%/]{3,20}\] (?:Building|Compiling|Linking|Built) | {2}(?:CC|CXX|CCLD|CXXLD) |g?make(?:\[\d+\])?: (?:Entering|Nothing to be done))/;

const isComplaint = (line: string): boolean => GCC_SIGNATURES.some((pattern) => pattern.test(line));

export class GccParser extends Parser {
  static override format = 'gcc';
  static override description = 'Diagnostics of gcc, clang, ld and lld, and errors of make, ninja and CMake';
  static override kind: RunKind = 'build';
  static override detect = [...GCC_SIGNATURES, BUILD_STEP];

  /** The run begins where make entered the directory that it is in. A clean build is one only on request. */
  static override lookBehind(line: string, earlier: readonly string[], forced = false): number | false {
    if (!isComplaint(line)) return forced && Math.min(1, earlier.length);
    return BUILD_FAILED.test(line) ? 0 : linesSinceEntering(earlier);
  }

  readonly #diagnostics = new GccDiagnostics(this);
  #hasComplaints = false;

  parseLine(line: string): LineResult {
    this.#hasComplaints ||= isComplaint(line);
    return this.#diagnostics.take(line) ? undefined : UNCLAIMED;
  }

  override endRun(): void {
    this.#diagnostics.flush();
    // Nothing is recorded when make only repeats the failure of an earlier run.
    if (this.#hasComplaints) this.discard();
  }
}
