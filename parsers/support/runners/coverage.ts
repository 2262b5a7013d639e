import type { Parser } from '../../../src/api/index.js';

const PERCENT = String.raw`(?<percent>\d{1,3}(?:\.\d{1,9})?)`;

/** Each gives the share of lines covered. */
const FIGURES = [
  new RegExp(String.raw`^All files {0,500}\|(?:[^|]{1,30}\|){3} {0,20}${PERCENT} `), // Istanbul's table
  new RegExp(String.raw`^ {0,2}Lines {0,8}: {1,4}${PERCENT}% \(`), // its text-summary, and PHPUnit
  new RegExp(String.raw`^ℹ all files {0,500}\| {1,20}${PERCENT} `),
  new RegExp(String.raw`^(?:Coverage report generated for .{1,1000} LOC \(|Line [Cc]overage: )${PERCENT}%`), // SimpleCov
];

/** Each makes the runner exit with a failure, though every test passed. */
const TOO_LOW =
  /^(?:Jest: (?:"|Coverage |Uncovered )|ERROR: (?:Coverage for|Uncovered) |ℹ Error: [\d.]{1,9}% \w{1,9} coverage|(?:Line c|Branch c|C)overage (?:by file )?(?:\([\d.]{1,9}%\) is below the expected|has dropped by))/;

/** Records a coverage figure or a missed threshold, and says whether the line was one. */
export function takeCoverage(parser: Parser, line: string): boolean {
  if (TOO_LOW.test(line)) {
    parser.addError(line.replace(/^ℹ /, ''));
    return true;
  }
  if (!line.includes('|') && !line.includes('%')) return false;
  const percent = FIGURES.map((figure) => figure.exec(line)?.groups?.percent).find(Boolean);
  if (percent) parser.setProperty('coverage', Number(percent));
  return percent !== undefined;
}
