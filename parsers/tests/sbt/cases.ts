/**
 * The tests that frameworks name under sbt. ScalaTest names them all; of the others, the failures are read.
 *
 *     [info] WeirSpec:
 *     [info] A weir
 *     [info] - should hold water
 *     [info] - should spill *** FAILED ***
 *     [info]   3 did not equal 4 (WeirSpec.scala:14)
 */
import type { Case, Parser, Status } from '../../../src/api/index.js';
import { type FailureStyle, FailureText, firstLine } from '../../support/runners/failure-text.js';
import { indentOf, Outline } from '../../support/runners/outline.js';
import { parseDuration } from '../../support/text/duration.js';
import { locationOf } from '../../support/text/location.js';

const SUITE = /^(?<suite>[\w.$]{1,300}):$/;
const TIME = String.raw`(?: \((?<time>\d{1,9} (?:millisecond|second|minute|hour)[\w, ]{0,60})\))?`;
const MARK = String.raw`\*\*\* FAILED \*\*\*|!!! (?:IGNORED|CANCELED) !!!|\(pending\)`;
const TEST = new RegExp(`^ {0,40}(?:- |(?=Scenario: ))(?<name>.{1,2000}?)(?: (?<mark>${MARK}))?${TIME}$`);
const ABORTED = new RegExp(String.raw`^(?<suite>\S.{0,500}) \*\*\* ABORTED \*\*\*${TIME}$`);
const SUMMARY = /^(?:Run completed in |ScalaTest$|[Cc]ompiling \d|[Dd]one compiling)/;

const FAILURES: [level: string | undefined, pattern: RegExp][] = [
  // MUnit, with or without sbt's prefix
  [undefined, /^==> X (?<qualified>\S.{0,1500}?) {1,2}[\d.]{1,12}s (?<message>.*)/],
  // uTest
  [undefined, /^X (?<qualified>[a-z_]\w{0,99}\.[\w$]{1,200}\..{1,1500}) \d{1,9}ms ?$/],
  // junit-interface
  [
    'error',
    /^Test (?<suite>[\w.$]{1,500})\.(?<name>[^\s.]{1,500}) failed: (?<message>.*?)(?:, took [\d.]{1,12} sec)?$/,
  ],
  // ScalaCheck, then specs2
  ['info', /^! (?<suite>[^.]{1,200})\.(?<name>.{1,1000}?): (?<message>(?:Falsified|Exception raised|Gave up) .*)/],
  ['error', /^ {1,40}[x!] (?<name>\S.*)/],
];
/** Packages, a class and a test, whose name may hold dots too. */
const QUALIFIED = /^(?<suite>(?:[a-z_]\w{0,99}\.){0,20}[\w$]{1,200})\.(?<name>.+)/;
const PLACE = /(?:\(|^|: )(?<file>[^\s():]{1,500}\.(?:scala|java)):(?<line>\d{1,9})\b/;
const LIBRARY =
  /^\s{0,40}(?:at )?(?:org\.(?:scalatest|junit|specs2)|scala|java|jdk|sun|munit|utest|sbt)\.[\w.$/]{1,300}\(/;

const STYLE: FailureStyle = {
  locate: (line) => (LIBRARY.test(line) ? undefined : locationOf(PLACE.exec(line)?.groups)),
  summarise: (details) => firstLine(details)?.replace(/ \([^\s()]{1,200}:\d{1,9}\)$/, ''),
};
/** ScalaTest's reminders repeat its failures. As many are known again as a run keeps open to change. */
const MAX_FAILED = 10_000;

export class FrameworkCases {
  hasAny = false;

  readonly #parser: Parser;
  readonly #failure: FailureText;
  #outline = new Outline();
  #suite: string | undefined;
  #failed = new Set<string>();
  /** The text of the open failure is indented further than this. */
  #indent = 0;

  constructor(parser: Parser) {
    this.#parser = parser;
    this.#failure = new FailureText(parser, STYLE);
  }

  /** Whether the line is a result of a framework that prints past sbt. */
  isResult(text: string): boolean {
    return /^(?: {2}\+ .{1,1000} [\d.]{1,12}s$|==> X |-{20,40} Running Tests )/.test(text);
  }

  take(text: string, level: string | undefined): boolean {
    if (level === 'debug' || level === 'warn') return false;
    if (this.#takeOtherFailure(text, level)) return true;
    if (this.#failure.isOpen && (indentOf(text) > this.#indent || text.trim() === '') && !this.isResult(text)) {
      this.#failure.add(text);
      return true;
    }
    // What tests print comes between the lines that ScalaTest prints through sbt.
    if (level || !this.#suite) this.#failure.close();
    return level === 'info' && this.#takeScalaTest(text);
  }

  /** The command is over. */
  flush(): void {
    this.#failure.close();
    this.#suite = undefined;
    this.#failed = new Set();
  }

  #takeScalaTest(text: string): boolean {
    const indent = indentOf(text);
    const suite = SUITE.exec(text)?.groups?.suite;
    const aborted = ABORTED.exec(text)?.groups?.suite;
    const { name, mark, time } = TEST.exec(text)?.groups ?? {};
    if (suite || SUMMARY.test(text)) {
      this.#suite = suite;
      this.#outline = new Outline();
    } else if (aborted) {
      this.#indent = indent;
      this.#failure.openProblem('error', `${aborted} aborted`);
    } else if (name && (this.#suite || mark)) {
      // A test's dash stands under the first letter of its scope.
      const scopes = this.#outline.suiteAt(text.startsWith('- ', indent) ? indent + 1 : indent);
      const status: Status = mark?.includes('FAILED') ? 'failed' : mark ? 'skipped' : 'passed';
      const path = [this.#suite, scopes].filter(Boolean).join(' > ');
      this.#record({ suite: path, name, status, durationMs: durationOf(time) }, indent);
    } else {
      if (this.#suite && indent >= 0 && !text.startsWith('+ ', indent)) this.#outline.enter(indent, text.trim());
      return false;
    }
    return true;
  }

  #takeOtherFailure(text: string, level: string | undefined): boolean {
    for (const [own, pattern] of FAILURES) {
      const groups = (own && own !== level ? null : pattern.exec(text))?.groups;
      if (!groups) continue;
      const { suite, name } = groups.qualified ? (QUALIFIED.exec(groups.qualified)?.groups ?? {}) : groups;
      if (!name) continue;
      this.#failure.close();
      this.#suite = undefined;
      this.#record({ suite, name, status: 'failed' }, 0);
      if (groups.message) this.#failure.add(groups.message);
      return true;
    }
    return false;
  }

  #record(one: Case, indent: number): void {
    this.hasAny = true;
    if (one.status !== 'failed') return void this.#parser.addCase(one);
    const key = `${one.suite} ${one.name}`;
    this.#indent = indent;
    if (this.#failed.has(key)) return void this.#failure.open();
    if (this.#failed.size < MAX_FAILED) this.#failed.add(key);
    this.#failure.openCase(this.#parser.draftCase(one));
  }
}

function durationOf(time: string | undefined): number | undefined {
  return parseDuration(time?.replace(/milliseconds?/, 'ms'));
}
