/**
 *     styles/shelf.css
 *       2:3  ✖  Empty block  block-no-empty
 *
 *     ✖ 1 problem (1 error, 0 warnings)
 */
import { checker } from '../../src/api/index.js';
import { COLUMN, file, LINE, NUMBER, PROBLEMS, place, re } from './shapes.js';

const SHEET = 'p?css|s[ac]ss|less|sss|styl|vue|svelte|astro|html|[jt]sx?';
const SEVERITY = '(?<severity>error|warning)';
const FINDINGS = [
  re`^ {1,8}${LINE}:${COLUMN} {1,8}(?<severity>[✖×⚠‼ℹ])\ufe0f? {2}(?<message>\S.*)`,
  re`^${place(SHEET)}: (?<message>.+\)) \[${SEVERITY}\]$`,
  re`^${file(SHEET)}: line ${LINE}, col ${COLUMN}, ${SEVERITY} - (?<message>.+)`,
];
const TOO_MANY_WARNINGS = re`^Max warnings exceeded: ${NUMBER} found`;

export const StylelintParser = checker({
  format: 'stylelint',
  description: 'Stylelint: the string, verbose, unix and compact formatters',
  detect: [...FINDINGS, TOO_MANY_WARNINGS],
  // Old versions, which indent a row by one space, print no count.
  start: re`^ {2}${NUMBER}:${NUMBER} {1,8}[✖×⚠‼ℹ]`,
  heading: /^(?<file>\S.{0,1000}\.\w{1,12}|<input css \w{1,12}>)$/,
  finding: FINDINGS,
  details: /^ {9,20}[^\s\d]/,
  code: [/ {2}(?<code>[@\w][\w/-]{1,100})$/, / \((?<code>[@\w][\w/-]{1,100})\)$/],
  severities: { '✖': 'error', '×': 'error' },
  end: [re`^(?:[✖×⚠‼]\ufe0f? )?${PROBLEMS}`, re`^(?<problems>${NUMBER}) problems? found$`],
  failure: TOO_MANY_WARNINGS,
  endMarker: 'the count of problems',
});
