/**
 * Perl's Test::Harness, 2 and 3, whatever starts it. The counts are the harness's: top-level tests, not scripts.
 *
 *     t/count.t .. ok
 *     t/scan.t ... skipped: no scanner
 *     All tests successful.
 *     Files=2, Tests=3,  0 wallclock secs ( 0.03 usr  0.01 sys +  0.09 cusr  0.05 csys =  0.18 CPU)
 *     Result: PASS
 */
import { type LineResult, Parser, UNCLAIMED } from '../../../src/api/index.js';
import { indented, Margin } from '../../support/text/margin.js';
import { isRemark, Remarks } from './remarks.js';
import { AFTERWORD, FAILED, isVerdict, Script } from './script.js';
import { FAILED_SCRIPTS, FILES, REPORT, Summary } from './summary.js';

const CLOCK = String.raw`(?:\[\d\d:\d\d:\d\d\] )?`;
/** Before 3.15 no blanks stand around the dots. */
const HEADER = new RegExp(
  String.raw`^${CLOCK}(?:(?<name>[^\s#](?:\S{0,300}|.{0,300}\.t)) \.{2,300}(?: |$)|(?<glued>[^\s#]{0,300}[^\s.])\.{4,300}(?!\.))`,
);
const SPACED_START = new RegExp(String.raw`^${CLOCK}[\w./\\:+@-]{1,300}\.t \.{2,300}(?: |$)`);
const GLUED_START = /^x?t[\\/][\w/\\+-]{1,300}(?:\.t)?\.{4}/;
const SCRIPT_NAME = /[\\/]|\.\w{1,9}$/;
/** What `make test` and Apache::Test's t/TEST print first. */
const LAUNCH = /^(?:PERL_DL_NONLAZY=1 .{0,1000}test_harness\(|using Apache\/\d)/;
const BAIL_OUT = /^(?:Bailout called\. {2}|FAILED--)Further testing stopped[:.]?(?<reason>.*)/;
const GAVE_UP = /^(?:FAILED--(?:no tests were run|\d{1,9} test scripts? could be run)|Cannot detect source of ')/;
const SERVER_ERROR = /^(?:\[ {2}error\]|!!!) (?<message>.{0,40}server (?:has died|failed to start|dumped core).*)/;
const MAY_BE_TROUBLE = /^(?:Bailout|FAILED--|Cannot|Test run|[[!])/;
const LESS_SKIPPED = /^\s{1,9}\(less (?<skipped>\d{1,9}) skipped/;
const MAX_EARLY_REMARKS = 2000;

function parseHeader(line: string): { name: string; rest: string } | undefined {
  const match = line.includes('..') ? HEADER.exec(line) : null;
  const name = match?.groups?.name ?? match?.groups?.glued;
  if (!match || !name) return undefined;
  const rest = line.slice(match[0].length).trimEnd();
  return SCRIPT_NAME.test(name) || isVerdict(rest) || rest.startsWith('1..') ? { name, rest } : undefined;
}

export class ProveParser extends Parser {
  static override format = 'prove';
  static override description =
    "Test::Harness 2 and 3, with or without -v: prove, make test, ./Build test, pg_prove, Apache::Test's t/TEST";
  static override endMarker = "the harness's totals";
  static override detect = [
    SPACED_START,
    // Other tools print `setup.sh ... ok`, but with three dots, and pytest prints `test_cart.py ....`.
    new RegExp(
      String.raw`^${CLOCK}[\w./\\:+@-]{1,300}\.(?:sql|pg|pl|sh|rb|js|php|bats|test) \.\.(?:(?:\.{2,300})? (?:ok)?|\. )$`,
    ),
    GLUED_START,
    /^Dubious, test returned \d/,
    ...[LAUNCH, REPORT, FILES, FAILED_SCRIPTS, BAIL_OUT],
    indented([SPACED_START, GLUED_START, REPORT, FILES, FAILED_SCRIPTS]),
  ];

  /** The first script's stderr comes before its name, and some names are no signature. */
  static override lookBehind(line: string, earlier: readonly string[]): number {
    if (LAUNCH.test(line)) return 0;
    let wanted = 0;
    for (let count = 1; count <= Math.min(earlier.length, MAX_EARLY_REMARKS); count++) {
      const text = earlier[earlier.length - count] ?? '';
      if (!isRemark(text) && !text.startsWith('All tests successful') && !parseHeader(text)) break;
      if (text.includes('Failed test') || /^[^\s#]/.test(text)) wanted = count;
    }
    return wanted;
  }

  readonly #margin = new Margin(ProveParser.detect);
  readonly #summary = new Summary(this);
  #state: 'before' | 'scripts' | 'summary' = 'before';
  #remarks = new Remarks();
  #open: Script | undefined;
  #judged: Script | undefined;
  #firstName: string | undefined;
  #scripts = 0;
  #skipped = 0;
  #bailedOut = false;

  parseLine(whole: string): LineResult {
    const line = this.#margin.strip(whole);
    // Most of a long failure is comments, none of which is the harness's.
    if (line[0] === '#' && this.#state !== 'summary')
      return this.#open ? this.#open.takeComment(line) : this.#takeRemark(line);
    const header = parseHeader(line);
    if (this.#isAnotherRun(line, header?.name)) return UNCLAIMED;
    if (this.#takeTrouble(line)) return;
    if (this.#open?.isPrinting) return this.#takeScript(line);
    if (this.#state === 'summary' || Summary.startsAt(line)) return this.#takeSummary(line);
    if (header) return this.#takeHeader(header.name, header.rest);
    if (this.#open) return this.#takeScript(line);
    this.#takeBetween(line);
  }

  override endRun(): void {
    this.#open?.end();
    const summary = this.#summary;
    summary.end(this.#skipped);
    if (summary.isWhole) this.markComplete();
    else if (this.#remarks.tellOfFailure) this.markFailed('a test failed in a script that has no verdict');
    if (this.#scripts > (summary.files ?? Number.POSITIVE_INFINITY)) {
      this.markIncomplete(`${this.#scripts} scripts ran, but the totals are of ${summary.files}`);
    }
  }

  /** No harness runs a script twice, though on a terminal it repeats the name of the one that is running. */
  #isAnotherRun(line: string, name: string | undefined): boolean {
    if (this.#state === 'before') return false;
    if (name === undefined) return LAUNCH.test(line);
    if (this.#state === 'summary') return true;
    return name === this.#firstName && (this.#open?.name !== name || this.#open.isPrinting);
  }

  #takeTrouble(line: string): boolean {
    if (!MAY_BE_TROUBLE.test(line)) return false;
    const bailOut = BAIL_OUT.exec(line)?.groups;
    const server = SERVER_ERROR.exec(line)?.groups?.message;
    if (bailOut) {
      if (!this.#bailedOut) this.addError(`Bail out! ${bailOut.reason?.trim()}`.trimEnd());
      this.#bailedOut = true;
      this.markIncomplete('a script bailed out');
    } else if (server || GAVE_UP.test(line)) this.addError(server ?? line);
    else if (line === 'Test run interrupted!') this.markIncomplete('the run was interrupted');
    else return false;
    return true;
  }

  #takeHeader(name: string, rest: string): void {
    this.#state = 'scripts';
    if (this.#open?.name !== name) {
      this.#open?.end();
      this.#open = new Script(this, name, this.#remarks);
    }
    if (rest) this.#takeScript(rest);
    // In a parallel run on a terminal, other names come before the verdict on the first.
    if (this.#open?.isPrinting) this.#firstName ??= name;
  }

  #takeScript(line: string): void {
    const script = this.#open;
    if (!script) return;
    const isJudged = script.take(line);
    if (isJudged || script.isPrinting) this.#firstName ??= script.name;
    if (!isJudged) return;
    if (SCRIPT_NAME.test(script.name)) this.#scripts++;
    this.#skipped += script.skipped;
    if (script.hasFailed) this.#summary.failedScripts.set(script.name, script.result);
    if (script.hasSubtests) this.addNote('the harness counts a subtest as one test, whatever it holds');
    // In a parallel run, a failure's account may come before the verdict on some other script.
    if (script.hasFailed || !this.#remarks.tellOfFailure) this.#remarks = new Remarks();
    this.#judged = script;
    this.#open = undefined;
  }

  #takeRemark(line: string): void {
    if (!this.#remarks.takeFailure(line)) this.#remarks.add(line);
  }

  #takeBetween(line: string): void {
    const judged = this.#judged;
    if (!AFTERWORD.test(line) && !FAILED.test(line)) {
      this.#takeRemark(line);
      if (LAUNCH.test(line) || line.startsWith('server ')) this.#remarks = new Remarks();
    } else if (!judged) {
      if (FAILED.test(line)) this.markFailed('a script failed whose name is not in the log');
    } else if (judged.result?.status === 'skipped') judged.result.message ??= line.slice(line.indexOf(':') + 1).trim();
    else this.#skipped += Math.max(0, Number(LESS_SKIPPED.exec(line)?.groups?.skipped ?? 0) - judged.skipped);
  }

  #takeSummary(line: string): LineResult {
    this.#state = 'summary';
    const summary = this.#summary;
    const hadTotals = summary.isWhole || summary.files !== undefined;
    if (!summary.take(line) && hadTotals) return UNCLAIMED;
  }
}
