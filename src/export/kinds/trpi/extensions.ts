/** What TRPI of 2005 cannot say: tables in Test::Parser's dialect, and all else in trpi's own namespace. */
import type { Case, Cell, Diagnostic, Location, RunView, TableView } from '../../../model/types.js';
import { inBlocks } from '../../exporter.js';
import { attribute, attributes, element, escapeAttribute, escapeText } from '../../syntax/xml.js';

export const EXTENSION_NAMESPACE = 'urn:trpi:report:1';

/** Test::Parser numbers its columns with two digits. */
const columnId = (index: number): string => String(index + 1).padStart(2, '0');

/** Text that a reader would take for a number, or for no value, says that it is text. */
function typeOf(value: string | number): 'string' | undefined {
  return typeof value === 'string' && Number.isFinite(Number(value)) ? 'string' : undefined;
}

function datum(row: readonly Cell[], id: number, cellTags: readonly string[]): string {
  let cells = '';
  row.forEach((cell, index) => {
    if (typeof cell === 'number') cells += `${cellTags[index]}>${cell}</d>`;
    else if (cell !== null) cells += `${cellTags[index]}${attribute('t:type', typeOf(cell))}>${escapeText(cell)}</d>`;
  });
  return `<datum id="${id}">${cells}</datum>\n`;
}

export function* tableElement({ name, columns, rows }: TableView, indent: string): Generator<string> {
  yield `${indent}<data${attribute('t:name', name)}>\n${indent}  <columns>\n`;
  for (const [index, { name, units }] of columns.entries()) {
    yield `${indent}    ${element('c', { id: columnId(index), name, units })}\n`;
  }
  yield `${indent}  </columns>\n`;
  const cellTags = columns.map((_, index) => `<d id="${columnId(index)}"`);
  let id = 0;
  yield* inBlocks(rows, (row) => `${indent}  ${datum(row, ++id, cellTags)}`);
  yield `${indent}</data>\n`;
}

function locationAttributes(location: Location | undefined): string {
  return location ? attributes({ file: location.file, line: location.line, column: location.column }) : '';
}

/** The attributes that cases and diagnostics share, and their details as the element's text. */
function ending(tag: string, { message, location, logLine, details }: Case | Diagnostic): string {
  const rest = attribute('message', message) + locationAttributes(location) + attribute('log-line', logLine);
  return details ? `${rest}>${escapeText(details)}</${tag}>\n` : `${rest}/>\n`;
}

function caseElement(one: Case): string {
  const identity = `<t:case name="${escapeAttribute(one.name)}"${attribute('suite', one.suite)} status="${one.status}"`;
  const course =
    attribute('raw-status', one.rawStatus) +
    attribute('duration-ms', one.durationMs) +
    attribute('retries', one.retries);
  return identity + course + ending('t:case', one);
}

export function* runElement(run: RunView, index: number, indent: string): Generator<string> {
  const { format, kind, type, verdict, complete, source, lines } = run;
  const place = { name: source.name, path: source.path, 'first-line': lines.first, 'last-line': lines.last };
  const own = { index, format, kind, type, verdict, complete, ...place, 'duration-ms': run.durationMs };
  const inner = `${indent}  `;
  yield `${indent}<t:run${attributes(own)}>\n${inner}${element('t:counts', { ...run.counts })}\n`;
  for (const note of run.notes) yield `${inner}${element('t:note', {}, note)}\n`;
  for (const [name, value] of Object.entries(run.properties)) {
    yield `${inner}${element('t:property', { name, type: typeOf(value) }, String(value))}\n`;
  }
  for (const attachment of run.attachments ?? []) yield `${inner}${element('t:attachment', { ...attachment })}\n`;
  yield* inBlocks(run.cases, (one) => inner + caseElement(one));
  for (const one of run.diagnostics) {
    yield `${inner}<t:diagnostic severity="${one.severity}"${attribute('code', one.code)}${ending('t:diagnostic', one)}`;
  }
  yield `${indent}</t:run>\n`;
}
