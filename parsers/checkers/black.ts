/**
 *     would reformat app/shelf.py
 *
 *     Oh no! 💥 💔 💥
 *     1 file would be reformatted, 2 files would be left unchanged.
 */
import { checker } from '../../src/api/index.js';
import { CARET, COLUMN, file, LINE, NUMBER, PYTHON, re } from './shapes.js';

const COUNT = `${NUMBER} files? (?:(?:would be )?(?:reformatted|left unchanged)|(?:would fail|failed) to reformat)`;
const FAILED = 'would be reformatted|to reformat';

export const BlackParser = checker({
  format: 'black',
  description: 'Black, with and without --check and --diff',
  finding: [
    /^(?<message>would reformat) (?<file>.+)/,
    re`^error: cannot format ${file()}: (?<message>(?:Cannot parse[^:]{0,100}: ${LINE}:${COLUMN})?.*)`,
    re`^error: (?<message>cannot parse)[^:]{0,100}: ${file(PYTHON)}:${LINE}:${COLUMN}`,
  ],
  details: [CARET, /^(?:Parse|Token)Error: /],
  // Ruff's count has no full stop.
  end: re`^${COUNT}(?:, ${COUNT}){0,2}\.$`,
  failure: re`^(?=.{0,200}(?:${FAILED}))${COUNT}(?:, ${COUNT}){0,2}\.$`,
  endMarker: 'the count of files',
});
