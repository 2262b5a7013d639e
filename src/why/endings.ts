/** What an exit code, or a CI system's own word, tells of the kind of a failure. */
import type { CauseKind } from './types.js';

const EXIT_CODE =
  /(?:exit(?:ed)?(?: with)?(?: (?:code|status|exit)){0,3}|non-zero (?:code|status)|EXIT_CODE)[:= '"]{1,3}(?<code>-?\d{1,10})/i;

/** A shell's own codes, 128 plus a signal, the code of `timeout`, and Windows's access violation. */
const KIND_OF_CODE: Partial<Record<string, CauseKind>> = {
  124: 'timeout',
  126: 'permission',
  127: 'missing',
  130: 'cancelled',
  132: 'crash',
  134: 'crash',
  135: 'crash',
  136: 'crash',
  137: 'out-of-memory',
  139: 'crash',
  143: 'cancelled',
  9009: 'missing',
  '-1073741819': 'crash',
  3221225477: 'crash',
};

const ENDINGS: [CauseKind, RegExp][] = [
  [
    'timeout',
    /timed out|timeout|no output|exceeded the maximum (?:time|execution)|(?:ran|took) longer than|SIGALRM|SIGXCPU/i,
  ],
  ['out-of-memory', /SIGKILL|"killed" signal/],
  ['crash', /SIG(?:SEGV|ABRT|BUS|ILL|FPE)/],
  ['cancelled', /cancel|ABORTED|NOT_BUILT|shutdown signal|interrupted|SIG(?:INT|TERM|HUP|QUIT)/i],
  ['missing', /could not be run: no such file/],
  ['permission', /could not be run: permission/],
];

/** What the line in which a CI system or `trpi run` reports a failure tells of its kind. */
export function kindOfEnding(line: string): CauseKind | undefined {
  // The command that the line quotes may hold any words.
  const said = line
    .replace(/^The (?:command|process) ["'].*["'] /, '')
    .replace(/^(?<before>(?:(?!process ").){0,500})process ".*" did not/, '$<before>');
  const code = EXIT_CODE.exec(said)?.groups?.code;
  return code === undefined ? ENDINGS.find(([, pattern]) => pattern.test(said))?.[0] : KIND_OF_CODE[code];
}
