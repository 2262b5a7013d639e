/** Unless it has a seed to print, RSpec shows itself only by a failure or its totals. Its outline comes before those. */
import { isShellLine } from '../../support/runners/interruption.js';

export const PROGRESS = /^[.F*]+$/;

const EXAMPLE = /^ {2}\S/;
/** Bundler's and Rake's messages are indented under a line like these. */
const NO_GROUP = /^(?:\S{0,200}ruby\S{0,9} |Bundle complete|Post-install )|[:.]$/;
/** Paragraphs in a row that tests may have printed into the outline. */
const MAX_STRAY_PARAGRAPHS = 2;

/** How many of the lines before `end` are RSpec's progress or outline, with those from `end` on. */
export function linesOfRun(earlier: readonly string[], end: number): number {
  let start = end;
  let strays = 0;
  let hasExample = false;
  for (let at = end - 1; at >= 0 && strays <= MAX_STRAY_PARAGRAPHS; at--) {
    const line = earlier[at] ?? '';
    if (PROGRESS.test(line) && start === end) return earlier.length - at;
    if (isShellLine(line)) break;
    hasExample ||= EXAMPLE.test(line);
    if (line === '' || (at > 0 && earlier[at - 1] !== '')) continue;
    if (hasExample && NO_GROUP.test(line)) break;
    if (hasExample && !line.startsWith(' ')) [start, strays] = [at, 0];
    else strays++;
    hasExample = false;
  }
  return earlier.length - start;
}
