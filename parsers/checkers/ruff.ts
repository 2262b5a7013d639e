/**
 *     F401 [*] `os` imported but unused
 *      --> app/shelf.py:1:8
 *
 *     app/shelf.py:1:8: F401 [*] `os` imported but unused
 *     Found 1 error.
 */
import { checker } from '../../src/api/index.js';
import { COLUMN, file, LINE, NUMBER, PYTHON, re } from './shapes.js';

const FILE = file(`${PYTHON}|toml|md`);
const POSITION = `(?:cell ${NUMBER}:)?${LINE}:${COLUMN}`;
/** A code, or with --preview a rule's name. */
const RULE = String.raw`(?<code>[A-Z]{1,5}\d{3,4}(?= )|(?:[a-z\d]{1,30}-[a-z\d-]{1,90}|unformatted|SyntaxError)(?=:)):? `;
const TEXT = String.raw`${RULE}(?:\[\*\] )?(?<message>.+)`;
/** A concise line that Flake8 would not print: with a fix, or with a capital where pycodestyle and Pyflakes have none. */
export const NOT_FLAKE8 = String.raw`[A-Z]{1,5}\d{3,4} \[\*\]|(?:[EW][1-7]|F[4-8])\d\d [A-Z][a-z]`;
/** Also backticks, which few of Flake8's plug-ins use, and rules of Ruff's own. */
const OWN = String.raw`${NOT_FLAKE8}|[A-Z]{1,5}\d{3,4} [^\x60]{0,200}\x60|(?:RUF|UP|PL[CERW]|PERF|PGH|TRY|FURB)\d|invalid-syntax:|SyntaxError:|[a-z-]{3,80}: \[\*\]`;
const FILES = `${NUMBER} files?`;

const SURE = [
  re`^ {1,9}--> ${FILE}:${POSITION}$`,
  re`^ {2,6}${POSITION} {1,6}${TEXT}`,
  re`^::error title=[Rr]uff[^,]{0,100},file=[^:]{1,1000}::${FILE}:${POSITION}: ${RULE}(?<message>(?:(?!%0A).)+)`,
  re`^(?<message>Would reformat): (?<file>.+)`,
  re`^error: Failed to parse ${file(PYTHON)}:${POSITION}: (?<message>.+)`,
];
const END = [
  /^All checks passed!$/,
  re`^Found (?:${NUMBER} errors? \(${NUMBER} fixed, )?(?<errors>(?<=, )0|[1-9]\d{0,8}) (?:errors?|remaining\))\.$`,
  re`^(?<errors>${NUMBER}) files? would be reformatted(?:, ${FILES} (?:already formatted|left unchanged))?$`,
  re`^(?:${FILES} reformatted(?:, ${FILES} left unchanged)?|${FILES} (?:already formatted|left unchanged))$`,
];
const FAILURE = /^ruff failed$|^Would fix [1-9]\d{0,8} errors?\b/;

export const RuffParser = checker({
  format: 'ruff',
  description: 'Ruff: check in the full, concise, grouped and github formats, and format --check',
  detect: [re`^(?!\./)${FILE}:${POSITION}: (?:${OWN})`, ...SURE, ...END, FAILURE],
  heading: [re`^${TEXT}`, re`^${FILE}:$`],
  finding: [re`^${FILE}:${POSITION}: ${TEXT}`, ...SURE],
  details: /^(?: {0,9}\d{1,9} {1,9}| {1,12})[|+=-](?: |$)|^(?:help|info|note): |^ {1,9}(?:-->|:::) /,
  end: END,
  failure: FAILURE,
  endMarker: 'the count of errors',
});
