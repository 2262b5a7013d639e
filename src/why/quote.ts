/** Picks the lines that go with a cause, from the window. Each list comes in the order of worth. */
import { maskSecrets } from '../model/secrets.js';
import { cleanMessage } from '../model/text.js';
import type { Case, Diagnostic } from '../model/types.js';
import type { QuotedLine } from './types.js';
import { isNoise, weigh } from './weigh.js';
import type { Window } from './window.js';

/** Characters kept of a quoted line. */
export const QUOTED_CHARS = 1000;
/** Lines quoted after the one that names a cause, and how far they are looked for among frames and other streams. */
const AFTER = 5;
const REACH = 30;
/** Lines quoted of a failure that a parser knows, and lines before its message in which its heading is looked for. */
const OF_FAILURE = 8;
const HEADING_REACH = 200;
/** Text shorter than this is found by chance. */
const DISTINCT_CHARS = 8;

/** By so much a message is known that a parser has put together from several lines. */
const OPENING_CHARS = 30;

const indentOf = (text: string): number => text.search(/\S/);

export function quote({ texts, numbers }: Window, index: number): QuotedLine {
  const text = texts[index] as string;
  // A secret that was cut in two would no longer be known by its shape.
  const kept =
    text.length > QUOTED_CHARS ? `${maskSecrets(text.slice(0, 10 * QUOTED_CHARS)).slice(0, QUOTED_CHARS)}…` : text;
  return { number: numbers[index] as number, text: cleanMessage(kept.trimEnd()) };
}

/** The indices of the lines of the same step that say something, going one way from a line. */
function* neighbours({ texts, steps }: Window, index: number, way: 1 | -1, reach = REACH): Generator<number> {
  for (let at = index + way; Math.abs(at - index) <= reach && at >= 0 && at < texts.length; at += way) {
    if (steps[at] === steps[index] && !isNoise(texts[at] as string)) yield at;
  }
}

/** What goes on from a line: deeper lines, others that speak of trouble, and what a colon announces. */
function sequel(window: Window, index: number): number[] {
  const { texts } = window;
  const key = texts[index] as string;
  const found: number[] = [];
  let last = index;
  for (const at of neighbours(window, index, 1)) {
    const text = texts[at] as string;
    const isAnnounced = at <= last + 2 && (texts[last] as string).trimEnd().endsWith(':');
    const belongs =
      indentOf(text) > indentOf(key) || isAnnounced || at === index + 1 || (at <= last + 2 && weigh(text) > 0);
    if (!belongs || found.push(at) >= AFTER) break;
    last = at;
  }
  return found;
}

/** A line, what goes on from it, and the line before it, which often names the file or the test. */
export function quoteAround(window: Window, index: number): QuotedLine[] {
  const [next, ...later] = sequel(window, index);
  const [before] = neighbours(window, index, -1, 3);
  return [index, next, before, ...later].flatMap((at) => (at === undefined ? [] : quote(window, at)));
}

function holds(line: string, text: string): boolean {
  return text.length < DISTINCT_CHARS ? line.trim() === text : line.includes(text);
}

/** The nearest line from `start` on that holds the text, or else the nearest before it. */
function find({ texts }: Window, text: string, start: number): number | undefined {
  for (let at = start; at < texts.length; at++) if (holds(texts[at] as string, text)) return at;
  for (let at = Math.min(start, texts.length) - 1; at >= 0; at--) if (holds(texts[at] as string, text)) return at;
  return undefined;
}

function findAny(window: Window, texts: readonly (string | undefined)[], start: number): number | undefined {
  for (const text of new Set(texts)) {
    const found = text === undefined ? undefined : find(window, text, start);
    if (found !== undefined) return found;
  }
  return undefined;
}

const linesOf = (text = ''): string[] =>
  text.split('\n', 200).flatMap((line) => (isNoise(line) ? [] : line.trim().slice(0, 200)));

/** The lines after one that a parser has kept, as far as they hang together. */
function told(window: Window, index: number, kept: readonly string[]): number[] {
  const found: number[] = [];
  let mayMiss = true;
  for (const at of neighbours(window, index, 1)) {
    const line = window.texts[at] as string;
    if (line === window.texts[index]) break;
    const place = kept.findIndex((text) => holds(line, text));
    if (place >= 0) found.push(at);
    else if (!mayMiss) break;
    // After the last of them, a strange line is the next failure's heading.
    if (place < 0 || place === kept.length - 1) mayMiss = false;
  }
  return found;
}

/** The lines of the log from which a parser made a failed case or an error. */
export function quoteFailure(window: Window, failure: Case | Diagnostic): QuotedLine[] {
  const { texts, numbers } = window;
  const start = window.indexOf(failure.logLine ?? 0);
  const own = failure.logLine && numbers[start] === failure.logLine ? start : undefined;
  const [opening, ...message] = linesOf(failure.message);
  const details = linesOf(failure.details);
  const first = opening ?? details[0];
  const isOwn = first === undefined || (own !== undefined && (texts[own] as string).includes(first));
  // A parser may record a failure at a line that says nothing of it, such as the totals.
  const words =
    `${'name' in failure ? failure.name : ''} ${failure.location?.file ?? ''} ${first ?? ''}`.match(/\w{4,}/g) ?? [];
  const isAbout =
    own !== undefined && (words.length === 0 || words.some((word) => (texts[own] as string).includes(word)));
  const key =
    (isOwn ? own : findAny(window, [first, first.slice(0, OPENING_CHARS), details[0]], start)) ??
    (isAbout ? own : undefined);
  if (key === undefined) return [];

  const name = 'name' in failure ? failure.name.slice(-60) : undefined;
  const names = (at: number): boolean => name !== undefined && (texts[at] as string).includes(name);
  const heading = [key, ...neighbours(window, key, -1, HEADING_REACH)].find(names) ?? own;
  const wanted = [...message, ...details];
  const rest =
    wanted.length > 0
      ? told(window, key, wanted)
      : sequel(window, key).filter((at) => indentOf(texts[at] as string) > indentOf(texts[key] as string));
  const picked = new Set([key, heading, ...rest].filter((at) => at !== undefined && !isNoise(texts[at] as string)));
  return [...picked].slice(0, OF_FAILURE).map((at) => quote(window, at as number));
}
