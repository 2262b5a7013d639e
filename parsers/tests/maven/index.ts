/**
 * A Maven build, with the tests of Surefire and Failsafe and the diagnostics of its compilers.
 *
 *     [INFO] Scanning for projects...
 *     [INFO] --- surefire:3.2.5:test (default-test) @ core ---
 *     [INFO] Tests run: 2, Failures: 0, Errors: 0, Skipped: 0
 *     [INFO] BUILD SUCCESS
 */
import { type LineResult, Parser, type ParserClass, UNCLAIMED } from '../../../src/api/index.js';
import { BuildErrors } from '../../support/compilers/build-errors.js';
import { isGuestOfBuild } from '../../support/runners/guests.js';
import { parseDuration } from '../../support/text/duration.js';
import {
  GOAL,
  HELPED,
  LAST_ADVICE,
  LEVEL,
  preambleOf,
  RESULT,
  SCANNING,
  SIGNATURES,
  splitLevel,
  startsBuild,
  VERSION,
} from './lines.js';
import { NestedBuilds } from './nested.js';
import { Problems } from './problems.js';
import { Surefire } from './surefire.js';

const RULE = /^-{60,200}$/;
const MODULE_OR_SUMMARY = /^(?:-{2,40}< \S{1,300} >-|Reactor Summary)/;
const RUNS_JAVA_TESTS = /surefire|failsafe/;
/** What the exec plugin's logger and Ant's tasks put before a program's lines. */
const PROGRAM_LABEL = /^ {0,8}\[(?:exec|java|apply|main|Exec Stream Pumper)\](?: |$)/;

export class MavenParser extends Parser {
  static override format = 'maven';
  static override description = 'Maven 2 to 4: Surefire and Failsafe 2 and 3 (JUnit, TestNG, reruns), compiler errors';
  static override endMarker = "the build's result";
  static override detect = [...SIGNATURES, HELPED];

  /** A job may print Surefire's report files after the build. They count only where they are the whole log. */
  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    return earlier.length > 3 && earlier.at(-2)?.startsWith('Test set: ') ? false : preambleOf(line, earlier);
  }

  /** @internal */
  static override hosts(guest: ParserClass): boolean {
    return guest.format !== 'maven' && isGuestOfBuild(guest);
  }

  readonly #surefire = new Surefire(this);
  readonly #errors = new BuildErrors(this);
  readonly #problems = new Problems(this, this.#errors);
  readonly #nested = new NestedBuilds(this);
  /** `quiet`: under `-q` Maven prints no INFO, and so no result. */
  #state: 'before' | 'quiet' | 'building' | 'succeeded' | 'failed' = 'before';
  /** Whether the goal at work may run other tools. */
  #isHost = false;
  #previous = '';

  parseLine(line: string): LineResult {
    const { level, text } = splitLevel(line);
    if (this.#state === 'succeeded' || this.#state === 'failed') return this.#takeEpilogue(line, level, text);
    if (this.#state === 'before') {
      if (!startsBuild(line) && !HELPED.test(line)) return this.#takePreamble(level, text);
      this.#state = 'quiet';
    } else if (!this.#surefire.isInClass && this.#nested.take(level, text)) return;
    else if (level === 'INFO' && text === SCANNING) return UNCLAIMED;
    if (level === 'INFO') this.#takeHeading(text);
    const taken = this.#takeResult(level, text) || this.#takeGuest(line) || this.#takeWork(level, text);
    this.#previous = text;
    return taken || this.#state === 'building' ? undefined : UNCLAIMED;
  }

  override endRun(): void {
    const succeeded = this.#state === 'succeeded';
    if (this.#state === 'quiet' && this.#surefire.isIdle) this.markComplete();
    this.#surefire.end();
    this.#nested.end(succeeded);
    this.#problems.close();
    this.#errors.settle('error');
    if (!this.#surefire.hasBegun && !this.#nested.hasTests) this.setKind('build');
  }

  /** The version is no part of the build, since `mvn --version` prints it too. */
  #takePreamble(level: string | undefined, text: string): LineResult {
    const version = level ? undefined : VERSION.exec(text)?.groups?.version;
    if (version) this.setProperty('version', version);
    if (!level && !text.startsWith(' ')) this.#problems.take(undefined, '');
    else if (this.#problems.take(level, text)) return;
    return UNCLAIMED;
  }

  #takeHeading(text: string): void {
    this.#state = 'building';
    const plugin = GOAL.exec(text)?.groups?.plugin;
    if (!plugin && !MODULE_OR_SUMMARY.test(text)) return;
    this.endHosted();
    this.#isHost = plugin !== undefined && !RUNS_JAVA_TESTS.test(plugin);
    this.#nested.enterGoal(plugin ?? '');
  }

  /** In a parallel build, Java's tests may still print while another module's goal is the last one named. */
  #takeGuest(line: string): boolean {
    if (!this.#isHost || this.#surefire.isAtWork) return false;
    return this.host(line.replace(LEVEL, '').replace(PROGRAM_LABEL, ''));
  }

  #takeWork(level: string | undefined, text: string): boolean {
    // Some program's own level, behind Maven's.
    if (level && LEVEL.test(text)) return true;
    if (this.#surefire.take(text, level !== undefined)) return true;
    if (!this.#surefire.isInClass && this.#problems.take(level, text)) return true;
    return level !== undefined || !this.#surefire.isIdle;
  }

  #takeResult(level: string | undefined, text: string): boolean {
    if (!level) return false;
    const word = RESULT.exec(text)?.groups?.word;
    if (word) {
      if (this.#surefire.isInClass && !RULE.test(this.#previous)) return false;
      this.#end(word === 'SUCCESS');
      return true;
    }
    if (level !== 'ERROR' || this.#surefire.isInClass) return false;
    if (text.startsWith('COMPILATION ERROR')) this.markFailed();
    if (!this.#problems.takeReason(text, this.#surefire.hasFailures)) return false;
    this.#end(false);
    return true;
  }

  #end(succeeded: boolean): void {
    this.endHosted();
    this.#surefire.leave();
    if (succeeded) this.#errors.settle('warning');
    else this.markFailed();
    this.markComplete();
    this.#state = succeeded ? 'succeeded' : 'failed';
  }

  #takeEpilogue(line: string, level: string | undefined, text: string): LineResult {
    if (level === 'ERROR' && this.#problems.takeReason(text, this.#surefire.hasFailures)) return this.markFailed();
    if (text.startsWith('Total time: ') && level) return this.addDuration(durationOf(text.slice(12)) ?? 0);
    const isNextBuild =
      startsBuild(line) && !text.startsWith(LAST_ADVICE) && !(level === 'ERROR' && text.includes(':['));
    if (isNextBuild) return UNCLAIMED;
    return this.#problems.take(level, text) || level === 'ERROR' || (level && RULE.test(text)) ? undefined : UNCLAIMED;
  }
}

/** Maven's `01:02 h` has no seconds, and a parallel build adds `(Wall Clock)`. */
function durationOf(text: string): number | undefined {
  const time = text.replace(' (Wall Clock)', '').trim();
  return parseDuration(time.endsWith(' h') ? `${time.slice(0, -2)}:00` : time.replace(/(?<=:\d\d\.\d{3})s$/, ''));
}
