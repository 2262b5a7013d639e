/**
 *     Inspecting 1 file
 *     lib/shelf.rb:3:10: C: [Correctable] Layout/SpaceInsideParens: Space inside parentheses detected.
 *     1 file inspected, 1 offense detected, 1 offense autocorrectable
 */
import { checker } from '../../src/api/index.js';
import { CARET, COLUMN, file, LINE, NUMBER, re } from './shapes.js';

const START = re`^Inspecting ${NUMBER} files?$`;
const COP = String.raw`(?<code>[A-Z]\w{1,40}(?:/\w{1,80}){1,3}): `;
/** An offence that has been corrected is none. */
const TEXTS = (between: string): string[] => [
  String.raw`[CRWEFI]:${between} \[(?<severity>Corrected|Todo)\] (?<message>.+)`,
  String.raw`(?<severity>[CRWEFI]):${between} (?:\[Correctable\] )?(?:${COP})?(?<message>.+)`,
];
const FINDINGS = [
  ...TEXTS('').map((text) => re`^${file()}:${LINE}:${COLUMN}: ${text}`),
  ...TEXTS(` {0,2}${LINE}: {0,2}${COLUMN}:`).map((text) => re`^${text}`),
  re`^::(?<severity>error|warning) file=(?<file>[^,]{1,500}),line=${LINE},col=${COLUMN}::${COP}(?<message>.+)`,
];
const END = re`^${NUMBER} files? inspected, (?:no|${NUMBER}(?=.{1,60} corrected)|(?<problems>${NUMBER})) offen[cs]es? detected`;

export const RubocopParser = checker({
  format: 'rubocop',
  description: 'RuboCop: the progress, clang, emacs, simple and github formats',
  start: START,
  progress: /^[.CRWEFI]+$/,
  detect: [START, ...FINDINGS, END],
  heading: /^== (?<file>.{1,500}) ==$/,
  finding: FINDINGS,
  details: [CARET, /^\(Using Ruby /],
  severities: { e: 'error', f: 'error', i: 'info', corrected: 'note', todo: 'note' },
  failsOnWarnings: true,
  end: END,
  endMarker: 'the count of offences',
});
