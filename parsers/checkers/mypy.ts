/**
 *     app/shelf.py:5: error: Name "weight" is not defined  [name-defined]
 *     Found 1 error in 1 file (checked 3 source files)
 */
import { checker } from '../../src/api/index.js';
import { CARET, COLUMN, file, LINE, NUMBER, re } from './shapes.js';

const TEXT = '(?<severity>error|warning|note): (?<message>.+)';
const END = [
  re`^Found (?<errors>${NUMBER}) errors? in ${NUMBER} files? \((?:checked |errors prevented)`,
  re`^Success: no issues found in ${NUMBER} source files?$`,
];

export const MypyParser = checker({
  format: 'mypy',
  description: 'mypy, plain and --pretty',
  // Without a line, the shape is also that of a script's usage error.
  detect: [re`^(?:[A-Za-z]:)?[^\s:]{1,500}\.pyi?(?::${NUMBER}){1,4}: (?:error|note): `, ...END],
  finding: [
    re`^${file('pyi?')}(?::${LINE}(?::${COLUMN}(?::${NUMBER}:${NUMBER})?)?)?: ${TEXT}`,
    /^mypy: (?:error: |(?=can't ))(?<message>.+)/,
  ],
  details: CARET,
  code: /(?:^| )\[(?<code>[a-z][a-z-]{1,60})\]$/,
  end: END,
  endMarker: 'the count of errors',
});
