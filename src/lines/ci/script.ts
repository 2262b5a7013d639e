/**
 * Recordings of `script`.
 *
 *     Script started on 2026-01-02 03:04:05+00:00 [COMMAND="make check" TERM="xterm"]
 *     Script done on 2026-01-02 03:04:09+00:00 [COMMAND_EXIT_CODE="2"]
 */
import { hide, type Line, type Rule } from './dialect.js';

const GOOD_EXIT = '[COMMAND_EXIT_CODE="0"]';
const BAD_EXIT = /\[COMMAND_EXIT_CODE="[1-9]/;

export function scriptRules(line: Line): Rule[] {
  /** The exit code of an interactive shell says nothing of the tools that ran in it. */
  let ranCommand = false;

  function start(_: unknown, text: string): void {
    ranCommand = text.includes('[COMMAND="');
    hide(line, 'step');
  }

  function end(_: unknown, text: string): void {
    if (ranCommand && BAD_EXIT.test(text)) line.signal = 'step-failed';
    else hide(line, ranCommand && text.includes(GOOD_EXIT) ? 'step-passed' : 'step');
  }

  return [
    [/^Script started on \w/, start],
    [/^Script done on \w/, end],
  ];
}
