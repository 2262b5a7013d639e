/** The ways in which Gradle names a test. */
import type { Case } from '../../../src/api/index.js';

export type TestName = Pick<Case, 'name' | 'suite'>;

/** Kotlin's multiplatform tests have no ` > `. */
const DOTTED = /^(?<suite>[\w.$]{1,500})\.(?<name>[\w$]{1,300}(?:\[[^\]]{1,200}\])?)$/;
const WORKER = /^Gradle Test (?:Run|Executor)\b/;
const SUITE = /^(?:[\w.$]{1,300} > ){1,10}/;
const BRACKETS = String.raw`(?:\([^)]{0,500}\)|\[[^\]]{0,500}\]){0,3}`;
/** `holdsTwo`, `holds_two` or `holds()`, which are whole; or words, up to one that begins as a message does. */
const OWN_NAME = new RegExp(
  String.raw`^(?:[a-z]{1,100}(?:[A-Z_\d][\w$]{0,200}|(?=[([]))${BRACKETS}|[^\s([]{1,300}(?: [a-z][^\s([:]{0,100}(?![^\s([])){0,30}${BRACKETS})`,
);

export function nameOf(path: string): TestName | undefined {
  if (!path.includes(' > ')) {
    const dotted = DOTTED.exec(path)?.groups;
    return dotted?.name ? { suite: dotted.suite, name: dotted.name } : undefined;
  }
  const parts: string[] = [];
  let depth = 0;
  // A parameter, which stands in brackets, may hold the separator.
  for (const part of path.split(' > ')) {
    if (depth > 0) parts[parts.length - 1] += ` > ${part}`;
    else if (!WORKER.test(part)) parts.push(part);
    depth = Math.max(0, depth + part.split(/[[(]/).length - part.split(/[\])]/).length);
  }
  const name = parts.pop();
  return name && parts.length > 0 ? { suite: parts.join(' > '), name } : undefined;
}

/** From `ShelfTest > holds SLF4J: no providers`, where some output has come between a test's name and its result. */
export function nameBeforeOutput(line: string): TestName | undefined {
  const suite = SUITE.exec(line)?.[0];
  const name = suite && OWN_NAME.exec(line.slice(suite.length))?.[0];
  return name ? { suite: suite.slice(0, -' > '.length), name } : undefined;
}
