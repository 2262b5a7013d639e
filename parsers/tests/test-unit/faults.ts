/**
 * test-unit's failures, errors, pendings and omissions, each between two rules or under a number.
 *
 *     Failure: test_counts(ShelfTest)                     1) Failure:
 *     test/shelf.rb:6:in `test_counts'                  test_counts(ShelfTest) [test/shelf.rb:6]:
 *     <3> expected but was                              <3> expected but was
 *     <2>                                               <2>.
 */
import type { Case, Location, Parser, Status } from '../../../src/api/index.js';
import { FailureText } from '../../support/runners/failure-text.js';
import { ownRubyFrame } from '../../support/runners/ruby-stack.js';
import { parseLocation } from '../../support/text/location.js';

export const HEADING =
  /^(?<number> {0,2}\d{1,9}\) )?(?<word>Failure|Error|Pending|Omission|Skipped|Notification):(?: (?<rest>.*))?$/;
export const RULE = /^={20,500}$/;
/** A test is `name(Class)`, where a sub test case adds free words to the class. */
const CLASS_STARTS = /\([A-Z]\w{0,200}(?:::|$)/;
const CLASS_ENDS = /\)(?=$|:$|: | \[)/g;
const AFTER_CLASS = /^\)(?: \[(?<place>[^\]]{1,500})\])?:? ?/;
const NO_MESSAGE = /^ {0,4}(?:=>)? {0,8}\d{1,9}: ?|^\S{1,500}:\d{1,9}(?::in |$)/;
/** Of a heading, in which the test's class is looked for. */
const MAX_SUBJECT = 2000;
/** Some versions print the message first, and the test's name after it. */
const MAX_PREAMBLE = 20;

const STATUS: Record<string, Status> = { Failure: 'failed', Error: 'broken' };

function locate(line: string): Location | undefined {
  return ownRubyFrame(line.trim().replace(/^\[/, ''));
}

/** The first words that are neither a frame nor quoted source. */
function summarise(details: string): string | undefined {
  const [first, second] = details.split('\n', 200).filter((line) => line !== '' && !NO_MESSAGE.test(line));
  return first?.endsWith(' but was') ? `${first} ${second ?? ''}` : first?.trim();
}

function readSubject(text: string): { one: Omit<Case, 'status'>; said: string } | undefined {
  for (const { index: end } of text.slice(0, MAX_SUBJECT).matchAll(CLASS_ENDS)) {
    const start = text.slice(0, end).search(CLASS_STARTS);
    const after = start < 0 ? null : AFTER_CLASS.exec(text.slice(end));
    if (!after) continue;
    const location = parseLocation(after.groups?.place ?? '');
    const one = { name: text.slice(0, start), suite: text.slice(start + 1, end), location };
    return { one, said: text.slice(end + after[0].length) };
  }
  return undefined;
}

export class Faults {
  /** The failed test that was named last. */
  last: Case | undefined;
  /** How many faults were a test's second, which the totals count like a test of their own. */
  repeats = 0;

  readonly #parser: Parser;
  readonly #text: FailureText;
  #unnamed: { word: string; said: string[]; logLine: number } | undefined;
  #end: 'rule' | 'heading' | undefined;
  #afterRule = false;

  constructor(parser: Parser) {
    this.#parser = parser;
    this.#text = new FailureText(parser, { locate, summarise });
  }

  /** Whether the line belongs to a fault. */
  take(line: string): boolean {
    const { number, word, rest = '' } = HEADING.exec(line)?.groups ?? {};
    const opens = word && this.#end !== 'rule' && (number || this.#afterRule);
    this.#afterRule = RULE.test(line);
    if (opens) {
      this.close();
      this.#end = number ? 'heading' : 'rule';
      this.#unnamed = { word, said: [], logLine: this.#parser.lineNumber };
      this.#takeText(rest);
    } else if (!this.#end) return false;
    else if (this.#end === 'rule' ? this.#afterRule : /^(?:Notification|Omission)s:$/.test(line)) this.close();
    else this.#takeText(line);
    return true;
  }

  close(): void {
    this.#text.close();
    this.#end = this.#unnamed = undefined;
  }

  #takeText(line: string): void {
    const fault = this.#unnamed;
    if (!fault) {
      this.#text.add(line);
      return;
    }
    // An omission reads `why [test(Class)]`.
    const bracket = line.endsWith(')]') ? line.search(/ \[test/) : -1;
    const subject = bracket < 0 ? line : `${line.slice(bracket + 2, -1)}: ${line.slice(0, bracket)}`;
    const { one, said = '' } = readSubject(subject) ?? {};
    if (one) {
      this.#unnamed = undefined;
      this.#record(fault.word, { ...one, logLine: fault.logLine }, [...fault.said, said]);
    } else if (fault.said.length < MAX_PREAMBLE && line !== '') fault.said.push(line);
  }

  #record(word: string, one: Omit<Case, 'status'>, said: string[]): void {
    const status = STATUS[word];
    if (status) {
      // A test can fail, and then its teardown.
      const isSame = this.last?.name === one.name && this.last.suite === one.suite;
      if (isSame) this.repeats++;
      this.last = (isSame && this.last) || this.#parser.draftCase({ ...one, status });
      this.#text.openCase(this.last);
      for (const line of said) this.#text.add(line);
    } else if (word !== 'Notification') {
      this.#parser.addCase({ ...one, status: 'skipped', rawStatus: word.toLowerCase(), message: said.find(Boolean) });
    }
  }
}
