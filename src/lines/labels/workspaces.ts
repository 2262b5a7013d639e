/** What the tools that run a script in many packages say themselves. */
import { anyOf } from '../patterns.js';

/** Behind a label, and before anything that the script prints. */
export const SCRIPT_STARTS = anyOf([
  /^> @?[\w./-]{1,214}@[\w.+-]{0,100} \S/, // npm, pnpm
  /^cache (?:miss, executing|bypass, force executing|hit, replaying logs) [\da-f]{16}$/, // turbo
]);

/** A script has failed, though it may have printed nothing that shows it. */
export const WORKSPACE_FAILS = anyOf([
  /^ ?ERROR {1,2}run failed: command {1,2}exited \([1-9]/, // turbo
  /^[ \u2009[]?ERR_PNPM_RECURSIVE_(?:RUN_FIRST_|EXEC_FIRST_)?FAIL/,
  /^lerna ERR! (?:Received non-zero exit code [1-9]|.{1,300} exited [1-9]\d{0,2} in ')/,
  /^ (?:> {2})?(?:NX|Lerna \(powered by Nx\)) {3}Running targets? .{1,1000} failed$/,
]);

/** By its first character, which spares most lines the pattern. */
export function mayFail(line: string): boolean {
  const first = line[0];
  return first === ' ' || first === 'E' || first === 'l' || first === '\u2009' || (first === '[' && line[1] === 'E');
}

/** concurrently's, behind the command's label. */
export const COMMAND_ENDS = /^.{1,2000} exited with code (?<code>\d{1,3}|SIG[A-Z]{2,6})$/;
/** With `--kill-others`. How those then end means nothing. */
export const KILLS_OTHERS = '--> Sending SIG';
