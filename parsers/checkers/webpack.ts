/**
 *     ERROR in ./src/main.js 1:0-19
 *     Module not found: Error: Can't resolve './gone.js' in '/home/ci/shop/src'
 *
 *     webpack 5.114.1 compiled with 1 error in 616 ms
 */
import { checker } from '../../src/api/index.js';
import { COLUMN, GUTTER, LINE, NUMBER, re } from './shapes.js';

const IN = '(?<severity>ERROR|WARNING) in ';
/** Loaders may follow in brackets. fork-ts-checker joins the position with a colon. */
const MODULE = re`^${IN}(?<file>(?:\.{0,2}/|[A-Z]:\\)[^:(]{0,500}[^:(\s\d]|[\w@][\w@./-]{0,500}\.\w{1,12})(?: \(.{1,2000}\))?(?:[ :]${LINE}:${COLUMN}(?:-[\d:]{1,19})?)?$`;
const KNOWN = re`^${IN}(?:configuration$|(?:asset|entrypoint) size limit: |Entry module not found|Conflict: |\[eslint\])`;
/** Version 5, which always says how it ended, lists these first. */
const ASSET =
  /^(?:asset \S{1,500}|assets by (?:path \S{1,500}|status|chunk|info)) [\d.]{1,9} (?:bytes|[KMG]iB)(?: \[| \(| \d|$)/;
const RESULT = `compiled(?: successfully| with (?=\\d)(?:(?<errors>${NUMBER}) errors?)?(?: and )?(?:(?<warnings>${NUMBER}) warnings?)?)`;
const END = re`^(?:[\d: -]{19}: )?(?:\S{1,100} \()?webpack(?: (?<version>\d[\w.-]{0,30}))?\)? ${RESULT}`;

export const WebpackParser = checker({
  format: 'webpack',
  description: 'webpack 2 to 5, with the errors of ts-loader and fork-ts-checker',
  kind: 'build',
  detect: [MODULE, KNOWN, ASSET, END],
  start: ASSET,
  progress: ASSET,
  exclusive: true,
  // Angular puts the same words before the errors of tsc.
  finding: [MODULE, re`^${IN}(?!(?:[^:]{1,500}:[\d: -]{1,24})?error TS\d)(?:\S{1,100} ?$|(?<message>.+))`],
  details: [
    re`^\[tsl\] [A-Z]{5,7} in .{1,500}\(${LINE},${COLUMN}\)$`,
    /^ {0,6}(?<code>TS\d{1,6}): (?<message>.+)/,
    /^ @ |^(?:\.\/\S{1,500} ?)?(?:\d{1,9}:[\d:-]{1,30})?(?<=.)$/,
    GUTTER,
  ],
  // A build may have a name in place of webpack's, and Rspack prints the same lists.
  end: [END, re`^(?:\S.{0,100} )?${RESULT}(?: in \d|$)`],
  endMarker: 'the result of the compilation',
});
