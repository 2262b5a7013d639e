/**
 * xmlbuilder2 builds a document's frame. What repeats goes through the small writer here, which is some thirty times
 * faster. Text comes from the model, so it holds no character that XML forbids.
 */
import { create } from 'xmlbuilder2';

export type XmlElement = ReturnType<typeof create>;
type Value = string | number | boolean | undefined;

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  // A parser would turn these into spaces in an attribute.
  '\t': '&#9;',
  '\n': '&#10;',
};
const IN_TEXT = /[&<>]/;
const IN_ATTRIBUTE = /[&<>"\t\n]/;
const entityOf = (character: string): string => ENTITIES[character] ?? character;

export function escapeText(text: string): string {
  return IN_TEXT.test(text) ? text.replace(/[&<>]/g, entityOf) : text;
}

export function escapeAttribute(text: string): string {
  return IN_ATTRIBUTE.test(text) ? text.replace(/[&<>"\t\n]/g, entityOf) : text;
}

/** ` name="value"`, or nothing for no value. */
export function attribute(name: string, value: Value): string {
  if (value === undefined) return '';
  return ` ${name}="${typeof value === 'string' ? escapeAttribute(value) : value}"`;
}

export function attributes(values: Record<string, Value>): string {
  let text = '';
  for (const name in values) text += attribute(name, values[name]);
  return text;
}

/** A whole element, with text or empty. */
export function element(name: string, values: Record<string, Value>, text?: string): string {
  return `<${name}${attributes(values)}${text ? `>${escapeText(text)}</${name}>` : '/>'}`;
}

export interface Frame {
  root: string;
  attributes?: Record<string, Value>;
  /** Text elements that come before the body. */
  leading?: readonly (readonly [name: string, text: string])[];
}

/** A document: the frame, with the body's pieces at the end of its root. Each of their lines ends in a newline. */
export function* xmlDocument(frame: Frame, body: Iterable<string>): Generator<string> {
  const root = create({ version: '1.0', encoding: 'UTF-8' }).ele(frame.root);
  // xmlbuilder2 leaves what looks like an entity as it is, so text that holds `&amp;` needs escaping beforehand.
  for (const [name, value] of Object.entries(frame.attributes ?? {})) {
    if (value !== undefined) root.att(name, escapeAttribute(String(value)));
  }
  for (const [name, text] of frame.leading ?? []) root.ele(name).txt(escapeText(text));
  const [before, after] = root.com('body').end({ prettyPrint: true }).split('  <!--body-->\n');
  yield before as string;
  yield* body;
  yield `${after}\n`;
}
