/**
 *     Running Sphinx v9.0.4
 *     /home/ci/shop/docs/index.rst:10: WARNING: undefined label: 'nowhere' [ref.ref]
 *     build succeeded, 1 warning.
 */
import { checker } from '../../src/parser/index.js';
import { file, LINE, NUMBER, re } from './shapes.js';

const START = /^Running Sphinx v(?<version>\d\S{0,40})$/;
const LEVEL = '(?<severity>WARNING|ERROR|CRITICAL|SEVERE): ';
/** A step's text that waits for its `done`. */
const STEP = String.raw`(?:[a-z][a-z -]{5,50}\.\.\. (?:\[[ \d]{3}%\] \S{1,300} {1,300})?)?`;
const DOCUMENT = 'rst|md|ipynb';
const DOCSTRING = '(?::docstring of [^:]{1,300})?';
const STRICT = /^Warning, treated as error:$/;
const PROBLEMS = /^build finished with problems\b/;
const WARNINGS = `, (?<warnings>${NUMBER}) warnings?`;

export const SphinxParser = checker({
  format: 'sphinx',
  description: 'sphinx-build, also with -W and -q',
  detect: [
    START,
    re`^[^\s:][^:]{0,500}(?:\.(?:${DOCUMENT})|:docstring of [^:]{1,300})(?::(?:${NUMBER}|None)?)?: ${LEVEL}`,
    re`^build succeeded${WARNINGS}\.$`,
    PROBLEMS,
    STRICT,
  ],
  start: START,
  // Extensions and the modules that they import print anything.
  exclusive: true,
  finding: [
    re`^${STEP}(?:(?:<unknown>|${file()})${DOCSTRING}(?::(?:${LINE}|None|<autosummary>:\d)?)?: |(?=WARNING))${LEVEL}(?<message>.+)`,
    // With -W, versions before 8.1 stop at the first warning, and print it so.
    re`^${file(`${DOCUMENT}|py`)}${DOCSTRING}:(?:${LINE}:)?(?<message>[^\s\d].*)`,
    /^(?:(?:Extension|Configuration|Application|Theme|Sphinx|Encoding|Recursion) error(?: \(\S{1,200}\))?|Exception occurred):$/,
    /^ {0,4}sphinx\.errors\.(?<message>\w{1,30}: .+)/,
  ],
  details: / \[docutils\]$/,
  code: / \[(?<code>[a-z_]{2,30}(?:\.[\w-]{1,40})?)\]$/,
  severities: { critical: 'error', severe: 'error' },
  end: re`^build (?:succeeded|finished with problems)(?:${WARNINGS})?[. ]`,
  failure: [PROBLEMS, STRICT, /^The full traceback has been saved in/],
  endMarker: 'the result of the build',
});
