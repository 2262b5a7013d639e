import { parseText } from '../../src/index.js';

export const log = (...lines) => `${lines.flat(Infinity).join('\n')}\n`;
export const GREEN = ['TAP version 13', '1..2', 'ok 1 - starts', 'ok 2 - stops'];
export const RED = ['TAP version 13', '1..2', 'ok 1 - starts', 'not ok 2 - stops'];
export const chatter = (count, word = 'copied') => Array.from({ length: count }, (_, at) => `${word} asset ${at}`);

/** A step of a GitHub job. */
export const step = (command, ...output) => [
  `##[group]Run ${command}`,
  command,
  'shell: /usr/bin/bash -e {0}',
  '##[endgroup]',
  output,
];
export const exit = (code) => `##[error]Process completed with exit code ${code}.`;
export const JOB_ENDS = ['Post job cleanup.', 'Cleaning up orphan processes'];

/** A command of a Travis job. */
export const command = (text, ...output) => [`travis_time:start:0a1b\r\x1b[0K$ ${text}`, output];

export const read = (...lines) => parseText(log(lines));
export const outline = ({ runs }) => runs.map(({ format, verdict }) => `${format} ${verdict}`);
export const diagnosticsOf = ({ runs }) => runs.flatMap((run) => run.diagnostics);
