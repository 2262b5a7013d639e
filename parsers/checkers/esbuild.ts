/**
 *     ✘ [ERROR] Could not resolve "./gone.js"
 *
 *         src/main.js:1:7:
 *           1 │ import "./gone.js";
 *
 *     1 error
 */
import { checker } from '../../src/api/index.js';
import { COLUMN, file, LINE, NUMBER, re } from './shapes.js';

const FINDINGS = [
  /^[✘X▲] \[(?<severity>ERROR|WARNING)\] (?<message>.+)/,
  // Before version 0.14
  re`^ > ${file()}:${LINE}:${COLUMN}: (?<severity>error|warning): (?<message>.+)`,
];
const DONE = /^⚡ Done in \d{1,9}m?s$/;
const count = (name: string): string => `(?:${NUMBER} of )?(?<${name}s>${NUMBER}) ${name}s?`;

export const EsbuildParser = checker({
  format: 'esbuild',
  description: 'esbuild, and the tools that print its messages',
  kind: 'build',
  detect: [...FINDINGS, DONE],
  finding: FINDINGS,
  details: [
    re`^ {4}(?<file>\S.{0,500}):${LINE}:${COLUMN}:$`,
    /^ {2,12}(?:\d{1,9} )?[│╵]/,
    /^ {2}(?:You|The|This|Use|Did|To) [a-z"].{20}/,
  ],
  code: / \[(?<code>[a-z][\w.-]{1,60}|plugin [\w@/:.-]{1,100})\]$/,
  totals: re`^(?=\d)(?:${count('warning')}(?: and )?)?(?:${count('error')})?(?: shown \(.{1,100}\))?$`,
  end: DONE,
});
