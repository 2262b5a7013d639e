/**
 * The results of single tests, as VSTest, the Microsoft Testing Platform and MSBuild's terminal logger print them.
 *
 *       Failed Kiln.DoorTests.Shuts [12 ms]
 *       Error Message:
 *        Assert.Equal() Failure
 *       Stack Trace:
 *          at Kiln.DoorTests.Shuts() in /src/DoorTests.cs:line 14
 *
 *     failed Kiln.DoorTests.Shuts (12ms)
 *
 *         /src/DoorTests.cs(14): error TESTERROR:
 *           Kiln.DoorTests.Shuts (12ms): Error Message: Assert.Equal() Failure
 */
import { type Case, type Location, type Parser, type Status, TextBlock } from '../../../src/api/index.js';
import {
  FAILED,
  MESSAGE_HEADING,
  OUTPUT_HEADING,
  PASSED,
  SKIPPED,
  STACK_HEADING,
} from '../../support/compilers/msbuild/vstest-words.js';
import { parseDuration } from '../../support/text/duration.js';
import { locationOf } from '../../support/text/location.js';

const TIME = String.raw`(?:< ?)?\d[\d mhs]{0,20}s?`;

export const FAILED_CASE = new RegExp(String.raw`^ {2}(?:${FAILED}|X) \S.{0,2000} \[${TIME}\]$`);
export const TEST_ERROR =
  /^ {0,4}(?<file>(?:[A-Za-z]:)?[^\s:][^:]{0,1000}?)(?:\((?<line>\d{1,9})(?:,\d{1,9})?\)| ): error (?:TESTERROR|VSTEST1):/;

/** Since VSTest 16; before it, the word was padded instead of indented. `Failed to` is NuGet's. */
const VSTEST = new RegExp(
  `^(?: {2}(?<word>${PASSED}|${SKIPPED}|${FAILED}|[√✓!X]) (?!to )|(?<old>Passed |Failed |Skipped) {2})(?=\\S)`,
);
const VSTEST_TIME = new RegExp(String.raw` \[(?<time>${TIME})\]$`);
const PLATFORM = /^(?<word>passed|failed|skipped)(?: \(canceled\))? (?=\S)/;
const PLATFORM_TIME = new RegExp(String.raw` \((?<time>${TIME})\)(?:$|: )`);
const PASSED_WORD = new RegExp(`^(?:${PASSED}|passed|[√✓])$`);
const SKIPPED_WORD = new RegExp(`^(?:${SKIPPED}|skipped|!)$`);
const HEADING = new RegExp(
  String.raw`^(?<indent> {0,6})(?:(?<message>${MESSAGE_HEADING})|(?<output>${OUTPUT_HEADING})|${STACK_HEADING})\s?:$`,
);
const FRAME = /^\s{0,20}(?:at|bei|à|en|в|在) /;
const FRAME_FILE = /\) (?:in|dans|en|в|位置) /;
const FRAME_LINE = /^(?:[^\s\d]{1,8} )?(?<line>\d{1,9})$/;
const FRAMEWORK = /^\s{0,20}\S{1,3} (?:System|Microsoft|Xunit|NUnit|FluentAssertions|Shouldly|Moq)\./;
const QUALIFIED = /^(?<suite>[\w.+`]{1,1000})\.(?=\w{1,300}(?:$|[(<]| \()|[^\s.(]{1,300}$)/;

export function nameOf(title: string): Pick<Case, 'name' | 'suite'> {
  const suite = QUALIFIED.exec(title)?.groups?.suite;
  return suite ? { suite, name: title.slice(suite.length + 1) } : { name: title };
}

function statusOf(word: string): Status {
  if (PASSED_WORD.test(word)) return 'passed';
  return SKIPPED_WORD.test(word) ? 'skipped' : 'failed';
}

function headingOf(line: string): RegExpExecArray['groups'] {
  return line.endsWith(':') ? HEADING.exec(line)?.groups : undefined;
}

/** From `at Kiln.DoorTests.Shuts() in /src/DoorTests.cs:line 14`. */
function placeOfFrame(text: string): Location | undefined {
  const before = FRAME.test(text) ? FRAME_FILE.exec(text) : null;
  if (!before) return undefined;
  const colon = text.lastIndexOf(':');
  const line = FRAME_LINE.exec(text.slice(colon + 1))?.groups?.line;
  return line ? locationOf({ file: text.slice(before.index + before[0].length, colon), line }) : undefined;
}

export class Cases {
  readonly #parser: Parser;
  #failure: { draft: Case; details: TextBlock; part: 'message' | 'rest' } | undefined;
  /** The terminal logger may give the place a line before the name. */
  #place: { location: Location | undefined } | undefined;
  /** What each line begins with while a test's own output is being quoted. */
  #margin: string | undefined;
  #hasFailures = false;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  get hasFailures(): boolean {
    return this.#hasFailures;
  }

  /** Whether a failure's message is being read, which may hold anything. */
  get isInMessage(): boolean {
    return this.#failure?.part === 'message';
  }

  /** Whether the line is a test's own output or a frame of its stack, which say nothing of the run. */
  takeQuoted(line: string): boolean {
    const heading = headingOf(line);
    if (heading?.output) this.#margin = ' '.repeat(Math.max(1, (heading.indent?.length ?? 0) - 1));
    else if (this.#margin && (!line.startsWith(this.#margin) || FAILED_CASE.test(line))) this.#margin = undefined;
    // Taking a frame here saves trying every pattern of the run on it.
    if (!this.#margin && !(this.#failure && FRAME.test(line))) return false;
    this.takeDetail(line);
    return true;
  }

  /** Whether the line is a test's result. */
  takeResult(line: string): boolean {
    if (this.#takeTestError(line)) return true;
    const head = VSTEST.exec(line) ?? PLATFORM.exec(line);
    if (!head) return false;
    const word = (head.groups?.word ?? head.groups?.old ?? '').trim();
    const status = statusOf(word);
    const isPlatform = PLATFORM.test(line);
    const title = line.slice(head[0].length);
    const time = (isPlatform ? PLATFORM_TIME : VSTEST_TIME).exec(title);
    // A test's output may begin with any of these words. Only VSTest's skips and English words stand without a time.
    const needsTime = isPlatform || !(status === 'skipped' || word === 'Passed' || word === 'Failed');
    if (!time && needsTime) return false;
    // Assemblies that run in parallel may write into each other's lines.
    if (VSTEST.test(title) || title.startsWith('Passed ')) return true;
    this.#record(title.slice(0, time?.index), status, time?.groups?.time);
    return true;
  }

  /** Whether a failure was open to take the line. */
  takeDetail(line: string): boolean {
    const failure = this.#failure;
    if (!failure) return false;
    const { draft, details } = failure;
    const heading = headingOf(line);
    // Later frames change nothing, and not reading them saves three fifths of a long stack's time.
    const isExplained = draft.location && draft.message && !this.isInMessage;
    const place = isExplained ? undefined : placeOfFrame(line);
    details.add(line);
    if (heading) failure.part = heading.message ? 'message' : 'rest';
    else if (line === '') failure.part = 'rest';
    else if (place && !FRAMEWORK.test(line)) draft.location ??= place;
    else if (!draft.message && !line.startsWith('  from ')) draft.message = line.trim();
    else if (this.isInMessage && draft.message?.endsWith(':')) draft.message += ` ${line.trim()}`;
    return true;
  }

  endFailure(): void {
    if (this.#failure) this.#failure.draft.details = this.#failure.details.text;
    this.#failure = undefined;
    this.#parser.closeDrafts();
  }

  #takeTestError(line: string): boolean {
    const head = line.includes(': error ') ? TEST_ERROR.exec(line) : null;
    if (head) this.#place = { location: head.groups?.line ? locationOf(head.groups) : undefined };
    if (!this.#place) return false;
    const text = line.slice(head?.[0].length).trim();
    if (text === '') return true;
    const time = PLATFORM_TIME.exec(text);
    const draft = this.#record(text.slice(0, time?.index), 'failed', time?.groups?.time);
    draft.location = this.#place.location;
    if (time) draft.message = text.slice(time.index + time[0].length).replace(/^Error Message: ?/, '');
    this.#place = undefined;
    return true;
  }

  #record(title: string, status: Status, time: string | undefined): Case {
    this.endFailure();
    const one = { ...nameOf(title), status, durationMs: time?.startsWith('<') ? 0 : parseDuration(time) };
    if (status !== 'failed') {
      this.#parser.addCase(one);
      return one;
    }
    this.#hasFailures = true;
    this.#failure = { draft: this.#parser.draftCase(one), details: new TextBlock(), part: 'rest' };
    return this.#failure.draft;
  }
}
