import type { Location } from '../../../src/api/index.js';

const LINE_AND_COLUMN = /:(?<line>\d{1,9})(?::(?<column>\d{1,9}))?$/;
const PERL_PLACE = /\bat (?<file>\S{1,1000}) line (?<line>\d{1,9})\b/;

/** From the groups `file`, `line` and `column` of a match. */
export function locationOf(groups: Record<string, string | undefined> | undefined): Location | undefined {
  if (!groups?.file) return undefined;
  const { file, line, column } = groups;
  return { file, line: line ? Number(line) : undefined, column: column ? Number(column) : undefined };
}

/** From `file:line` or `file:line:column`, alone or in the brackets that end a stack frame. */
export function parseLocation(text: string): Location | undefined {
  const place = text.endsWith(')') ? text.slice(text.lastIndexOf('(') + 1, -1) : text;
  const match = LINE_AND_COLUMN.exec(place);
  return match ? locationOf({ ...match.groups, file: place.slice(0, match.index) }) : undefined;
}

/** From Perl's `at FILE line N`, anywhere in the text. */
export function perlLocation(text: string): Location | undefined {
  return locationOf(PERL_PLACE.exec(text)?.groups);
}
