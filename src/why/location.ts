import type { Location } from '../model/types.js';

/** `src/a.c:3:9:`, `a.ts(3,9):` and Maven's `A.java:[3,9]`. */
const PLACE =
  /(?<=^|[\s'"([])(?<file>(?:[A-Za-z]:)?[\w./\\@~+-]{0,300}\w\.[A-Za-z]\w{0,9})(?::\[?|\()(?<line>\d{1,7})(?:[:,](?<column>\d{1,5}))?(?=[\]):]| -? ?[a-z])/;
/** With its port, a host has the same shape. */
const HOST = /^\/\/|\.(?:com|org|net|io|dev|local|internal|example|test)$/;

/** The first place in a source file that a line names. */
export function locationOf(text: string): Location | undefined {
  const { file, line, column } = PLACE.exec(text)?.groups ?? {};
  if (file === undefined || !Number(line) || HOST.test(file)) return undefined;
  return { file, line: Number(line), ...(Number(column) > 0 && { column: Number(column) }) };
}
