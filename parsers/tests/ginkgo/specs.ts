/**
 * Ginkgo's block for a spec. Its name is all its texts in a row, as `-focus` sees them. Version 2, then version 1:
 *
 *     • [FAILED] [0.001 seconds]                    • Failure [0.001 seconds]
 *     Oven [It] browns bread                        Oven
 *     /home/user/oven/oven_test.go:35               /home/user/oven/oven_test.go:30
 *                                                     browns bread [It]
 *       [FAILED] crust is pale                        /home/user/oven/oven_test.go:35
 *       In [It] at: /home/…/oven_test.go:36
 *     ------------------------------                  crust is pale
 */
import { type Case, type Location, type Parser, type Status, TextBlock } from '../../../src/api/index.js';
import { locationOf } from '../../support/text/location.js';

const WORD = 'FAILED|PANICKED|TIMEDOUT|INTERRUPTED|ABORTED';
const TIME = String.raw`\[(?<seconds>[\d.]{1,20}) seconds\]`;
/** Windows has `+` for `•`, and `R` for `↺`. */
export const SPEC_FAILED = new RegExp(
  String.raw`^(?:(?:[•+]|(?<node>\[\w{1,40}\])) \[(?<word>${WORD})\](?: DURING REPETITION #\d{1,9})?|(?<mark>[•+](?:!|\.\.\.)? )?(?<old>Failure|Panic|Timeout)(?: in Spec \w{5,8} \(\w{1,20}\))?) ${TIME}$`,
);
const SPEC_OTHER = new RegExp(
  String.raw`^(?:[PS] \[(?<word>PENDING|SKIPPED|SKIPPING)\]|[↺R] \[FLAKEY TEST - TOOK (?<attempts>\d{1,9}) ATTEMPTS TO PASS\])(?:.{0,40} ${TIME})?$`,
);
export const SUMMARIZING = /^Summarizing \d{1,9} Failures?:$/;
const SUMMARY = /^ {0,2}\[(?:FAIL|Fail|PANICKED!|Panic!|TIMEDOUT|Timeout\.\.\.|INTERRUPTED|ABORTED)\] (?<title>.+)/;
const DELIMITER = '-'.repeat(30);
const PLACE =
  /^\s{0,100}(?:(?:In )?\[[^\]]{1,60}\] (?:at: )?)?(?<file>(?:(?:[A-Z]:)?\/[^:]{1,1000}|[^\s:/][^\s:]{0,1000})\.go):(?<line>\d{1,9})(?: @ .{1,40}| \+0x\w{1,16})?$/;
const LIBRARY = /\/src\/(?:runtime|internal|reflect|testing)\/|\/onsi\//;
const NODE = /\[(?:It|Measurement|(?:Just)?(?:Before|After)(?:Each|All)|DeferCleanup \(\w{1,10}\))\] ?/;
const MESSAGE = new RegExp(String.raw`^ {2}\[(?:${WORD}|SKIPPED)\] (?!in \[)`);
/** Before 2.5 nothing marks the message, which follows what was captured. */
const CAPTURED = /^ {2}<< End [\w /]{1,60}$/;

const MAX_TITLES = 50;
const MESSAGE_LINES = 8;
/** As many as a run keeps open to change. */
const MAX_FAILED = 10_000;

interface Block {
  one: Case;
  /** Of a node such as BeforeSuite, which is no spec. */
  isSetup: boolean;
  /** Version 1 prints a block for each attempt. */
  isAttempt: boolean;
  titles: string[];
  body?: TextBlock;
}

function nameOf(titles: readonly string[]): string {
  return titles.map((title) => title.replace(NODE, '').replace('TOP-LEVEL ', '').trim()).join(' ');
}

function ownPlace(line: string): Location | undefined {
  const location = locationOf(PLACE.exec(line)?.groups);
  return location && !LIBRARY.test(location.file) ? location : undefined;
}

/** In version 2 the spec's timeline comes first. A panic's value comes after its place. */
function evidenceOf(details: string): Pick<Case, 'message' | 'location'> {
  const all = details.split('\n');
  const lines = all.slice(
    Math.max(
      0,
      all.findLastIndex((line) => MESSAGE.test(line) || CAPTURED.test(line)),
    ),
  );
  const texts = lines.map((line) => line.replace(MESSAGE, '').replace(CAPTURED, '').trim()).filter(Boolean);
  const place = texts.findIndex((text) => PLACE.test(text));
  const end = place === 1 && texts[0] === 'Test Panicked' ? 3 : place < 0 ? MESSAGE_LINES : place;
  const said = texts.slice(0, Math.min(end, MESSAGE_LINES)).filter((text) => !PLACE.test(text));
  return { message: said.join(' ').replace(/^Test Panicked /, 'panic: '), location: lines.map(ownPlace).find(Boolean) };
}

export class Specs {
  readonly #parser: Parser;
  #suite: string | undefined;
  #block: Block | undefined;
  #failed = new Map<string, Case>();
  /** The closing list names the failures again. It counts only where the head of the log is missing. */
  #list: 'awaited' | 'needless' | 'open' = 'awaited';
  #listed: Case | undefined;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  begin(suite: string | undefined): void {
    this.close();
    this.#suite = suite;
    this.#failed = new Map();
    this.#list = 'awaited';
  }

  /** Whether the line is part of a block. */
  take(line: string): boolean {
    const block = this.#block;
    if (line === DELIMITER) this.close();
    else if (block?.body) block.body.add(line);
    else if (line.endsWith(']') && this.#takeHeader(line)) return true;
    else if (block) this.#takeTitle(line, block);
    else this.#takeListed(line);
    return block !== undefined;
  }

  /** Version 1 does not say which specs passed in the end: those that did not use up their attempts. */
  settle(failures: number): void {
    this.close();
    const failed = [...this.#failed.values()];
    const most = failures === 0 ? Number.POSITIVE_INFINITY : Math.max(...failed.map((one) => one.retries ?? 0));
    for (const one of failed.filter(({ retries = 0 }) => retries < most)) {
      Object.assign(one, { status: 'passed', retries: (one.retries ?? 0) + 1 });
    }
  }

  close(): void {
    const block = this.#block;
    this.#block = undefined;
    // A header that no place follows was a spec's output.
    if (!block || !(block.one.location || block.isSetup)) return;
    const details = block.body?.text;
    const { message, location = block.one.location } = evidenceOf(details ?? '');
    const one = { ...block.one, name: nameOf(block.titles), message, details, location };
    if (one.status === 'passed' || one.status === 'skipped') return void this.#parser.addCase(one);
    this.#list = 'needless';
    const key = `${one.name} ${block.one.location?.line}`;
    const earlier = this.#failed.get(key);
    if (block.isSetup) this.#parser.addError(`${one.name}: ${message}`, { details, location, logLine: one.logLine });
    else if (earlier) earlier.retries = (earlier.retries ?? 0) + 1;
    else if (block.isAttempt && this.#failed.size < MAX_FAILED) this.#failed.set(key, this.#parser.draftCase(one));
    else this.#parser.addCase(one);
  }

  #takeHeader(line: string): boolean {
    const failed = SPEC_FAILED.exec(line)?.groups;
    const header = failed ?? SPEC_OTHER.exec(line)?.groups;
    if (!header) return false;
    const { node, mark, old, word = old, attempts, seconds } = header;
    const other: Status = attempts ? 'passed' : 'skipped';
    const isPlain = word === 'FAILED' || word === 'Failure';
    const one: Case = {
      suite: this.#suite,
      name: '',
      status: failed ? (isPlain ? 'failed' : 'broken') : other,
      rawStatus: isPlain || word?.startsWith('SKIP') ? undefined : word,
      retries: attempts ? Number(attempts) - 1 : undefined,
      durationMs: seconds ? Number(seconds) * 1000 : undefined,
      logLine: this.#parser.lineNumber,
    };
    this.#block = { one, isSetup: Boolean(node || (old && !mark)), isAttempt: Boolean(old), titles: [] };
    return true;
  }

  #takeTitle(line: string, block: Block): void {
    const place = locationOf(PLACE.exec(line)?.groups);
    if (place) block.one.location = place;
    else if (line === '' && (block.one.location || block.isSetup)) block.body = new TextBlock();
    else if (line === '' || block.titles.push(line) > MAX_TITLES) this.#block = undefined;
  }

  #takeListed(line: string): void {
    if (this.#list === 'awaited' && SUMMARIZING.test(line)) this.#list = 'open';
    if (this.#list !== 'open') return;
    if (this.#listed) this.#listed.location = ownPlace(line);
    const title = SUMMARY.exec(line)?.groups?.title;
    const one: Case = { suite: this.#suite, name: nameOf([title ?? '']), status: 'failed' };
    this.#listed = title ? this.#parser.draftCase(one) : undefined;
    if (this.#listed && line.startsWith('[') && this.#failed.size < MAX_FAILED) this.#failed.set(line, this.#listed);
  }
}
