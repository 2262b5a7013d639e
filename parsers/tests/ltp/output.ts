/**
 * What one LTP test program prints, with the new library and with the old.
 *
 *     dup04.c:41: TFAIL: dup(3) succeeded
 *     dup04       1  TFAIL  :  dup04.c:41: dup(3) succeeded
 *
 *     Summary:
 *     passed   0
 *     failed   1
 */
import { type Case, type Location, type Status, TextBlock } from '../../../src/api/index.js';
import { locationOf } from '../../support/text/location.js';

const WORD = '(?<word>PASS|FAIL|BROK|CONF|WARN|INFO)';
export const NEW_RESULT = new RegExp(String.raw`^(?<file>[\w./-]{1,300}):(?<line>\d{1,9}): T${WORD}: `);
/** The shell library prints this shape too. The oldest versions have no T. */
const OLD_RESULT = new RegExp(String.raw`^(?<program>[\w.-]{1,100}) {1,12}\d{1,9} {1,2}T?${WORD} {0,2}: `);
const OLD_PLACE = /^(?<file>[\w./-]{1,300}):(?<line>\d{1,9}): /;
const SUMMARY_COUNT = /^(?<key>passed|failed|broken|skipped|warnings) +(?<count>\d{1,9})$/;
const LIBRARY_FILE = /^(?:tst_|safe_)/;

const SUMMARY_WORD: Record<string, string> = {
  passed: 'PASS',
  failed: 'FAIL',
  broken: 'BROK',
  skipped: 'CONF',
  warnings: 'WARN',
};
/** The first that a program has printed is its result, since TPASS may follow TFAIL. */
const BY_WEIGHT: readonly (readonly [word: string, status: Status])[] = [
  ['FAIL', 'failed'],
  ['BROK', 'broken'],
  ['WARN', 'failed'],
  ['PASS', 'passed'],
  ['CONF', 'skipped'],
];

interface Cause {
  message: string;
  location: Location | undefined;
}

export function matchResult(line: string): RegExpExecArray | null {
  return NEW_RESULT.exec(line) ?? OLD_RESULT.exec(line);
}

/** Unknown for a line of the library's own. */
export function programOf({ groups: { program, file = '' } = {} }: RegExpExecArray): string | undefined {
  if (program) return program;
  const name = file.slice(file.lastIndexOf('/') + 1);
  return LIBRARY_FILE.test(name) ? undefined : name.replace(/\.\w$/, '');
}

/** Asked only of the first result of each kind, which saves a third of a long failure's time. */
function causeOf(result: RegExpExecArray): Cause {
  const text = result.input.slice(result[0].length).trim();
  const place = OLD_PLACE.exec(text);
  return { message: text.slice(place?.[0].length), location: locationOf(place?.groups ?? result.groups) };
}

export class TestOutput {
  /** The program's name, as far as its lines tell it. */
  program: string | undefined;
  /** Whether the new library's closing summary has been read to its end. */
  isSummedUp = false;
  readonly #text = new TextBlock();
  readonly #firstOf = new Map<string, Cause | undefined>();
  #lastHead: string | undefined;

  /** Takes a result that has the place and the word of the last, as from a check in a loop: it says nothing new. */
  addIfRepeat(line: string): boolean {
    const isRepeat = this.#lastHead !== undefined && line.slice(0, this.#lastHead.length) === this.#lastHead;
    if (isRepeat) this.#text.add(line);
    return isRepeat;
  }

  /** Whether the line is a result or a count of the summary. */
  add(line: string): boolean {
    return this.addIfRepeat(line) || this.addMatched(line, matchResult(line));
  }

  addMatched(line: string, result: RegExpExecArray | null): boolean {
    this.#text.add(line);
    if (result) {
      this.#lastHead = result[0];
      const word = result.groups?.word ?? '';
      this.program ??= programOf(result);
      if (!this.#firstOf.has(word)) this.#firstOf.set(word, causeOf(result));
      return true;
    }
    const { key, count } = SUMMARY_COUNT.exec(line)?.groups ?? {};
    const word = SUMMARY_WORD[key ?? ''];
    if (word && count !== '0' && !this.#firstOf.has(word)) this.#firstOf.set(word, undefined);
    this.isSummedUp ||= key === 'warnings';
    return word !== undefined;
  }

  /** What the output alone says. */
  get status(): Status | undefined {
    return BY_WEIGHT.find(([word]) => this.#firstOf.has(word))?.[1];
  }

  /** The case, with what explains a status that is not a pass. */
  explain(one: Case): Case {
    if (one.status === 'passed') return one;
    if (one.status === 'skipped') return { ...one, message: this.#firstOf.get('CONF')?.message };
    const cause = this.#firstOf.get('FAIL') ?? this.#firstOf.get('BROK') ?? this.#firstOf.get('WARN');
    return { ...one, message: cause?.message ?? one.message, location: cause?.location, details: this.#text.text };
  }
}
