/**
 * TeamCity, whose words are too plain to be known without its prefix.
 *
 *     [10:00:07]W:	 [Step 1/2] Process exited with code 1
 */
import { hide, type Line, type Rule } from './dialect.js';

const PREFIX = /^\[\d\d:\d\d:\d\d\][ A-Za-z]:/;

export function teamcityRules(line: Line): Rule[] {
  function exit(code: string): void {
    if (!PREFIX.test(line.raw)) return;
    if (code === '0') hide(line, 'step-passed');
    else line.signal = 'step-failed';
  }

  return [[/^Process exited with code (?<code>-?\d{1,10})(?: \(Step: .{1,300}\))?$/, ({ code = '' }) => exit(code)]];
}
