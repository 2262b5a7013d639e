/**
 * What Maven's compilers report, and the reasons that Maven gives for a failed build.
 *
 *     [ERROR] /src/Bin.java:[5,5] cannot find symbol
 *       symbol:   class Label
 *     [ERROR] Failed to execute goal … on project core: Compilation failure
 *     [ERROR] /src/Bin.java:[5,5] cannot find symbol
 *     [ERROR] -> [Help 1]
 */
import { type Parser, TextBlock } from '../../../src/api/index.js';
import type { BuildErrors } from '../../support/compilers/build-errors.js';
import { javacDiagnostic } from '../../support/compilers/javac-diagnostics.js';
import { locationOf } from '../../support/text/location.js';
import { LAST_ADVICE, REASON, SOURCE_FILE } from './lines.js';
import { hasPomPlace, PROJECT, pomProblem } from './pom.js';

/** `:[4,5]` from javac, `: (4, 5)` and `:4:5` from Kotlin, `:4:` from Scala and javadoc. */
const LOCATED = new RegExp(
  String.raw`^${SOURCE_FILE}:(?:(?<bracket>\[)| \()?(?<line>\d{1,9})(?:(?:, ?|:)(?<column>\d{1,9}))?[\])]?:? (?:(?:(?<error>error)|(?<warning>warning))(?::| -) )?`,
);
const REASON_START = new RegExp(`^(?:${REASON})`);
const HELP = / ?-> \[Help \d{1,3}\]$/;
const TESTS_FAILED = /There (?:are|were) test failures/;
const TEST_PLUGIN = /:maven-(?:surefire|failsafe)-plugin:/;
const COMPILATION_FAILED = /Compilation fail/;
const FORK_DIED = /The forked VM terminated without|There was a timeout/;
const NOT_STARTED = 'Error executing Maven.';
const TRACE = /^(?:\s|Caused by|\[FATAL\] |[\w.$]{1,300}(?:Exception|Error)\b)/;
/** Reasons whose cause is in their next line. */
const SAYS_LITTLE = /(?:Compilation failure|^Error executing Maven\.|:)$/;

/** Lines that are an error, unless what follows says the same more exactly. */
type Reason = { headline: string; details: TextBlock; logLine: number };

export class Problems {
  readonly #parser: Parser;
  readonly #errors: BuildErrors;
  readonly #errorsBefore: number;
  /** Maven's reasons repeat the compiler's errors, which are new only if the log lacks the first printing. */
  #state: 'building' | 'reasons' | 'repeating' = 'building';
  #reason: Reason | undefined;
  /** The latest stretch of `[ERROR]` lines, which a `[Help 1]` under it shows to be a reason. */
  #stretch: Reason | undefined;
  #pom: string | undefined;
  #lastLevel = 'ERROR';

  constructor(parser: Parser, errors: BuildErrors) {
    this.#parser = parser;
    this.#errors = errors;
    this.#errorsBefore = errors.count;
  }

  /** Whether the `[ERROR]` line shows that the build has failed. */
  takeReason(text: string, testsFailed: boolean): boolean {
    const help = HELP.exec(text);
    const headline = text.slice(0, help?.index);
    const isNamed = REASON_START.test(text);
    if (!isNamed && !(this.#state === 'building' && (help || text.startsWith(LAST_ADVICE)))) return false;
    this.close();
    if (this.#state === 'building') this.#state = this.#errors.count > this.#errorsBefore ? 'repeating' : 'reasons';
    this.#checkFork(text);
    if (isNamed || (help && /^\S/.test(headline))) {
      if (!this.#isExplained(text, testsFailed)) this.#reason = this.#reasonFrom(headline);
    } else if (!testsFailed && this.#state === 'reasons') {
      this.#reason = this.#stretch;
      if (help) this.#reason?.details.add(headline);
    }
    if (!isNamed || (help && !text.startsWith('The build could not read '))) this.close();
    return true;
  }

  /** Whether the line is, or goes on with, a diagnostic. */
  take(level: string | undefined, text: string): boolean {
    if (this.#state !== 'building') this.#checkFork(text);
    const taken = this.#takeLocated(level, text) || this.#takePom(level, text) || this.#takeDetail(level, text);
    if (!taken) this.close();
    if (level === 'ERROR' && !taken && text !== '') {
      if (this.#stretch) this.#stretch.details.add(text);
      else this.#stretch = this.#reasonFrom(text);
    } else if (level !== 'ERROR') this.#stretch = undefined;
    this.#lastLevel = level ?? this.#lastLevel;
    return taken;
  }

  /** Records what is open. */
  close(): void {
    this.#errors.close();
    if (!this.#reason) return;
    const { headline, logLine } = this.#reason;
    const details = this.#reason.details.text;
    const cause = SAYS_LITTLE.test(headline) ? details.split('\n', 1)[0]?.trim() : undefined;
    const message = cause ? `${headline.replace(/[.:]$/, '')}: ${cause}` : headline;
    this.#reason = undefined;
    this.#errors.add({ severity: 'error', message, details, logLine });
  }

  #reasonFrom(headline: string): Reason {
    return { headline, details: new TextBlock(), logLine: this.#parser.lineNumber };
  }

  #isExplained(text: string, testsFailed: boolean): boolean {
    // Some versions give no words for failed tests.
    if (TESTS_FAILED.test(text) || (text.endsWith(':') && TEST_PLUGIN.test(text))) return testsFailed;
    return COMPILATION_FAILED.test(text) && this.#state === 'repeating';
  }

  /** The compiler plugin before 3.0 gives no level to an error that follows another's second line. */
  #takeLocated(level: string | undefined, text: string): boolean {
    if (level === 'INFO' || this.#state === 'repeating' || (!level && !text.includes(':['))) return false;
    const located = LOCATED.exec(text);
    const groups = located?.groups;
    if (!groups || !(level || groups.bracket)) return false;
    if (this.#reason && COMPILATION_FAILED.test(this.#reason.headline)) this.#reason = undefined;
    this.close();
    const isWarning = groups.warning !== undefined || (level ?? (groups.error ? '' : this.#lastLevel)) === 'WARN';
    this.#errors.open(javacDiagnostic(isWarning, text.slice(located[0].length), locationOf(groups)));
    return true;
  }

  #takePom(level: string | undefined, text: string): boolean {
    const project = level === 'ERROR' && this.#state !== 'building' ? PROJECT.exec(text)?.groups : undefined;
    const isError = level === 'ERROR' && this.#pom !== undefined && /^ {3,}\S/.test(text);
    if (project) this.#pom = project.file;
    else if (isError) {
      this.#reason = undefined;
      this.#errors.open(pomProblem('error', text.replace(HELP, ''), this.#pom));
    } else if (level === 'WARN' && hasPomPlace(text)) this.#errors.open(pomProblem('warning', text));
    else return false;
    return true;
  }

  #takeDetail(level: string | undefined, text: string): boolean {
    if (!this.#reason)
      return level !== 'INFO' && /^(?:\s|symbol ?:|location:)/.test(text) && this.#errors.addDetail(text);
    const isTrace = !level && this.#reason.headline === NOT_STARTED && TRACE.test(text);
    if (level !== 'ERROR' && !isTrace) return false;
    const help = HELP.exec(text);
    this.#reason.details.add(text.slice(0, help?.index));
    if (help) this.close();
    return true;
  }

  #checkFork(text: string): void {
    if (FORK_DIED.test(text)) this.#parser.markIncomplete('a forked JVM died or timed out before its tests ended');
  }
}
