/**
 *     /home/ci/shop/app/shelf.py
 *       /home/ci/shop/app/shelf.py:5:18 - error: "weight" is not defined (reportUndefinedVariable)
 *     1 error, 0 warnings, 0 informations
 */
import { checker } from '../../src/api/index.js';
import { COLUMN, file, LINE, NUMBER, PYTHON, re } from './shapes.js';

const TEXT = '- (?<severity>error|warning|information|info|note): (?<message>.+)';

export const PyrightParser = checker({
  format: 'pyright',
  description: 'Pyright and basedpyright',
  heading: re`^${file(PYTHON)}$`,
  finding: [re`^ {2}${file(PYTHON)}(?::${LINE}:${COLUMN})?:? ${TEXT}`, re`^ {2}${LINE}:${COLUMN} ${TEXT}`],
  details: /^[ \xa0]{4}/,
  code: / \((?<code>report[A-Za-z]{1,60})\)$/,
  severities: { information: 'note', info: 'note' },
  end: re`^(?<errors>${NUMBER}) errors?, (?<warnings>${NUMBER}) warnings?, ${NUMBER} (?:information|info|note)s? ?$`,
  endMarker: 'the count of errors',
});
