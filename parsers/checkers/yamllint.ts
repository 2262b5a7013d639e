/**
 *     conf/shop.yml
 *       2:7       error    too many spaces after colon  (colons)
 *
 *     conf/shop.yml:2:7: [error] too many spaces after colon (colons)
 */
import { checker } from '../../src/api/index.js';
import { COLUMN, LINE, place, re } from './shapes.js';

const SEVERITY = '(?<severity>error|warning)';
const RULE = '(?<code>[a-z][a-z-]{2,40})';

export const YamllintParser = checker({
  format: 'yamllint',
  description: 'yamllint: the standard, parsable and github formats',
  heading: /^(?<file>\S.{0,1000})$/,
  finding: [
    // Unlike ESLint's, the level is always in the same column.
    re`^(?=.{11} [ew]) {2}${LINE}:${COLUMN} {1,7}${SEVERITY} {2,4}(?<message>\S.*) \(${RULE}\)$`,
    re`^${place()}: \[${SEVERITY}\] (?<message>.+) \(${RULE}\)$`,
    re`^::${SEVERITY} file=(?<file>[^,]{1,500}),line=${LINE},col=${COLUMN}::[\d:]{3,19} \[${RULE}\] (?<message>.+)`,
  ],
});
