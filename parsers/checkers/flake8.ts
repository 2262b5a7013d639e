/**
 *     app/shelf.py:1:1: F401 'os' imported but unused
 *     app/shelf.py:1: [F401] 'os' imported but unused
 */
import { checker } from '../../src/api/index.js';
import { NOT_FLAKE8 } from './ruff.js';
import { CARET, COLUMN, file, LINE, PYTHON, re } from './shapes.js';

const CODE = String.raw`(?<code>[A-Z]{1,5}\d{3,4})`;
/** Ruff never begins a path with a dot and a slash. */
const OF_RUFF = String.raw`(?!\./)[^:]{1,500}\.py:[\d:]{4,20} (?:${NOT_FLAKE8})`;
/** A script may have no extension at all. */
const NOT_PYTHON = String.raw`[^:]{1,500}\.(?!py|ipynb)\w{1,8}:`;

export const Flake8Parser = checker({
  format: 'flake8',
  description: 'Flake8 and pycodestyle: the default and pylint formats',
  finding: [
    re`^(?!${OF_RUFF}|${NOT_PYTHON})${file()}:${LINE}:${COLUMN}: ${CODE} (?<message>.+)`,
    re`^${file(PYTHON)}:${LINE}: \[${CODE}\] (?<message>.+)`,
  ],
  details: CARET,
});
