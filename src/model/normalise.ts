/**
 * Turns what a parser hands over into what the model holds: clean text, finite numbers, keys in one order, and no
 * optional field that is empty. Every stored form of a report can then give it back unchanged.
 */
import { cleanDetails, cleanMessage } from './text.js';
import {
  type Attachment,
  type Case,
  type Cell,
  COMPONENT_DETAILS,
  type Column,
  type Component,
  type Diagnostic,
  type Location,
  STATUSES,
} from './types.js';

export function oneOf<T extends string>(known: readonly T[], value: string, what: string): T {
  if (known.includes(value as T)) return value as T;
  throw new RangeError(`'${value}' is no ${what}; use one of ${known.join(', ')}`);
}

function isOrdinal(value: number | undefined): value is number {
  return Number.isSafeInteger(value) && (value as number) > 0;
}

/** To the nanosecond, which hides the binary noise of `0.07 * 1000`. */
export function normalDuration(ms: number | undefined): number | undefined {
  if (ms === undefined || !Number.isFinite(ms) || ms < 0) return undefined;
  return Number.isInteger(ms) ? ms + 0 : Number(ms.toFixed(6));
}

function normalLocation({ file, line, column }: Location): Location {
  const location: Location = { file: cleanMessage(file) };
  if (isOrdinal(line)) location.line = line;
  if (isOrdinal(column)) location.column = column;
  return location;
}

function addEvidence<T extends Case | Diagnostic>(record: T, given: T, logLine: number | undefined): T {
  const details = given.details && cleanDetails(given.details);
  if (details) record.details = details;
  const location = given.location?.file ? normalLocation(given.location) : undefined;
  if (location?.file) record.location = location;
  const line = given.logLine ?? logLine;
  if (isOrdinal(line)) record.logLine = line;
  return record;
}

let lastSuite = { given: '', clean: '' };

/** Neighbouring cases share one copy of their suite's name, which saves cleaning and copying it for each. */
function cleanSuite(given: string): string {
  if (given !== lastSuite.given) lastSuite = { given, clean: cleanMessage(given) };
  return lastSuite.clean;
}

export function normalCase(given: Case, logLine?: number): Case {
  const name = cleanMessage(given.name);
  const suite = given.suite && cleanSuite(given.suite);
  const status = oneOf(STATUSES, given.status, 'status');
  const one: Case = suite ? { name, suite, status } : { name, status };
  const rawStatus = given.rawStatus && cleanMessage(given.rawStatus);
  if (rawStatus) one.rawStatus = rawStatus;
  const durationMs = normalDuration(given.durationMs);
  if (durationMs !== undefined) one.durationMs = durationMs;
  if (isOrdinal(given.retries)) one.retries = given.retries;
  const message = given.message && cleanMessage(given.message);
  if (message) one.message = message;
  return addEvidence(one, given, logLine);
}

export function normalDiagnostic(given: Diagnostic, logLine?: number): Diagnostic {
  const one: Diagnostic = {
    severity: oneOf(['error', 'warning'], given.severity, 'severity'),
    message: cleanMessage(given.message),
  };
  const code = given.code && cleanMessage(given.code);
  if (code) one.code = code;
  return addEvidence(one, given, logLine);
}

export function normalColumn(given: string | Column): Column {
  if (typeof given === 'string') return { name: cleanMessage(given) };
  const units = given.units && cleanMessage(given.units);
  return units ? { name: cleanMessage(given.name), units } : { name: cleanMessage(given.name) };
}

export function normalCell(cell: Cell | undefined): Cell {
  if (typeof cell === 'number') return Number.isFinite(cell) ? cell + 0 : null; // + 0 turns -0 into 0
  return typeof cell === 'string' ? cleanDetails(cell) : null;
}

/** Missing cells are null. */
export function normalRow(cells: readonly (Cell | undefined)[], width: number): Cell[] {
  const row = new Array<Cell>(width);
  for (let at = 0; at < width; at++) row[at] = normalCell(cells[at]);
  return row;
}

export function normalAttachment(given: Attachment): Attachment {
  const attachment: Attachment = { name: cleanMessage(given.name) };
  for (const field of ['description', 'path'] as const) {
    const text = cleanMessage(given[field] ?? '');
    if (text) attachment[field] = text;
  }
  return attachment;
}

/** For each field, the first of the components that has it. */
export function mergeComponents(all: readonly Partial<Component>[]): Component {
  const first = (field: keyof Component): string => cleanDetails(all.find((one) => one[field])?.[field] ?? '');
  const component: Component = { name: first('name'), version: first('version') };
  for (const field of COMPONENT_DETAILS) {
    const value = first(field);
    if (value) component[field] = value;
  }
  return component;
}
