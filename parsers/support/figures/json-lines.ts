/** A tool's JSON in the midst of a log, where warnings may come before it and between its lines. */
import type { Parser } from '../../../src/api/index.js';
import { type Container, JsonWalker } from '../document/json-walker.js';
import { isObject } from '../document/shape.js';
import { type Figure, figure } from './figure-tables.js';

export type JsonObject = Record<string, unknown>;

/** Hears of each member of a document as it ends. An array comes an element at a time, each under the array's key. */
export type MemberListener = (key: string, value: unknown) => void;

const JSON_LINE = /^\s{0,200}(?:["{}\]]|\[$|-?[\d.]{1,30},?$)/;
/** C's printf writes these, which JSON has no word for. */
const NOT_A_NUMBER = /(?<=":\s|" : )-?(?:nan|inf)(?=,?$)/;

export class JsonLines {
  readonly #walker: JsonWalker;
  #state: 'between' | 'open' | 'broken' = 'between';

  /** The members of the objects under the keys `within`, alone or in an array, count as the document's own. */
  constructor(parser: Parser, listener: MemberListener, within: readonly string[] = []) {
    const members: Container = {
      object: (key) => (within.includes(key) ? members : undefined),
      array: (key) => ({
        object: () => (within.includes(key) ? members : undefined),
        value: (value) => listener(key, value),
      }),
      value: (value, key) => listener(key, value),
    };
    const readDocument = (): Container => {
      this.#state = 'open';
      return {
        ...members,
        end: (whole) => {
          this.#state = whole ? 'between' : 'broken';
        },
      };
    };
    this.#walker = new JsonWalker(readDocument, { flaw: (reason) => parser.markIncomplete(reason) });
  }

  /** Whether a document has begun and not ended. */
  get isOpen(): boolean {
    return this.#state !== 'between';
  }

  /** Whether the line was part of a document. */
  take(line: string): boolean {
    // An unindented brace in the midst of a document starts another: the first was cut.
    if (this.#state === 'open' && line.startsWith('{')) this.#state = 'broken';
    if (this.#state === 'broken' || !(this.isOpen ? JSON_LINE.test(line) : line.startsWith('{'))) return false;
    this.#walker.write(`${line.replace(NOT_A_NUMBER, 'null')}\n`);
    return true;
  }
}

export function objectOf(value: unknown): JsonObject {
  return isObject(value) ? value : {};
}

export function textOf(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}

/** The members of an object that are numbers. */
export function figuresIn(value: unknown, unitOf?: (key: string) => string | undefined): Figure[] {
  return Object.entries(objectOf(value)).flatMap(([key, one]) =>
    typeof one === 'number' ? figure(key, one, unitOf?.(key)) : [],
  );
}
