/**
 *     .github/workflows/ci.yml:7:32: property "size" is not defined in object type {} [expression]
 *       |
 *     7 |       - run: echo ${{ matrix.size }}
 */
import { checker } from '../../src/api/index.js';
import { COLUMN, file, GUTTER, LINE, re } from './shapes.js';

export const ActionlintParser = checker({
  format: 'actionlint',
  description: 'actionlint, also with -oneline',
  // A message that begins with a level is another tool's.
  finding: re`^${file('ya?ml')}:${LINE}:${COLUMN}: (?!\[?(?:error|warning|note)\b)(?<message>.+) \[(?!error|warning)(?<code>[a-z][a-z-]{1,30})\]$`,
  details: GUTTER,
});
