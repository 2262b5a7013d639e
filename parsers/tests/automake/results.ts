import type { Case, Status } from '../../../src/api/index.js';

export const STATUS: Record<string, Status> = {
  PASS: 'passed',
  FAIL: 'failed',
  XFAIL: 'skipped',
  XPASS: 'failed', // automake fails the run on an unexpected pass
  SKIP: 'skipped',
  ERROR: 'broken',
};

/** A script's name alone; with the TAP driver, then a test's number and title, or what is wrong with the script. */
export const RESULT =
  /^(?<word>X?PASS|X?FAIL|SKIP|ERROR): (?<script>[^\s:]{1,1000})(?:$| (?<number>\d{1,9})(?: |$)| (?<dash>-) )/;

/** Lines of other output that may stand between two results of a log that lacks its head. */
const MAX_GAP = 200;

/** How many of the last lines it takes to hold every result that belongs with them. */
export function resultsAmong(earlier: readonly string[]): number {
  let first = earlier.length;
  for (let at = earlier.length - 1; at >= 0 && first - at <= MAX_GAP; at--) {
    if (RESULT.test(earlier[at] ?? '')) first = at;
  }
  return earlier.length - first;
}

/** The case on a result line, and the script whose log tells more of it. */
export function parseResult(line: string): { one: Case; script: string } | undefined {
  const match = RESULT.exec(line);
  const { word = '', script, number, dash } = match?.groups ?? {};
  const status = STATUS[word];
  if (!match || !script || !status) return undefined;
  const rawStatus = word.startsWith('X') ? word : undefined;
  const rest = line.slice(match[0].length);
  if (!number) return { script, one: { name: script, status, rawStatus, message: dash && rest } };
  const [title = '', message] = ` ${rest}`.split(/ # (?:SKIP|TODO) ?/);
  const name = title.trim().replace(/^- /, '') || number;
  return { script, one: { suite: script, name, status, rawStatus, message } };
}
