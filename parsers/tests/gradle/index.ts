/**
 * A Gradle build, with its tests and the diagnostics of javac and Kotlin.
 *
 *     > Task :test FAILED
 *     FAILURE: Build failed with an exception.
 *     * What went wrong:
 *     Execution failed for task ':test'.
 *     > There were failing tests. See the report at: file:///…
 *     BUILD FAILED in 4s
 */
import { type LineResult, Parser, type ParserClass, UNCLAIMED } from '../../../src/api/index.js';
import { BuildErrors } from '../../support/compilers/build-errors.js';
import { JavacDiagnostics } from '../../support/compilers/javac-diagnostics.js';
import { isGuestOfBuild } from '../../support/runners/guests.js';
import { parseDuration } from '../../support/text/duration.js';
import { locationOf } from '../../support/text/location.js';
import { FAILURE, Reasons } from './reasons.js';
import { TaskList } from './task-list.js';
import { TestTasks, TOTALS } from './test-tasks.js';

const OUTCOME = 'UP-TO-DATE|NO-SOURCE|FROM-CACHE|SKIPPED|FAILED';
const TASK = new RegExp(String.raw`^(?:> Task )?(?<path>:[\w:.-]{1,500})(?: (?<outcome>${OUTCOME}))?$`);
/** Before 4.0, a compiler's first line follows its task's name on the same line. */
const TASK_BEFORE_OUTPUT = /^:[\w:.-]{1,500}?(?=\/|warning: |[A-Z]:\\)/;
const VERSION =
  /^(?:Welcome to Gradle |Downloading https:\/\/services\.gradle\.org\/distributions\/gradle-)(?<version>\d{1,3}(?:\.\d{1,3}){1,2})/;
const LAUNCH = /^(?:Starting a Gradle Daemon|To honour the JVM settings for this build)/;
const RESULT = /^(?:BUILD|CONFIGURE) (?<word>SUCCESSFUL|FAILED)(?: in (?<time>\d.{0,30}))?$/;
const TASK_COUNT = /^\d{1,9} actionable tasks?: /;
const KOTLIN =
  /^(?<level>[ew]): (?<file>\S.{0,1000}?\.kts?):(?: \()?(?<line>\d{1,9})(?::|, )(?<column>\d{1,9})(?:\):|:)? /;

/** Only the first few are compared: a nested build may repeat later ones. */
const IDLE_TASKS = 3;
/** Tasks that a note names. */
const NAMED_TASKS = 3;

const SIGNATURES = [
  /^> (?:Task|Configure project) :/,
  new RegExp(String.raw`^:[\w:.-]{1,500} (?:${OUTCOME})$`),
  /^(?::[\w.-]{1,100}){0,8}:(?:compile(?:Test)?(?:Java|Groovy|Kotlin|Scala)|testClasses$|preBuild$)/,
  /^[\w.$]{1,300} > .{1,2000} (?:PASSED|FAILED|SKIPPED)$/,
  /^(?:BUILD (?:SUCCESSFUL|FAILED) in \d|\* What went wrong:$|Execution failed for task ':)/,
  LAUNCH,
  FAILURE,
  TOTALS,
];

export class GradleParser extends Parser {
  static override format = 'gradle';
  static override description = 'Gradle 2 to 9, with or without test logging and retries; javac and Kotlin errors';
  static override endMarker = "the build's result";
  static override detect = [...SIGNATURES, VERSION];

  /** @internal */
  static override hosts(guest: ParserClass): boolean {
    return guest.format !== 'gradle' && isGuestOfBuild(guest);
  }

  readonly #tasks = new TaskList();
  readonly #tests = new TestTasks(this);
  readonly #errors = new BuildErrors(this);
  readonly #javac = new JavacDiagnostics((diagnostic) => this.#errors.add(diagnostic));
  readonly #reasons = new Reasons(this, this.#errors, this.#tests);
  /** `trailing`: a failed build's result goes to stderr, and may overtake the last of stdout. */
  #state: 'before' | 'building' | 'trailing' | 'failed' | 'succeeded' = 'before';
  #version: string | undefined;
  /** The first tasks that had nothing to do. Each says so once in a build, so a second time shows another build. */
  readonly #idleTasks: string[] = [];
  #stdout: 'unseen' | 'open' | 'closed' = 'unseen';

  parseLine(raw: string): LineResult {
    const line = raw.trimEnd();
    switch (this.#state) {
      case 'before':
        return this.#awaitBuild(line);
      case 'building':
        return this.#takeBuild(line, raw);
      case 'trailing':
        if (TASK_COUNT.test(line) || LAUNCH.test(line)) this.#state = 'failed';
        else if (this.#takeTask(line) || this.#reasons.takeLate(line) || this.#tests.take(line)) return;
        return UNCLAIMED;
      default:
        if (line.startsWith('Total time: ')) return this.addDuration(parseDuration(line) ?? 0);
        return this.#state === 'failed' && !TASK_COUNT.test(line) && this.#reasons.takeLate(line)
          ? undefined
          : UNCLAIMED;
    }
  }

  override endRun(): void {
    const succeeded = this.#state === 'succeeded';
    this.#javac.flush();
    this.#reasons.close();
    this.#errors.settle(succeeded ? 'warning' : 'error');
    this.#tests.end(succeeded);
    const uncounted = this.#tasks.ranTests().filter((path) => !this.#tests.isCounted(path));
    if (uncounted.length > 0) this.addNote(noteOn(uncounted));
    else if (!this.#tests.hasBegun) this.setKind('build');
    if (this.#state === 'before') this.discard();
  }

  /** The version alone begins no build: `gradle --version` prints it too. */
  #awaitBuild(line: string): LineResult {
    const version = VERSION.exec(line)?.groups?.version;
    this.#version = version ?? this.#version;
    if (!SIGNATURES.some((signature) => signature.test(line))) return version ? undefined : UNCLAIMED;
    if (this.#version) this.setProperty('version', this.#version);
    this.#state = 'building';
    return this.#takeBuild(line, line);
  }

  #takeBuild(line: string, raw: string): LineResult {
    if (this.#idleTasks.includes(line) || (this.#stdout !== 'unseen' && LAUNCH.test(line))) return UNCLAIMED;
    if (this.#takeTask(line) || this.#takeResult(line)) return;
    if (this.#reasons.take(line)) {
      this.#javac.flush();
      this.#tests.endTrace();
    } else if (this.#takeGuest(raw)) this.#tasks.markHost(this.#tests.current);
    else if (!this.#takeDiagnostic(line.replace(TASK_BEFORE_OUTPUT, ''))) this.#tests.take(line);
  }

  /** A task may run any tool. What the JVM's tests print, though, starts nothing. */
  #takeGuest(line: string): boolean {
    const { current, isTesting } = this.#tests;
    return current !== '' && !isTesting && !this.#tasks.isJvmTest(current) && this.host(line, current);
  }

  #takeTask(line: string): boolean {
    const task = (TASK.exec(line) ?? TASK.exec(this.#tasks.testTaskAt(line) ?? ''))?.groups;
    if (!task?.path) return false;
    this.#javac.flush();
    this.#tests.endTrace();
    this.#tests.current = task.path;
    this.#tasks.add(task.path, task.outcome);
    if (this.#stdout === 'unseen') this.#stdout = 'open';
    if (task.outcome === 'FAILED') this.markFailed();
    const isIdle = task.outcome === 'NO-SOURCE' || task.outcome === 'UP-TO-DATE';
    if (isIdle && this.#idleTasks.length < IDLE_TASKS) this.#idleTasks.push(line);
    return true;
  }

  #takeResult(line: string): boolean {
    const result = RESULT.exec(line)?.groups;
    if (result) this.#end(result.word === 'SUCCESSFUL', result.time);
    else if (TASK_COUNT.test(line)) this.#stdout = 'closed';
    else return false;
    return true;
  }

  #end(succeeded: boolean, time: string | undefined): void {
    this.endHosted();
    if (time) this.addDuration(parseDuration(time) ?? 0);
    this.markComplete();
    if (succeeded) this.#state = 'succeeded';
    else {
      this.markFailed();
      this.#state = time && this.#stdout === 'open' ? 'trailing' : 'failed';
    }
  }

  #takeDiagnostic(line: string): boolean {
    if (this.#javac.take(line, this.lineNumber)) return true;
    const kotlin = line[1] === ':' ? KOTLIN.exec(line) : null;
    if (!kotlin) return false;
    this.#errors.add({
      severity: kotlin.groups?.level === 'e' ? 'error' : 'warning',
      message: line.slice(kotlin[0].length),
      location: locationOf(kotlin.groups),
      logLine: this.lineNumber,
    });
    return true;
  }
}

function noteOn(paths: readonly string[]): string {
  const more = paths.length > NAMED_TASKS ? ` and ${paths.length - NAMED_TASKS} more` : '';
  const where = paths.slice(0, NAMED_TASKS).join(', ') + more;
  return `Gradle printed no count of the tests of ${where}; log their 'passed' events, or read their JUnit XML`;
}
