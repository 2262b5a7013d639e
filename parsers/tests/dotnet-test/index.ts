/**
 * `dotnet test` and vstest.console. Assemblies run in parallel and mix their lines, so they make one run.
 *
 *     Test run for /src/bin/Debug/net8.0/Kiln.Tests.dll (.NETCoreApp,Version=v8.0)
 *     Starting test execution, please wait...
 *       Failed Kiln.DoorTests.Shuts [12 ms]
 *     Failed!  - Failed:     1, Passed:     2, Skipped:     0, Total:     3, Duration: 9 ms - Kiln.Tests.dll (net8.0)
 */
import { type LineResult, Parser, UNCLAIMED } from '../../../src/api/index.js';
import { MsbuildDiagnostics } from '../../support/compilers/msbuild/diagnostics.js';
import {
  ASSEMBLY,
  ASSEMBLY_FIRST,
  BANNER,
  RESTORING,
  STARTED,
  TESTS_BEGIN,
} from '../../support/compilers/msbuild/lines.js';
import { EXECUTION, HOST_LOST } from '../../support/compilers/msbuild/vstest-words.js';
import { Cases, FAILED_CASE, nameOf, TEST_ERROR } from './cases.js';
import { SUMMARIES, Summaries, TOTAL } from './summaries.js';

const VERSION =
  /^(?:VSTest version|Microsoft \(R\) Test Execution Command Line Tool Version) (?<version>\d{1,3}(?:\.\d{1,6}){1,3})/;
const XUNIT = /^ {0,2}\[xUnit\.net \d\d:[\d:.]{1,20}\] /;
const NO_TESTS = /^ {0,2}No test (?:is available in|matches the given testcase filter) /;
const ABORTED = new RegExp(`^ {0,2}(?:${HOST_LOST} ?\\S|Testhost process (?:for source|exited with))`);
const EXECUTIONS = new RegExp(EXECUTION, 'g');
/** Coverlet's table, whose first figure is of lines. */
const COVERAGE = /^ {0,2}\| Total {1,20}\| (?<percent>\d{1,3}(?:[.,]\d{1,4})?)% /;
const SIGNATURES = [...TESTS_BEGIN, ...SUMMARIES, FAILED_CASE, TEST_ERROR, ABORTED];

/** Assemblies, and failures that only xUnit has announced so far. */
const MAX_REMEMBERED = 10_000;

function assemblyIn(line: string): string | undefined {
  return (ASSEMBLY.exec(line) ?? ASSEMBLY_FIRST.exec(line))?.groups?.path;
}

export class DotnetTestParser extends Parser {
  static override format = 'dotnet-test';
  static override description =
    'dotnet test with VSTest 15 to 18 (xUnit, NUnit, MSTest) in each of its languages, the terminal logger and the Microsoft Testing Platform';
  static override endMarker = 'the totals of every assembly';
  static override detect = SIGNATURES;

  readonly #cases = new Cases(this);
  readonly #summaries = new Summaries(this);
  readonly #build = new MsbuildDiagnostics(this, 'part');
  #state: 'before' | 'testing' = 'before';
  readonly #assemblies = new Set<string>();
  #executions = 0;
  /** Whether a test has reported since the last totals. */
  #hasUnsummed = false;
  readonly #announced: string[] = [];

  parseLine(line: string): LineResult {
    if (this.#state === 'before' && !SIGNATURES.some((signature) => signature.test(line))) return UNCLAIMED;
    this.#state = 'testing';
    if (this.#cases.takeQuoted(line)) return;
    if (this.#cases.isInMessage && !FAILED_CASE.test(line) && !TOTAL.test(line)) {
      this.#cases.takeDetail(line);
      return;
    }
    if (this.#isNextCommand(line)) return UNCLAIMED;
    if (this.#takeAdapter(line) || this.#takeCase(line)) return;
    if (this.#takeSummary(line) || this.#takeProgress(line) || this.#build.take(line)) return this.#cases.endFailure();
    return this.#cases.takeDetail(line) || !this.#isComplete ? undefined : UNCLAIMED;
  }

  override endRun(): void {
    this.#cases.endFailure();
    this.#build.flush();
    if (!this.#cases.hasFailures)
      for (const title of this.#announced) this.addCase({ ...nameOf(title), status: 'failed' });
    this.#summaries.end();
    if (this.#isComplete) this.markComplete();
  }

  get #isComplete(): boolean {
    const { assemblies, areFinal, areWhole } = this.#summaries;
    const started = Math.max(1, this.#assemblies.size, this.#executions);
    return areWhole && !this.#hasUnsummed && (areFinal || assemblies >= started);
  }

  #isNextCommand(line: string): boolean {
    if (BANNER.test(line) || STARTED.test(line) || RESTORING.test(line)) return true;
    if (this.#assemblies.has(assemblyIn(line) ?? '')) return true;
    return this.#summaries.areFinal && TESTS_BEGIN.some((pattern) => pattern.test(line));
  }

  /** xUnit tells of a failure before VSTest does, and alone where VSTest is quiet. */
  #takeAdapter(line: string): boolean {
    const prefix = XUNIT.exec(line);
    if (prefix && line.endsWith(' [FAIL]') && this.#announced.length < MAX_REMEMBERED) {
      this.#announced.push(line.slice(prefix[0].length, -' [FAIL]'.length).trim());
    }
    return prefix !== null;
  }

  #takeCase(line: string): boolean {
    // Once the totals are in, only a line that is surely a failure opens the run again.
    if (this.#isComplete && !FAILED_CASE.test(line) && !TEST_ERROR.test(line)) return false;
    if (!this.#cases.takeResult(line)) return false;
    this.#hasUnsummed = true;
    return true;
  }

  #takeSummary(line: string): boolean {
    if (!this.#summaries.take(line)) return false;
    this.#hasUnsummed = false;
    return true;
  }

  #takeProgress(line: string): boolean {
    const path = assemblyIn(line);
    const executions = line.match(EXECUTIONS);
    const version = VERSION.exec(line)?.groups?.version;
    const percent = COVERAGE.exec(line)?.groups?.percent;
    if (path && this.#assemblies.size < MAX_REMEMBERED) this.#assemblies.add(path);
    else if (version) this.setProperty('version', version);
    else if (percent) this.setProperty('coverage', Number(percent.replace(',', '.')));
    else if (executions) this.#executions += executions.length;
    else if (ABORTED.test(line)) this.addError(line.trim());
    else if (NO_TESTS.test(line)) {
      this.addNote(line.trim());
      this.#summaries.assemblies++;
    } else return TESTS_BEGIN.some((pattern) => pattern.test(line));
    return true;
  }
}
