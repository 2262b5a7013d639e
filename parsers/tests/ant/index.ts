/**
 * Ant. It reads the junit task itself; javac, TestNG and whatever else a task runs are runs of their own.
 *
 *     Buildfile: /home/user/dock/build.xml
 *
 *     test:
 *         [junit] Running dock.CraneTest
 *         [junit] Tests run: 5, Failures: 1, Errors: 0, Skipped: 0, Time elapsed: 0.145 sec
 *
 *     BUILD FAILED
 *     /home/user/dock/build.xml:6: Test dock.CraneTest failed
 *
 *     Total time: 2 seconds
 */
import {
  END_OF_RECORD,
  type LineResult,
  Parser,
  type ParserClass,
  TextBlock,
  UNCLAIMED,
} from '../../../src/api/index.js';
import { ProgramInterruption } from '../../support/runners/interruption.js';
import { parseDuration } from '../../support/text/duration.js';
import { locationOf } from '../../support/text/location.js';
import { JunitTask } from './junit-task.js';

const BUILDFILE = /^Buildfile: \S.{0,1000}\.xml(?<missing> does not exist!)?$/;
const TARGET = /^[\w.-][\w. -]{0,200}:$/;
const TASK = /^ {0,12}\[(?<task>[a-z][\w:.-]{0,40})\](?: |$)/;
const JUNIT =
  /^ {0,8}\[junit(?:launcher|-timeout)?\] (?:Running [\w.$]{1,500}(?: in thread \d{1,4})?$|Testsuite: |Tests run: \d)/;
const REASON = /^(?<file>\S.{0,1000}?\.xml):(?<line>\d{1,9}): (?<message>.*)/;
const TIME = /^Total time: (?<time>\d{1,9} (?:minute|second).{0,20})$/;
/** `-projecthelp` builds nothing. */
const HELP = /^(?:Main targets:|Other targets:|Default target: \S{1,200})$/;
/** The lines within which the reason follows `BUILD FAILED`. */
const NEAR = 2;

export class AntParser extends Parser {
  static override format = 'ant';
  static override description = 'Ant builds, and their junit and junitlauncher tasks';
  static override endMarker = 'the result of the build';
  static override detect = [BUILDFILE, JUNIT, REASON];

  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    if (BUILDFILE.test(line) || JUNIT.test(line)) return 0;
    const failed = earlier.slice(-NEAR).reverse().indexOf('BUILD FAILED');
    return failed >= 0 && failed + 1;
  }

  static override hosts(guest: Pick<ParserClass, 'format'>): boolean {
    return guest.format !== AntParser.format;
  }

  readonly #junit = new JunitTask(this);
  readonly #interruption = new ProgramInterruption();
  #state: 'before' | 'building' | 'explaining' | 'ended' = 'before';
  /** How many Ants that this one has started are still at work. */
  #nested = 0;
  #task: string | undefined;
  #previous = '';
  #reason: { text: TextBlock; place?: Record<string, string | undefined>; logLine: number } | undefined;

  parseLine(line: string): LineResult {
    const previous = this.#previous;
    this.#previous = line;
    if (this.#state === 'explaining' || this.#state === 'ended') return this.#takeEnding(line);
    if (BUILDFILE.test(line)) return this.#begin(line);
    this.#state = 'building';
    const prefix = TASK.exec(line);
    if (prefix) return void this.#takeTask(prefix.groups?.task ?? '', line, line.slice(prefix[0].length));
    if (line === 'BUILD SUCCESSFUL' || line === 'BUILD FAILED') return void this.#takeResult(line);
    if (HELP.test(line) && this.#task === undefined) {
      this.discard();
      return END_OF_RECORD;
    }
    if (previous === '' && TARGET.test(line) && this.#task) this.#enter('');
    if (this.#interruption.other(line) === UNCLAIMED) return UNCLAIMED;
    this.host(line);
  }

  override endRun(): void {
    this.#junit.flush();
    if (!this.#junit.hasRun) this.setKind('build');
    if (!this.#reason) return;
    const { text, place, logLine } = this.#reason;
    const message = place?.message || text.text.split('\n', 1)[0] || 'BUILD FAILED';
    this.addError(message, { details: text.text, location: locationOf(place), logLine });
  }

  #begin(line: string): LineResult {
    if (this.#interruption.isOpen) return UNCLAIMED;
    if (this.#state === 'building') this.#nested++;
    this.#state = 'building';
    if (!line.endsWith('!')) return;
    this.addError(line);
    return END_OF_RECORD;
  }

  #takeTask(task: string, line: string, text: string): void {
    this.#interruption.resume();
    if (task !== this.#task) this.#enter(task);
    if (task.startsWith('junit') && task !== 'junit4') this.#junit.take(text);
    // javadoc's errors do not fail a build unless it is told to, and then the build says so.
    else if (task !== 'javadoc') this.host(task === 'javac' ? line : text);
  }

  #enter(task: string): void {
    this.#junit.flush();
    this.endHosted();
    this.#task = task;
  }

  #takeResult(line: string): void {
    this.#enter('');
    if (this.#nested-- > 0) return;
    this.markComplete();
    this.#state = line === 'BUILD FAILED' ? 'explaining' : 'ended';
    if (this.#state === 'explaining') this.#reason = { text: new TextBlock(), logLine: this.lineNumber };
  }

  /** Of a chain of calls, the last place is where it went wrong. */
  #takeEnding(line: string): LineResult {
    const time = TIME.exec(line)?.groups?.time;
    if (time) {
      this.addDuration(parseDuration(time) ?? 0);
      return END_OF_RECORD;
    }
    if (!this.#reason || this.#state === 'ended') return UNCLAIMED;
    if (line === '' && !this.#reason.text.isEmpty) this.#state = 'ended';
    this.#reason.text.add(line);
    this.#reason.place = REASON.exec(line)?.groups ?? this.#reason.place;
  }
}
