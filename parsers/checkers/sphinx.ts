/**
 *     Running Sphinx v9.0.4
 *     /home/ci/shop/docs/index.rst:10: WARNING: undefined label: 'nowhere' [ref.ref]
 *     build succeeded, 1 warning.
 */
import { checker, END_OF_RECORD, type LineResult } from '../../src/api/index.js';
import { locationOf } from '../support/text/location.js';
import { file, LINE, NUMBER, re } from './shapes.js';

const START = /^Running Sphinx v(?<version>\d\S{0,40})$/;
const LEVEL = '(?<severity>WARNING|ERROR|CRITICAL|SEVERE): ';
/** A step's text that waits for its `done`. */
const STEP = String.raw`(?:[a-z][a-z -]{5,50}\.\.\. (?:\[[ \d]{3}%\] \S{1,300} {1,300})?)?`;
const DOCSTRING = ':docstring of [^:]{1,300}';
const PLACE = `(?:<unknown>|${file()})(?:${DOCSTRING})?(?::(?:${LINE}|None)?)?(?::<[a-z]{1,20}>:${NUMBER})?`;
const PROBLEMS = /^build finished with problems\b/;
const TRACEBACK = /^The full traceback has been saved in/;
const WARNINGS = `, (?<warnings>${NUMBER}) warnings?`;
/** In older versions a build that stops says so, and gives the reason on the next line. */
const STRICT = /^Warning, treated as error:$/;
const CRASH = /^(?:(?:Extension|Configuration|Application|Theme|Sphinx) error(?: \(\S{1,200}\))?|Exception occurred):$/;
const REASON = re`^(?=\S{1,500}\.\w{1,8}:)${PLACE}: ?(?<message>.+)`;

export class SphinxParser extends checker({
  format: 'sphinx',
  description: 'sphinx-build, also with -W and -q',
  detect: [
    START,
    re`^[^\s:][^:]{0,500}(?:\.(?:rst|md|ipynb)|${DOCSTRING})(?::(?:${NUMBER}|None)?)?: ${LEVEL}`,
    re`^build succeeded${WARNINGS}\.$`,
    PROBLEMS,
    STRICT,
  ],
  start: START,
  // Extensions and the modules that they import print anything.
  exclusive: true,
  finding: [
    re`^${STEP}(?:${PLACE}: |(?=WARNING))${LEVEL}(?<message>.+)`,
    /^ {0,4}sphinx\.errors\.(?<message>\w{1,30}: .+)/,
  ],
  details: / \[docutils\]$/,
  code: / \[(?<code>[a-z_]{2,30}(?:\.[\w-]{1,40})?)\]$/,
  severities: { critical: 'error', severe: 'error' },
  end: [re`^build (?:succeeded|finished with problems)(?:${WARNINGS})?[. ]`, TRACEBACK],
  failure: [PROBLEMS, TRACEBACK],
  endMarker: 'the result of the build',
}) {
  #hasStopped = false;

  override parseLine(line: string): LineResult {
    if (this.#hasStopped) {
      const reason = REASON.exec(line)?.groups;
      this.addError(reason?.message ?? line.trim(), { location: locationOf(reason) });
      return END_OF_RECORD;
    }
    this.#hasStopped = STRICT.test(line) || CRASH.test(line);
    return this.#hasStopped ? this.markFailed(line) : super.parseLine(line);
  }
}
