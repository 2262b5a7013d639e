/**
 * sbt. Each command ends in a time, whether it ran tests or not.
 *
 *     [info] welcome to sbt 1.9.7 (Eclipse Adoptium Java 17.0.9)
 *     [info] compiling 1 Scala source to /home/user/weir/target/scala-2.13/classes ...
 *     [info] Suites: completed 1, aborted 0
 *     [info] Tests: succeeded 2, failed 0, canceled 0, ignored 0, pending 0
 *     [success] Total time: 2 s, completed Mar 3, 2025, 10:00:02 AM
 */
import { type LineResult, Parser, type ParserClass, UNCLAIMED } from '../../../src/api/index.js';
import { BuildErrors } from '../../support/compilers/build-errors.js';
import { ProgramInterruption } from '../../support/runners/interruption.js';
import { locationOf } from '../../support/text/location.js';
import { FrameworkCases } from './cases.js';
import { ProjectTotals } from './totals.js';

const WELCOME = /^\[info\] welcome to sbt (?<version>\d[\w.-]{1,30})/;
const LOADING = /^\[info\] (?:[Ll]oading project definition from |[Ss]et current project to .{1,200} \(in build file:)/;
/** Mill compiles to `out`. What goes to `project/target` is the build's definition, which is no command. */
const COMPILING = /^\[info\] [Cc]ompiling \d{1,9} (?:Scala|Java) sources? .{0,1000}(?<!project)[\\/]target[\\/]/;
const TESTING = [
  /^\[info\] [\w.$]{1,300}(?:Spec|Suite|Tests?|Tester):$/,
  /^\[info\] .{1,2000} \*\*\* (?:FAILED|ABORTED) \*\*\*/,
  /^\[info\] (?:Run completed in \d|Suites: completed \d{1,9}, aborted \d)/,
  /^\[(?:info|error)\] (?:Passed|Failed|Error): (?:: )?Total \d{1,9}, Failed \d/,
  /^\[error\] (?:Failed tests|Error during tests):$/,
];
const TIME = /^\[(?<word>success|error)\] (?:Total|elapsed) time: (?<seconds>\d{1,9}) s\b/;
const NOT_LOADED = /^(?:\[warn\] )?Project loading failed: \(r\)etry/;
const LEVEL = /^\[(?<level>info|warn|error|debug)\](?: |$)/;
const PLACE = String.raw`(?<file>(?:[A-Z]:)?[^\s:]{1,1000}\.(?:scala|java|sbt)):(?<line>\d{1,9})(?::(?<column>\d{1,9}))?`;
/** Scala 2 and Java; then Scala 3, whose message follows under the code. */
const DIAGNOSTIC = new RegExp(`^${PLACE}: (?<message>.+)`);
const FRAMED = new RegExp(String.raw`^-- (?:\[(?<code>E\d{1,4})\] )?(?<message>[A-Za-z ]{1,60}): ${PLACE}`);
const TASK_FAILED = /^\([\w /:*.-]{1,200}\) (?<message>\S.*)/;
const COUNTED = /^\w{1,9} (?:errors?|warnings?) found$/;

export class SbtParser extends Parser {
  static override format = 'sbt';
  static override description = 'sbt, with ScalaTest, MUnit, specs2, uTest, ScalaCheck or JUnit; compiler errors';
  static override endMarker = "a command's total time";
  static override detect = [WELCOME, LOADING, COMPILING, ...TESTING, /^\[error\] (?:Total|elapsed) time: \d{1,9} s\b/];

  static override lookBehind(line: string, earlier: readonly string[]): number {
    if (line.includes(' Run completed in ')) return earlier.at(-1) === '[info] ScalaTest' ? 1 : 0;
    return TIME.test(line) ? earlier.length - 1 - earlier.findLastIndex((one) => !one.startsWith('[error]')) : 0;
  }

  static override hosts(guest: Pick<ParserClass, 'kind'>): boolean {
    return guest.kind === 'benchmark';
  }

  readonly #errors = new BuildErrors(this);
  readonly #cases = new FrameworkCases(this);
  readonly #totals = new ProjectTotals(this);
  readonly #interruption = new ProgramInterruption();
  /** Showing a setting prints no time, so a command is under way only once it has compiled or tested something. */
  #state: 'before' | 'loading' | 'busy' | 'idle' = 'before';
  #version: string | undefined;
  #errorsBefore = 0;
  #openLevel: string | undefined;

  parseLine(line: string): LineResult {
    const version = WELCOME.exec(line)?.groups?.version;
    const hasWorked = this.#state === 'busy' || this.#state === 'idle';
    if ((version && this.#state !== 'before') || (hasWorked && line.includes(' project definition from '))) {
      return UNCLAIMED;
    }
    this.#version ??= version;
    if (this.#state === 'before') this.#state = 'loading';
    const time = TIME.exec(line)?.groups;
    if (time || NOT_LOADED.test(line)) return void this.#endCommand(time?.word === 'success', Number(time?.seconds));
    const prefix = LEVEL.exec(line);
    const level = prefix?.groups?.level;
    const text = line.slice(prefix?.[0].length);
    if (this.#state !== 'busy' && this.#showsWork(line, text)) {
      this.startSection();
      this.#state = 'busy';
    }
    const isTaken = this.#totals.take(text, level) || this.#cases.take(text, level) || this.#takeProblem(text, level);
    if (level) this.#interruption.resume();
    if (isTaken || (level && this.#state === 'loading')) return;
    if (this.#state !== 'busy') return UNCLAIMED;
    this.host(line);
    return this.#interruption.other(line);
  }

  override endRun(): void {
    this.#cases.flush();
    this.#totals.flush();
    this.#errors.settle(this.#state === 'loading' ? 'warning' : 'error');
    if (!this.#cases.hasAny && !this.#totals.hasAny) this.setKind('build');
    if (this.#state === 'loading') {
      this.markComplete();
      this.discard();
    } else if (this.#version) this.setProperty('version', this.#version);
  }

  #showsWork(line: string, text: string): boolean {
    if (COMPILING.test(line) || line.startsWith('[info] running ') || this.#cases.isResult(text)) return true;
    return TESTING.some((pattern) => pattern.test(line));
  }

  #endCommand(hasSucceeded: boolean, seconds: number): void {
    this.#cases.flush();
    this.#totals.flush();
    this.#errors.settle(hasSucceeded ? 'warning' : 'error');
    this.#errorsBefore = this.#errors.count;
    this.endHosted();
    this.addDuration(seconds * 1000);
    if (!hasSucceeded) this.markFailed();
    this.markComplete();
    this.#state = 'idle';
  }

  #takeProblem(text: string, level: string | undefined): boolean {
    const isProblem = level === 'error' || level === 'warn';
    const found = isProblem ? (DIAGNOSTIC.exec(text) ?? FRAMED.exec(text))?.groups : undefined;
    const task = level === 'error' ? TASK_FAILED.exec(text)?.groups?.message : undefined;
    if (found?.message) {
      const { message, code } = found;
      this.#errors.open({
        severity: level === 'warn' ? 'warning' : 'error',
        message,
        code,
        location: locationOf(found),
      });
      this.#openLevel = level;
      return true;
    }
    if (level === this.#openLevel && !task && !COUNTED.test(text)) return this.#errors.addDetail(text);
    this.#errors.close();
    this.#openLevel = undefined;
    if (!task) return false;
    // A task's failure is news unless it repeats that of the compiler or of tests.
    const isNews = this.#errors.count === this.#errorsBefore && !task.includes('TestsFailedException');
    if (isNews) this.#errors.add({ severity: 'error', message: text, logLine: this.lineNumber });
    return true;
  }
}
