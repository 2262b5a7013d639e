/**
 *     app/shelf.py:1:1: F401 'os' imported but unused
 *     app/shelf.py:1: [F401] 'os' imported but unused
 */
import { checker } from '../../src/parser/index.js';
import { NOT_FLAKE8 } from './ruff.js';
import { CARET, COLUMN, file, LINE, PYTHON, re } from './shapes.js';

const CODE = String.raw`(?<code>[A-Z]{1,3}\d{3,4})`;

export const Flake8Parser = checker({
  format: 'flake8',
  description: 'Flake8 and pycodestyle: the default and pylint formats',
  finding: [
    // Ruff never begins a path with a dot and a slash.
    re`^(?!(?!\./)[^:]{1,500}\.py:[\d:]{4,20} (?:${NOT_FLAKE8}))${file()}:${LINE}:${COLUMN}: ${CODE} (?<message>.+)`,
    re`^${file(PYTHON)}:${LINE}: \[${CODE}\] (?<message>.+)`,
  ],
  details: CARET,
});
