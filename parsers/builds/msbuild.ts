/**
 * MSBuild, `dotnet build`, Visual Studio's build window and Visual C++.
 *
 *     Build started 12/21/2026 12:20:53.
 *          2>Kiln.cs(2,21): warning CS0168: The variable 'spare' is declared but never used [Kiln.csproj]
 *     Build succeeded.
 */
import { type LineResult, Parser, type RunKind, UNCLAIMED } from '../../src/api/index.js';
import { MsbuildDiagnostics } from '../support/compilers/msbuild/diagnostics.js';
import {
  BANNER,
  DIAGNOSTIC,
  ELAPSED,
  ERROR_COUNT,
  PROJECT_FAILED,
  RESTORING,
  RESULT,
  SHORT_RESULT,
  STARTED,
  STUDIO_RESULT,
  TESTS_BEGIN,
  WARNING_COUNT,
} from '../support/compilers/msbuild/lines.js';

const SUMMARY = [RESULT, SHORT_RESULT, STUDIO_RESULT, WARNING_COUNT, ERROR_COUNT];

export class MsbuildParser extends Parser {
  static override format = 'msbuild';
  static override description = 'MSBuild 4 to 18, dotnet build, xbuild and Visual C++; translated and parallel builds';
  static override kind: RunKind = 'build';
  static override detect = [BANNER, RESTORING, STARTED, DIAGNOSTIC, PROJECT_FAILED, ...SUMMARY];

  readonly #diagnostics = new MsbuildDiagnostics(this, 'whole');
  /** `verbose`: only a build that says it has started is sure to print a summary. */
  #state: 'before' | 'terse' | 'verbose' = 'before';
  #version: string | undefined;

  parseLine(line: string): LineResult {
    const diagnostics = this.#diagnostics;
    if (diagnostics.hasEnded) return ELAPSED.test(line) && diagnostics.take(line) ? undefined : UNCLAIMED;
    if (BANNER.test(line) || STARTED.test(line)) return this.#begin(line);
    // Restoring begins a command, which may be `dotnet test` or `dotnet restore`, and then prints no summary.
    if (RESTORING.test(line)) return this.#state === 'terse' ? UNCLAIMED : undefined;
    if (diagnostics.take(line)) {
      if (this.#state === 'before') this.#state = 'terse';
    } else if (this.#state !== 'verbose') return UNCLAIMED;
    else if (TESTS_BEGIN.some((pattern) => pattern.test(line))) {
      // The summary comes after the tests, and is theirs.
      this.#state = 'terse';
      return UNCLAIMED;
    }
  }

  override endRun(): void {
    this.#diagnostics.flush();
    if (this.#state === 'before') this.discard();
    else {
      if (this.#version) this.setProperty('version', this.#version);
      if (this.#state === 'verbose' && !this.#diagnostics.hasEnded) {
        this.markIncomplete("the log ends before the build's summary");
      } else this.markComplete();
    }
  }

  #begin(line: string): LineResult {
    const version = BANNER.exec(line)?.groups?.version;
    if (this.#state !== 'before') return UNCLAIMED;
    if (version) this.#version = version;
    else this.#state = 'verbose';
  }
}
