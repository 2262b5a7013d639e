/** The lines by which Jasmine is known, and where its run began. */
import { followsCommand } from '../../support/runners/command.js';

export const STARTED = /^Started$/;
export const SPEC_STARTED = /^(?:Jasmine|Spec) started$/;
export const MARKS = /^[.F*]{1,10000}$/;
export const MESSAGE = /^ {2}Message:$/;
export const TOTALS = /^(?:\d{1,9} specs?, \d{1,9} failures?(?:, \d{1,9} pending specs?)?|No specs found)$/;
export const SPEC_TOTALS =
  /^Executed (?<executed>\d{1,9}) of \d{1,9} specs?(?<counts>(?: \(\d{1,9} [A-Z]{1,9}\)| SUCCESS| INCOMPLETE){0,6}) in (?<time>.{1,40})\.$/;
export const SEED = /^Randomized with seed (?<seed>\d{1,20})(?<rerun> \(.{1,200}\)|\.)?$/;

/** `Started` alone could be anything's, and Ruby's Test::Unit follows it with marks too. */
export function linesBefore(line: string, earlier: readonly string[]): number | false {
  const previous = earlier.at(-1) ?? '';
  // RSpec prints its seed alike, but always after a blank line.
  if (SEED.test(line)) return /\d$/.test(line) && (earlier.at(-1) !== '' || followsCommand(earlier, /jasmine/)) && 0;
  if (MARKS.test(line)) return STARTED.test(previous) && !earlier.at(-2)?.startsWith('Loaded suite') && 1;
  if (SPEC_STARTED.test(line)) return 0;
  if (MESSAGE.test(line) && !(previous.startsWith('1) ') && earlier.at(-2) === 'Failures:')) return false;
  const start = earlier.lastIndexOf('Started');
  if (start >= 0) return earlier.length - start;
  return MESSAGE.test(line) ? 2 : !line.startsWith('No') && 0;
}
