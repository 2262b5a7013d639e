/** Unless it has a seed to print, RSpec shows itself only by its command, a failure or its totals. */
import { followsCommand } from '../../support/runners/command.js';
import { isShellLine } from '../../support/runners/interruption.js';
import { isProgress } from '../../support/runners/marks.js';

export const PROGRESS = /^[.F*]+$/;
export const FIRST_MARKS = /^[.*][.F*]{0,10000}/;
/** `gem install rspec` runs no tests. */
export const COMMAND = /^. (?:.{0,200} exec |\S{0,200}\/)?rspec(?: |$)/;
export const SEED = /^Randomized with seed (?<seed>\d{1,15})$/;
export const MARKED_FAILED = /^ {2}.{1,1000} \(FAILED - \d{1,9}\)$/;
export const NUMBERED = /^ {2}(?<number>\d{1,9})\) (?<title>.+)/;
export const FAILURE_SOURCE = /^ {5,9}Failure\/Error:/;
export const OUTSIDE_ERROR = /^(?:An error occurred (?:while loading |in an? `)|While loading \S{1,500} an? `)/;
export const FINISHED = /^Finished in (?<time>\d[\d. a-z]{1,50}seconds?)(?: \(files took |$)/;
export const TOTALS = /^\d{1,9} examples?, \d{1,9} failures?(?:, \d{1,9} [a-z ]{1,50}){0,3}$/;
export const RERUN = /^rspec '?(?<file>[^\s:[]{1,500})(?::(?<line>\d{1,9})|\[[\d:,]{1,99}\]'?) # (?<title>.*)/;
export const PARALLEL = /^\d{1,4} processes for \d{1,9} specs?, ~ \d/;

export const SIGNATURES = [
  SEED,
  PARALLEL,
  MARKED_FAILED,
  /^Pending: \(Failures listed here/,
  /^ {2}1\) /,
  FAILURE_SOURCE,
  OUTSIDE_ERROR,
  TOTALS,
  RERUN,
  FIRST_MARKS,
];

const EXAMPLE = /^ {2}\S/;
/** Bundler's and Rake's messages are indented under a line like these. */
const NO_GROUP = /^(?:\S{0,200}ruby\S{0,9} |Bundle complete|Post-install )|[:.]$/;
/** Paragraphs in a row that tests may have printed into the outline. */
const MAX_STRAY_PARAGRAPHS = 2;

/** How many lines before a signature are the run's; false if they show it to be another tool's. */
export function linesBefore(line: string, earlier: readonly string[]): number | false {
  const previous = earlier.at(-1) ?? '';
  if (FIRST_MARKS.test(line)) return isProgress(line, FIRST_MARKS) && followsCommand(earlier, COMMAND) && 0;
  if (NUMBERED.test(line)) return earlier.at(-2) === 'Failures:' && linesOfRun(earlier, earlier.length - 2);
  if (FAILURE_SOURCE.test(line)) return NUMBERED.test(previous) && 1;
  // Jasmine 2 ends with its time and its seed.
  if (SEED.test(line)) return !FINISHED.test(previous) && 0;
  if (RERUN.test(line) || PARALLEL.test(line)) return 0;
  if (MARKED_FAILED.test(line)) return linesOfRun([...earlier, line], earlier.length + 1) - 1;
  return linesOfRun(earlier, earlier.length - (FINISHED.test(previous) ? 1 : 0));
}

/** How many of the lines before `end` are RSpec's progress or outline, with those from `end` on. */
function linesOfRun(earlier: readonly string[], end: number): number {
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
