/**
 * What may be a label: a name or a time that some program puts before each line of another.
 *
 *     @shop/web:test: PASS ./cart.test.js
 *     packages/web test: PASS ./cart.test.js
 *     [web] PASS ./cart.test.js
 *     [CI/test]   | PASS ./cart.test.js
 *     web-1.0> PASS ./cart.test.js
 *     [03:04:05] PASS ./cart.test.js
 */
import { startsWithCounter } from '../prefixes/counter.js';
import { DATE, TIME } from '../prefixes/stamps.js';

const MOMENT = String.raw`(?:${DATE}[ T])?${TIME}(?:[.,]\d{1,9})?`;
const GLOG = String.raw`[IWEF]\d{4} ${MOMENT} {1,8}\d{1,10} [\w.-]{1,100}:\d{1,6}\]`;
const CLOCK = String.raw`${MOMENT}|\[${MOMENT}\](?:\t?\[[^\]]{1,100}\])?|${GLOG}|\d{10}\.\d{3,9}`;
/** Yarn has a code before it. */
const BRACKETS = String.raw`(?:➤ YN0000: )?\[[^\s\]][^\]]{0,199}\]:?`;
/** act's names a workflow and a job. Behind another label, a bar is part of a code frame. */
const ACT = String.raw`\[[^\]/]{1,100}/[^\]]{1,100}\] {3}\|`;
/** Parts that colons join. One that starts with a digit would be the line of a file. */
const NAME = String.raw`[\w@.][\w@./#+-]{0,199}(?::[A-Za-z][\w./#+-]{0,99}){0,5}`;
/** A number alone is CTest's or MSBuild's own, or that of a line. */
const NAMES = String.raw`(?!\d{1,9}[:> ])${NAME}(?:[:>]| {1,100}\|| ${NAME}:)`;
const LABEL = new RegExp(`(?:${CLOCK}|${ACT}|${BRACKETS}|${NAMES})(?= |$)`, 'y');
const HAS_CLOCK = /\d\d:\d\d:\d\d|^\d{10}\./;

const LEVELS = 'trace|debug|info|notice|note|hint|help|warn|warning|err|error|fatal|severe|critical|success';
const RESULTS = 'ok|x?pass|passed|x?fail|failed|skip|skipped|expected|received|actual';
const ANT_TASKS = 'junit|junitlauncher|testng|javac|javadoc|scalac|groovyc|checkstyle|echo';
/** These say something of the line, and so belong to it. */
const OWN_WORD = new RegExp(String.raw`^\[?(?:${LEVELS}|${RESULTS}|${ANT_TASKS}|doctest|stress-ng|e|w)[\]: ]`, 'i');
/** In `cc1: error: …` the first word is the tool that speaks. */
const COMPLAINT = /^(?:fatal error|fatal|error|warning|note): /i;

export interface Label {
  /** As it stands in the line. */
  text: string;
  /** The same for all lines of one stream. */
  name: string;
  isClock: boolean;
  /** The line without it. */
  rest: string;
}

export function labelOf(line: string): Label | undefined {
  LABEL.lastIndex = 0;
  if (startsWithCounter(line) || !LABEL.test(line)) return undefined;
  const text = line.slice(0, LABEL.lastIndex);
  if (OWN_WORD.test(text)) return undefined;
  const isClock = HAS_CLOCK.test(text);
  return { text, name: isClock ? `clock ${text.length}` : text, isClock, rest: line.slice(text.length + 1) };
}

/** Whether it is no more than `word:`, which tools also write before their own messages. */
export function isPlainWord({ text }: Label): boolean {
  return /^[\w.+-]+:$/.test(text);
}

export function hasLevel({ rest }: Label): boolean {
  return OWN_WORD.test(rest);
}

export function isComplaint(label: Label): boolean {
  return COMPLAINT.test(label.rest) && isPlainWord(label);
}

/** The line with only one letter in its label. A signature that still matches has no use for the label. */
export function disguised({ text, rest }: Label): string {
  return `${text.replace(/[a-z\d]/gi, 'q')} ${rest}`;
}
