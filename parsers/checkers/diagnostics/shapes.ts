/** The shapes in which linters commonly give a place, a level and a message. */
import type { Location } from '../../../src/api/index.js';
import { locationOf } from '../../support/text/location.js';

/** A line taken apart. Whether it is a finding is another question. */
export interface Candidate {
  location: Location;
  message: string;
  /** The line's own word, as it is spelt. */
  level: string | undefined;
  /**
   * `tight`: the text follows a colon at once, as in grep's output. `loose`: only a space or a bracket parts them.
   * `labelled`: a layout that only linters use.
   */
  shape: 'usual' | 'tight' | 'loose' | 'labelled';
  isIndented: boolean;
}

const WORDS = 'fatal error|fatal|error|warning|warn|info|note|remark|help|hint|suggestion|style|debug|trace';
const LEVELS = WORDS.split('|')
  .flatMap((word) => [word, word.toUpperCase(), word.charAt(0).toUpperCase() + word.slice(1)])
  .join('|');
const FILE = String.raw`(?<file>(?:[A-Za-z]:[\\/])?[\w.@+~$/\\\u00c0-\uffff-]{1,500})`;
const LINE = String.raw`(?<line>\d{1,7})`;
const COLUMN = String.raw`(?<column>\d{1,5})`;
const RANGE_END = String.raw`(?:-\d{1,7}(?::\d{1,5})?)?`;
const LEAD = String.raw`^(?<indent> {1,8})?(?:\[(?<bracketed>${LEVELS})\] |(?<before>${LEVELS}|[EW](?=:)):? )?`;

/** `a.py:3:5: text`, `a.php:3:text`, `a.haml:3 text`, `[a.proto:3:5] text` */
const COLONS = new RegExp(
  String.raw`${LEAD}\[?${FILE}:${LINE}(?::${COLUMN})?${RANGE_END}(?<gap>: | - |\]:? | |:(?!\d))(?=\S)`,
);
/** `a.d(3,5): text`, `a.ts[3, 5]: text` */
const BRACKETS = new RegExp(String.raw`${LEAD}${FILE}[([]${LINE}(?:, ?${COLUMN})?[)\]] ?(?<gap>: )(?=\S)`);
/** `a.js: line 3, col 5, text` */
const WORDED = new RegExp(String.raw`${LEAD}${FILE}(?<gap>: )line ${LINE}, col(?:umn)? ${COLUMN}[,:] (?=\S)`);
/** `a.pp - ERROR: text on line 3` */
const TRAILING = new RegExp(String.raw`^${FILE} - (?<before>ERROR|WARNING): (?=.{1,2000} on line ${LINE}(?: \(|$))`);
/** `  3:5  warning  text`, `  [3, 9]:text` */
const ROW = new RegExp(
  String.raw`^ {1,12}(?:${LINE}:${COLUMN}${RANGE_END}:? {1,12}(?:(?<before>${LEVELS}|[✖×⚠]) {1,12})?|\[(?<first>\d{1,7})(?:, \d{1,7}){0,50}\]:)(?=\S)`,
);
const HEADING = new RegExp(String.raw`^${FILE}(?::| -- \d{1,9} warnings?:)?$`);
/** `error: text` above `  --> a.md:3:5` */
const ARROW = new RegExp(`^ {0,8}(?:-->|┌─) ${FILE}:${LINE}:${COLUMN}$`);
const LEVEL_AFTER = new RegExp(
  String.raw`^(?:\[(?<bracketed>${LEVELS}|[EFWCR])\]:? |(?<word>${LEVELS}|[EFWCR](?=:))(?:(?=(?: [A-Z]{1,8}\d{1,6}|\[[\w/-]{1,60}\]): ) ?|: | - ))`,
);

const SHAPE_OF_GAP: Record<string, Candidate['shape']> = { ': ': 'usual', ':': 'tight', '': 'labelled' };

export const SHAPES = [COLONS, BRACKETS, WORDED, TRAILING];

/** Every line that no run took comes here. One anchored pattern turns nearly all away. */
const ANY_PLACE = /^ {0,8}(?:\[?[A-Za-z]{1,7}[\]:]? )?\[?(?:[A-Z]:)?[^\s:([]{1,500}(?:[:([]\d|: line \d| - [EW])/;

export function placedLine(line: string): Candidate | undefined {
  if (!ANY_PLACE.test(line)) return undefined;
  for (const pattern of SHAPES) {
    const match = pattern.exec(line);
    if (match)
      return candidateOf(match.groups, line.slice(match[0].length), SHAPE_OF_GAP[match.groups?.gap ?? ''] ?? 'loose');
  }
  return undefined;
}

/** A row under the name of a file, or a place under its message. `above` is the last line that was neither. */
export function lineUnder(above: string, line: string): Candidate | undefined {
  const row = ROW.exec(line);
  if (row) {
    const file = HEADING.exec(above.trimEnd())?.groups?.file;
    const groups: Groups = { ...row.groups, file, line: row.groups?.line ?? row.groups?.first };
    return candidateOf(groups, line.slice(row[0].length).replace(/ {2,}/g, '  '), 'labelled');
  }
  const arrow = ARROW.exec(line);
  return arrow && LEVEL_AFTER.test(above) ? candidateOf(arrow.groups, above, 'labelled') : undefined;
}

type Groups = Record<string, string | undefined> | undefined;

function candidateOf(groups: Groups, text: string, shape: Candidate['shape']): Candidate | undefined {
  const location = locationOf(groups);
  if (!location) return undefined;
  const before = groups?.bracketed ?? groups?.before;
  const after = LEVEL_AFTER.exec(text);
  const level = after?.groups?.bracketed ?? after?.groups?.word ?? before;
  return { location, level, shape, message: text.slice(after?.[0].length).trim(), isIndented: !!groups?.indent };
}
