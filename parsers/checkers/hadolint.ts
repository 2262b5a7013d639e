/**
 *     Dockerfile:3 DL3008 warning: Pin versions in apt get install.
 *     Dockerfile:9:1 unexpected 'R' expecting '#', a pragma, or end of input
 */
import { checker } from '../../src/api/index.js';
import { COLUMN, file, LINE, re } from './shapes.js';

const DOCKERFILE = String.raw`(?=-:|/dev/stdin:|\S{0,500}(?:[Dd]ocker|Container)file)${file()}`;

export const HadolintParser = checker({
  format: 'hadolint',
  description: 'hadolint: the tty format',
  finding: [
    re`^${file()}:${LINE} (?<code>(?:DL|SC)\d{4}) (?:(?<severity>error|warning|info|style): )?(?<message>.+)`,
    re`^${DOCKERFILE}:${LINE}:${COLUMN} (?<message>(?:unexpected|missing whitespace|invalid flag|duplicate flag).*)`,
  ],
  severities: { style: 'info' },
  failsOnWarnings: true,
});
