/** Formats with no code: problem matchers, as GitHub Actions and VS Code write them. */
import { readFileSync } from 'node:fs';
import { parse } from 'node:path';
import type { ParserClass } from '../../../api/index.js';
import { matchersOf } from './definitions.js';
import { parseJsonc } from './jsonc.js';
import { matcherParser } from './parser.js';

/** A format for each owner in the file. */
export function loadMatchers(path: string): ParserClass[] {
  const { base, name } = parse(path);
  const matchers = matchersOf(parseJsonc(readFileSync(path, 'utf8')), name);
  return [...new Set(matchers.map(({ owner }) => owner))].map((owner) => {
    const own = matchers.filter((matcher) => matcher.owner === owner);
    return matcherParser(owner, own, `A problem matcher of ${base}`);
  });
}
