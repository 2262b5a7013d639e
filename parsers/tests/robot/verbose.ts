/**
 * Robot Framework's default console. Each test stands above a rule of `-`, and each suite's start and end above one
 * of `=`. What a test logs to the console comes between its name and its status.
 */
import { type Case, type Parser, type Status, TextBlock } from '../../../src/api/index.js';

export const TOTALS = /^\d{1,9} (?:test|task)s?(?: total)?, \d{1,9} passed, \d{1,9} failed(?:, \d{1,9} skipped)?$/;
const STATUS_MARK = /\| (?<word>PASS|FAIL|SKIP) \|$/;
const MARK_WIDTH = ' | PASS |'.length;
/** A name holds no two spaces in a row. Its documentation follows `::`. */
const NAME_ENDS = / {2}| :: | \| [A-Z]{4} \|$/;
const TEARDOWN_FAILED = /^(?:Also s|S)uite teardown failed:\n(?<why>.*)/m;
/** As many as a run keeps open to change. */
const MAX_PASSED = 10_000;

const STATUS: Record<string, Status> = { PASS: 'passed', FAIL: 'failed', SKIP: 'skipped' };

/** The lines since the last rule. */
class Block {
  title: { text: string; isPadded: boolean; logLine: number } | undefined;
  /** Firm where no output can have printed it: beside the name, or alone on its line. */
  outcome: { status: Status; isFirm: boolean } | undefined;
  message = new TextBlock();
  last = '';
  lines = 0;
}

export class VerboseConsole {
  /** Those of the suite that has just ended. The last suite to end is the whole. */
  totals: string | undefined;

  readonly #parser: Parser;
  /** A suite's teardown can fail the tests that have passed in it. */
  readonly #passed: Case[] = [];
  /** For each open suite, how many tests had passed before it. */
  readonly #starts: number[] = [];
  #block = new Block();
  #suite: string | undefined;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  /** Whether a status has come since the last rule, so that a message is being read. */
  get isInMessage(): boolean {
    return this.#block.outcome !== undefined;
  }

  /** Whether the line gave a status. */
  takeText(line: string, width: number): boolean {
    const block = this.#block;
    block.last = line;
    block.lines++;
    if (block.outcome?.isFirm) {
      block.message.add(line);
      return false;
    }
    const isPadded = line.charAt(width - MARK_WIDTH) === ' ' && !line.startsWith(' ');
    const isTitle = line !== '' && !block.outcome && (!block.title || (isPadded && !block.title.isPadded));
    if (isTitle) block.title = { text: line.slice(0, width - MARK_WIDTH), isPadded, logLine: this.#parser.lineNumber };
    const status = STATUS[STATUS_MARK.exec(line.slice(-MARK_WIDTH))?.groups?.word ?? ''];
    if (status) {
      block.outcome = { status, isFirm: (isTitle && line.length <= width) || line.length < MARK_WIDTH };
      block.message = new TextBlock();
    } else if (block.outcome) block.message.add(line);
    return status !== undefined;
  }

  /** A rule that ends nothing is a line of a message or of a test's output. */
  takeRule(line: string): void {
    const { outcome, last, lines } = this.#block;
    const isSuiteRule = line.startsWith('=');
    if (outcome && !isSuiteRule) this.endTest();
    else if (outcome && TOTALS.test(last)) this.#endSuite();
    else if (!outcome && isSuiteRule && (lines === 1 || last.length === line.length)) this.#startSuite(last);
    else if (lines > 0) {
      this.takeText(line, line.length);
      return;
    }
    this.#block = new Block();
  }

  endTest(): void {
    const { title, outcome, message, last } = this.#block;
    if (!title || !outcome || TOTALS.test(last) || (this.#suite && nameIn(title.text) === this.#suite)) return;
    const { status } = outcome;
    const details = message.text;
    const one: Case = { name: nameIn(title.text), suite: this.#suite, status, message: summarise(details) };
    if (details.includes('\n')) one.details = details;
    one.logLine = title.logLine;
    this.totals = undefined;
    if (status !== 'passed' || this.#passed.length === MAX_PASSED) this.#parser.addCase(one);
    else this.#passed.push(this.#parser.draftCase(one));
  }

  #startSuite(title: string): void {
    this.#suite = nameIn(title);
    this.#starts.push(this.#passed.length);
    this.totals = undefined;
  }

  #endSuite(): void {
    const start = this.#starts.pop() ?? 0;
    const why = TEARDOWN_FAILED.exec(this.#block.message.text)?.groups?.why;
    this.totals = this.#block.last;
    if (this.#block.outcome?.status === 'failed') this.#parser.markFailed();
    if (why === undefined) return;
    const failure = { status: 'broken', message: `Suite teardown failed: ${why}` };
    for (const draft of this.#passed.splice(start)) Object.assign(draft, failure);
  }
}

/** A line such as `Parent suite setup failed:` only introduces the next. */
function summarise(details: string): string | undefined {
  const [first, second = ''] = details.split('\n', 3).filter(Boolean);
  return first?.endsWith(':') ? `${first} ${second}` : first;
}

function nameIn(title: string): string {
  return title.split(NAME_ENDS, 1)[0]?.trim() ?? '';
}
