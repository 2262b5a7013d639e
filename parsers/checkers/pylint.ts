/**
 *     ************* Module app.shelf
 *     app/shelf.py:1:0: W0611: Unused import os (unused-import)
 *     app/shelf.py:1: [W0611(unused-import), ] Unused import os
 *     Your code has been rated at 7.50/10
 */
import { checker } from '../../src/api/index.js';
import { CARET, file, LINE, NUMBER, place, re } from './shapes.js';

const CODE = String.raw`(?<code>(?<severity>[CRWEFI])\d{4})`;
const MODULE = /^\*{13} Module \S/;
const RATED = /^Your code has been rated at -?\d{1,6}\.\d\d\/10/;
const LOCATED = [
  re`^${place()}: ${CODE}: (?<message>.+)`,
  re`^${file()}[:(]${LINE}\)?: \[${CODE}\([a-z\d-]{1,80}\)[^\]]{0,300}\] (?<message>.+)`,
];

export const PylintParser = checker({
  format: 'pylint',
  description: 'Pylint: the text, parseable and msvs formats',
  detect: [MODULE, ...LOCATED, RATED],
  start: MODULE,
  progress: MODULE,
  // Version 1 names the module alone, and no file.
  finding: [...LOCATED, re`^(?<severity>[CRWEFI]): {0,3}${NUMBER}, ?${NUMBER}: (?<message>.+)`],
  details: CARET,
  code: / \((?<code>[a-z][a-z\d-]{1,80})\)$/,
  severities: { e: 'error', f: 'error', i: 'info' },
  failsOnWarnings: true,
  end: RATED,
  // The score tells of messages in a template of the user's own too.
  failure: /^Your code has been rated at (?:-|\d\.)/,
  endMarker: 'the score',
});
