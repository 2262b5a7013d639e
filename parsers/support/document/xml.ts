import { DocumentParser, type Walker } from './parser.js';
import { isCount } from './shape.js';
import { type Attributes, type Branch, type Visitor, XmlWalker } from './xml-walker.js';

export { type Attributes, type Branch, MAX_TEXT, type Visitor } from './xml-walker.js';

const INSTRUCTION = String.raw`<\?[^>]*>`;
const COMMENT = '<!--(?:[^-]|-(?!->))*-->';
/** A DOCTYPE up to its inner declarations, one of those, a reference to more of them, or their end. */
const DECLARATION = String.raw`<![A-Z](?:[^>["']|"[^"]*"|'[^']*')*[>[]|%[\w.-]+;|\]\s*>`;

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** For `document`: XML whose root's start tag matches the pattern, whose `^` stands after `<` and any prefix. */
export function xmlRoot(start: RegExp): RegExp {
  const prolog = String.raw`\s*(?:(?:${INSTRUCTION}|${COMMENT}|${DECLARATION})\s*)*`;
  return new RegExp(String.raw`^${prolog}<(?:[\w.-]{1,40}:)?(?:${start.source.slice(1)})`);
}

/** A branch that reads the children of one name. */
export function each(wanted: string, visit: (attributes: Attributes) => Visitor): Branch {
  return { child: (name, attributes) => (name === wanted ? visit(attributes) : undefined) };
}

/** Nothing for an attribute that is missing or blank, and NaN for one that is no number. */
export function numberOf(text: string | undefined): number | undefined {
  return text?.trim() ? Number(text) : undefined;
}

/** The sum of those of the attributes that are counts. */
export function countOf(attributes: Attributes, ...names: string[]): number {
  const counts = names.map((name) => numberOf(attributes[name]));
  return counts.filter(isCount).reduce((sum, count) => sum + count, 0);
}

/** What looks like a number is one, unless it says that it is a string. */
export function factOf(text: string, type?: string): string | number {
  const number = type !== 'string' && DECIMAL.test(text.trim()) ? Number(text) : Number.NaN;
  return Number.isFinite(number) ? number : text;
}

export abstract class XmlParser extends DocumentParser {
  protected readonly walker: Walker = new XmlWalker(
    { child: (name, attributes) => this.#root(name, attributes) },
    this,
  );

  /** The names that a document's root may have. */
  protected abstract readonly roots: readonly string[];

  protected abstract readRoot(attributes: Attributes, name: string): Branch;

  #root(name: string, attributes: Attributes): Branch {
    if (!this.roots.includes(name)) throw new RangeError(`a <${name}> document was not read; give it as its own file`);
    this.beginDocument();
    return this.readRoot(attributes, name);
  }
}
