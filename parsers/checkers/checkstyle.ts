/**
 *     Starting audit...
 *     [ERROR] /home/ci/shop/java/Shelf.java:3:7: Name 'Count' must match pattern '^[a-z]+$'. [MemberName]
 *     Audit done.
 */
import { checker } from '../../src/api/index.js';
import { NUMBER, place, re } from './shapes.js';

const LEVEL = String.raw`\[(?<severity>ERROR|WARN|INFO)\]`;
const START = /^Starting audit\.\.\.$/;
/** All that a translated log has in common with an English one. */
const FINDING = re`^${LEVEL} ${place(String.raw`\w{1,12}`)}: (?<message>.+) \[(?<code>[A-Z][A-Za-z]{2,80})\]$`;
const ERRORS = re`^Checkstyle ends with (?<errors>${NUMBER}) errors\.$`;

export const CheckstyleParser = checker({
  format: 'checkstyle',
  description: 'Checkstyle: the plain format',
  detect: [START, FINDING, ERRORS],
  start: START,
  finding: [
    FINDING,
    // A check with an id of the user's own; and before version 6.14, no level and no check.
    re`^(?:${LEVEL} )?${place('java|properties|xml')}: (?!warning: )(?<message>.+)`,
    re`^${place('java|properties|xml')}: (?<severity>warning): (?<message>.+)`,
    /^com\.puppycrawl\.tools\.checkstyle\.api\.CheckstyleException: (?<message>.+)/,
  ],
  code: / \[(?<code>[\w.-]{1,80})\]$/,
  end: /^Audit done\.$/,
  totals: ERRORS,
  endMarker: 'the end of the audit',
});
