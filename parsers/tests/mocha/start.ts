/** Mocha prints no header. Its run is known by a result in an outline, or by its totals, and began some lines earlier. */
import { isShellLine } from '../../support/runners/interruption.js';
import { indentOf } from '../../support/runners/outline.js';

/** How much a test and its hooks may print before the first result, which is a weak sign and may come often. */
const MAX_PREAMBLE = 300;
const MOCHA_COMMAND = /^[>$+] .{0,200}mocha/;

/** Task lists nest check marks too, but their parents have marks of their own. */
function isTitle(line: string, indent: number): boolean {
  return indentOf(line) === indent && !'✔✓√✖❯›↓→'.includes(line.charAt(indent));
}

/** Two blank lines open a run. The index of the first, looking back from `end`; -1 if there are none. */
function openingBefore(earlier: readonly string[], end: number, floor: number): number {
  for (let at = end - 1; at >= floor; at--) {
    const line = earlier[at] ?? '';
    if (line === '' && (at === 0 || earlier[at - 1] === '')) return Math.max(0, at - 1);
    if (isShellLine(line)) return earlier[at + 1] === '' ? at + 1 : -1;
  }
  return -1;
}

/** How many lines before a result are the run's; false unless they hold an opening and a title for each level. */
export function linesBeforeResult(line: string, earlier: readonly string[]): number | false {
  const floor = Math.max(0, earlier.length - MAX_PREAMBLE);
  let wanted = indentOf(line) - 2;
  let at = earlier.length;
  while (wanted > 0 && --at >= floor) if (isTitle(earlier[at] ?? '', wanted)) wanted -= 2;
  // Jest indents what a test logs under such a line.
  if (wanted !== 0 || earlier[at]?.startsWith('  console.')) return false;
  // Some viewers drop blank lines. Then the command has to stand right above the first title.
  if (MOCHA_COMMAND.test(earlier[at - 1] ?? '')) return earlier.length - at;
  const opening = openingBefore(earlier, at, floor);
  return opening >= 0 && earlier.length - opening;
}

export function linesBeforeTotals(earlier: readonly string[]): number {
  const end = earlier.findLastIndex((line) => line !== '');
  const opening = openingBefore(earlier, end, 0);
  return earlier.length - (opening >= 0 ? opening : earlier.findLastIndex(isShellLine) + 1);
}
