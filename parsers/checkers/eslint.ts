/**
 * ESLint's stylish formatter, and compact and unix.
 *
 *     /home/ci/shop/src/shelf.js
 *       2:5  error  'crates' is not defined  no-undef
 *
 *     ✖ 1 problem (1 error, 0 warnings)
 */
import { checker, END_OF_RECORD, type LineResult } from '../../src/api/index.js';
import { COLUMN, LINE, NUMBER, PROBLEMS, re, SCRIPT } from './shapes.js';

/** ESLint's paths are absolute. */
const PATH = String.raw`(?<file>(?:/|[A-Za-z]:\\)[^:]{0,500}\.(?:${SCRIPT}))`;
const FINDINGS = [
  // GitHub's page shows a row behind the word of its annotation.
  re`^(?:Error: |Warning: )? {2,8}${LINE}:${COLUMN} {2,8}(?<severity>error|warning) {2,4}(?<message>\S.*)`,
  re`^${PATH}: line ${LINE}, col ${COLUMN}, (?<severity>Error|Warning) - (?<message>.+)`,
  re`^${PATH}:${LINE}:${COLUMN}: (?<message>.{1,2000}) \[(?<severity>Error|Warning)(?:/(?<code>[@\w/-]{1,100}))?\]$`,
];
const TOTALS = re`^[✖×] ${PROBLEMS}`;
const TOO_MANY_WARNINGS = /^ESLint found too many warnings/;
const CRASH = /^Oops! Something went wrong! :\($/;
const VERSION = /^ESLint: (?<version>\d\S{0,30}\d)/;

export class EslintParser extends checker({
  format: 'eslint',
  description: 'ESLint 1 to 10: the stylish, compact and unix formatters',
  detect: [...FINDINGS, TOTALS, TOO_MANY_WARNINGS, CRASH],
  heading: /^(?<file>\S.{0,1000}\.\w{1,12})$/,
  finding: FINDINGS,
  code: [/ {2}(?<code>@?[a-z][\w/-]{1,100})$/, / \((?<code>@?[a-z][\w/-]{1,100})\)$/],
  end: [TOTALS, re`^(?<problems>${NUMBER}) problems?$`],
  failure: TOO_MANY_WARNINGS,
  endMarker: 'the count of problems',
}) {
  #hasCrashed = false;

  override parseLine(line: string): LineResult {
    if (!this.#hasCrashed && !CRASH.test(line)) return super.parseLine(line);
    this.#hasCrashed = true;
    this.markFailed();
    const version = VERSION.exec(line)?.groups?.version;
    if (version) this.setProperty('version', version);
    if (version || line === '' || CRASH.test(line)) return;
    this.addError(line);
    return END_OF_RECORD;
  }
}
