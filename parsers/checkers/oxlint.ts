/**
 *       x eslint(no-debugger): `debugger` statement is not allowed
 *        ,-[src/shelf.js:2:3]
 *      2 |   debugger;
 *
 *     Found 0 warnings and 1 error.
 *     Finished in 38ms on 1 file with 96 rules using 2 threads.
 */
import { checker } from '../../src/api/index.js';
import { NUMBER, place, re, SCRIPT } from './shapes.js';

const PLACE = place(SCRIPT);
const RULE = String.raw`(?<code>[\w@/-]{1,60}\([\w/-]{1,100}\))`;
const FRAME = re`^ {2,9}(?:,-|╭─)\[${PLACE}\]$`;
const SURE = [
  re`^${PLACE}: (?<message>.{1,2000}) \[(?<severity>Error|Warning)(?:/${RULE})?\]$`,
  re`^::(?<severity>error|warning) file=(?<file>[^,]{1,500}),line=(?<line>${NUMBER}),endLine=${NUMBER},col=(?<column>${NUMBER}),endColumn=${NUMBER},title=(?:oxlint|${RULE})::(?:[^:]{1,500}:${NUMBER}:${NUMBER}: )?(?<message>.+)`,
];
const FOUND = re`^Found (?<warnings>${NUMBER}) warnings? and (?<errors>${NUMBER}) errors?\.$`;
const FINISHED = re`^Finished in \S{1,12} on ${NUMBER} files? with ${NUMBER} rules using `;
const TOO_MANY_WARNINGS = /^Exceeded maximum number of warnings\. Found \d/;

export const OxlintParser = checker({
  format: 'oxlint',
  description: 'Oxlint: the default, unix and github formats',
  detect: [FRAME, ...SURE, FOUND, FINISHED, TOO_MANY_WARNINGS],
  // SWC and Rspack draw the same frames, and their warnings name no rule.
  heading: re`^ {2}(?<severity>[x×]|[!⚠](?= \S{1,200}\): )) (?:${RULE}: )?(?<message>.+)`,
  finding: [FRAME, ...SURE],
  details: /^ {1,9}(?:\d{1,9} [|│]|[:·] |`-|╰─|,-\[|╭─\[|(?:help|note): )/,
  severities: { x: 'error', '×': 'error' },
  totals: FOUND,
  end: [FINISHED, re`^(?<problems>${NUMBER}) problems?$`],
  failure: TOO_MANY_WARNINGS,
  endMarker: 'the count of warnings and errors',
});
