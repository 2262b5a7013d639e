/** A JSON document with a list of results, alone or in the midst of a log. */
import { END_OF_RECORD, type LineResult, type Parser, UNCLAIMED } from '../../../src/api/index.js';
import { type Container, JsonWalker } from '../../support/document/json-walker.js';
import { type JsonObject, objectOf } from '../../support/figures/json-lines.js';

const JSON_LINE = /^\s{0,200}(?:["{}\]]|\[ ?\]?,?$|(?:-?\d[\d.eE+-]{0,40}|null|true|false),?$)/;
/** C++ and Python write these, which JSON has no word for. */
const NOT_A_NUMBER = /(?<=": )-?(?:NaN|nan|Infinity|inf)(?=,?$)/;
/** How far into its document a tool's signature may lie. */
const MAX_OPENING_LINES = 12;

/** For `lookBehind`: the lines back to the brace that opens a document whose first member has that key. */
export function linesOfOpening(earlier: readonly string[], key: string): number | false {
  const last = earlier.slice(-MAX_OPENING_LINES);
  const at = last.lastIndexOf('{');
  return at >= 0 && last[at + 1]?.trimStart().startsWith(`"${key}":`) === true && last.length - at;
}

export class JsonResults {
  readonly #walker: JsonWalker;
  #state: 'before' | 'open' | 'whole' | 'broken' = 'before';

  /** `key` names the list. Without one, the document is the list. */
  constructor(parser: Parser, key: string | undefined, onResult: (result: JsonObject) => void) {
    const list: Container = { value: (value) => onResult(objectOf(value)) };
    const members: Container = { array: (name) => (name === key ? list : undefined), value: () => {} };
    const end = (whole: boolean): void => {
      this.#state = whole ? 'whole' : 'broken';
    };
    const damage = { flaw: (reason: string) => parser.markIncomplete(reason) };
    this.#walker = new JsonWalker(() => ({ ...(key ? members : list), end }), damage, key ? 'object' : 'array');
  }

  take(line: string): LineResult {
    // A bracket at the margin of an open document starts another: the first was cut.
    if (this.#state === 'open' && /^[{[]$/.test(line)) this.#state = 'broken';
    if (this.#state !== 'before' && (this.#state !== 'open' || !JSON_LINE.test(line))) return UNCLAIMED;
    this.#state = 'open';
    this.#walker.write(`${line.replace(NOT_A_NUMBER, 'null')}\n`);
    if (this.isWhole) return END_OF_RECORD;
  }

  get isWhole(): boolean {
    return this.#state === 'whole';
  }
}
