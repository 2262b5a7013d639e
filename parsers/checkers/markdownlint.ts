/**
 *     markdownlint-cli2 v0.22.1 (markdownlint v0.40.0)
 *     Summary: 1 error(s)
 *     README.md:3:6 error MD033/no-inline-html Inline HTML [Element: b]
 */
import { checker } from '../../src/api/index.js';
import { COLUMN, file, LINE, NUMBER, place, re } from './shapes.js';

const BANNER = /^markdownlint-cli2 v(?<version>\d\S{0,30}) \(markdownlint v/;
const SEVERITY = '(?<severity>error|warning)';
const RULE = re`^${file()}: ?${LINE}(?::${COLUMN})?:? (?:${SEVERITY} )?(?<code>MD\d{3})(?:/[\w/-]{1,200})?:? (?<message>.+)`;

export const MarkdownlintParser = checker({
  format: 'markdownlint',
  description: 'markdownlint-cli and markdownlint-cli2, and mdl',
  detect: [BANNER, RULE],
  start: BANNER,
  // The second is a rule of the user's own.
  finding: [RULE, re`^${place('mdx?')} (?:${SEVERITY} )?(?<code>[\w/-]{1,200}) (?<message>.+)`],
  totals: re`^Summary: (?<problems>${NUMBER}) (?:error\(s\)|issues? in ${NUMBER} files?)$`,
  endMarker: 'the summary',
});
