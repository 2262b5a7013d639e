/**
 *     src/shelf.js:2:3 lint/suspicious/noDebugger  FIXABLE  ━━━━━━━━━━━━━━━━━━━━
 *
 *       × This is an unexpected use of the debugger statement.
 *
 *     Checked 1 file in 9ms. No fixes applied.
 *     Found 1 error.
 */
import { checker } from '../../src/api/index.js';
import { COLUMN, file, LINE, NUMBER, re } from './shapes.js';

const CATEGORY = String.raw`(?<code>(?:lint|assists?|suppressions|internalError|fs|files|syntax)/[\w/]{1,100}|format|parse|organizeImports|deserialize|configuration|plugin|project)`;
const RULE = '(?: {1,2}[A-Z]{5,12}){0,3} {1,2}━{3}';
const SURE = [
  re`^${file()}:${LINE}:${COLUMN} ${CATEGORY}${RULE}`,
  re`^(?:(?<file>\S{1,500}) |(?!format ))${CATEGORY}${RULE}`,
];
const END = re`^(?:Checked|Formatted|Compared) ${NUMBER} file(?:\(s\) in \S{1,12}$|s? in \S{1,12} (?:No fixes applied|Fixed \d))`;
const FAILURE = /^ {2}[×✖] (?:Some (?:errors|warnings) were emitted while |No files were processed in the specified)/;

export const BiomeParser = checker({
  format: 'biome',
  description: 'Biome: check, ci, lint and format',
  detect: [...SURE, END, FAILURE],
  finding: [...SURE, re`^(?<file>\S.{0,300}\.\w{1,12}) ${CATEGORY}${RULE}`],
  details: [/^ {2}(?<severity>[×✖!⚠iℹ]) (?<message>.+)/, /^ {2}/],
  severities: { '×': 'error', '✖': 'error' },
  end: END,
  totals: re`^Found (?:(?<errors>${NUMBER}) error|(?<warnings>${NUMBER}) warning|${NUMBER} info)(?:s?\.|\(s\))$`,
  failure: FAILURE,
  endMarker: 'the count of files',
});
