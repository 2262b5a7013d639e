/**
 *     In bin/pack.sh line 3:
 *     cd $1
 *        ^-- SC2086 (info): Double quote to prevent globbing and word splitting.
 *
 *     bin/pack.sh:3:4: note: Double quote to prevent globbing and word splitting. [SC2086]
 */
import { checker } from '../../src/api/index.js';
import { LINE, place, re } from './shapes.js';

const CODE = String.raw`(?<code>SC\d{4})`;

export const ShellcheckParser = checker({
  format: 'shellcheck',
  description: 'ShellCheck: the tty and gcc formats',
  heading: re`^In (?<file>.{1,500}) line ${LINE}:$`,
  finding: [
    re`^\s*\^-*\^? ${CODE}(?: \((?<severity>[a-z]{4,7})\))?: (?<message>.+)`,
    re`^${place()}: (?<severity>error|warning|note): (?<message>.+) \[${CODE}\]$`,
  ],
  severities: { note: 'warning' },
  failsOnWarnings: true,
});
