/** A runner without a banner may still be known by the command that a shell or a package manager echoed. */
const ECHO = /^[>$+] /;
/** Room for blank lines and a warning or two. */
const MAX_DISTANCE = 6;

export function isCommand(line: string, program: RegExp): boolean {
  return ECHO.test(line) && program.test(line);
}

/** Whether the last command among the latest lines runs this program. */
export function followsCommand(earlier: readonly string[], program: RegExp): boolean {
  return program.test(earlier.slice(-MAX_DISTANCE).findLast((line) => ECHO.test(line)) ?? '');
}
