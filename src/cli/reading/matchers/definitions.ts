/** Finds and checks the problem matchers of a GitHub Actions file, a tasks.json or an extension's package.json. */
import { causeOf } from '../../../errors.js';

const PARTS = ['file', 'location', 'line', 'column', 'severity', 'code', 'message'] as const;
export type Part = (typeof PARTS)[number];

/** One line of a problem. `groups` has the number of the group that holds each part. */
export interface Pattern {
  regexp: RegExp;
  groups: [Part, number][];
}

export interface Matcher {
  owner: string;
  /** Of a problem whose lines give none. */
  severity: 'error' | 'warning';
  patterns: Pattern[];
  /** Whether each further line that matches the last pattern is another problem. */
  loops: boolean;
}

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null;
const fieldsIn = (value: unknown): Fields[] => (Array.isArray(value) ? value : [value]).filter(isFields);

/** Where matchers may stand. A string there names one of VS Code's own, whose tools need no matcher here. */
const HOLDERS = ['problemMatcher', 'problemMatchers', 'contributes', 'tasks', 'linux', 'osx', 'windows'];

function definitionsIn(value: unknown): Fields[] {
  return fieldsIn(value).flatMap((one): Fields[] => {
    const isMatcher = one.pattern !== undefined || (one.owner !== undefined && one.base === undefined);
    return isMatcher ? [one] : HOLDERS.flatMap((key) => definitionsIn(one[key]));
  });
}

export function severityOf(word: string): Matcher['severity'] | undefined {
  if (/^(?:e|error|fatal|fatal error)$/i.test(word)) return 'error';
  return /^(?:w|warn|warning|i|info|information|notice|note|hint)$/i.test(word) ? 'warning' : undefined;
}

function compile(source: unknown): RegExp {
  if (typeof source !== 'string') throw new Error('it has no regexp');
  // GitHub's patterns are .NET's, where this is the way to ignore case.
  const ignoresCase = /^\^?\(\?i\)/.test(source);
  return ignoresCase ? new RegExp(source.replace('(?i)', ''), 'i') : new RegExp(source);
}

function patternOf(given: Fields, defaults: Partial<Record<Part, number>>): Pattern {
  const regexp = compile(given.regexp);
  const count = (new RegExp(`|${regexp.source}`).exec('') as RegExpExecArray).length - 1;
  const groups = PARTS.flatMap((part): Pattern['groups'] => {
    const group = given[part] ?? defaults[part];
    if (typeof group === 'number' && Number.isInteger(group) && group >= 0 && group <= count) return [[part, group]];
    if (given[part] === undefined || given[part] === null) return [];
    throw new Error(`its ${part} is group ${JSON.stringify(group)}, but ${regexp} has ${count}`);
  });
  return { regexp, groups };
}

/** VS Code assumes these of a pattern that stands alone, and not in a list. */
function defaultsOf(pattern: Fields): Partial<Record<Part, number>> {
  const hasNoLine = pattern.location !== undefined || pattern.kind === 'file';
  return hasNoLine ? { file: 1, message: 0 } : { file: 1, line: 2, column: 3, message: 0 };
}

function matcherOf(definition: Fields, pattern: unknown, owner: string): Matcher {
  const fault = (cause: string): Error => new Error(`matcher '${owner}': ${cause}`);
  const given = [pattern ?? []].flat();
  if (given.length === 0 || !given.every(isFields)) throw fault('its pattern is no object and no list of them');
  const patterns = given.map((one, at) => {
    try {
      if (one.loop && at < given.length - 1) throw new Error('only the last pattern may loop');
      return patternOf(one, Array.isArray(pattern) ? {} : defaultsOf(one));
    } catch (error) {
      throw new Error(`matcher '${owner}', pattern ${at + 1}: ${causeOf(error)}`);
    }
  });
  if (!patterns.some(({ groups }) => groups.some(([part]) => part === 'message'))) {
    throw fault('no pattern has a message');
  }
  const severity = severityOf(String(definition.severity || 'error'));
  if (!severity) throw fault(`'${definition.severity}' is no severity; use error, warning or info`);
  return { owner, severity, patterns, loops: given.at(-1)?.loop === true };
}

/** `unowned` is the id for matchers that have no owner, name or source. */
export function matchersOf(document: unknown, unowned: string): Matcher[] {
  const named = fieldsIn(document).flatMap(({ contributes }) => fieldsIn(fieldsIn(contributes)[0]?.problemPatterns));
  const matchers = definitionsIn(document).flatMap((definition) => {
    const owner = String(definition.owner || definition.name || definition.source || unowned);
    const { pattern } = definition;
    if (typeof pattern !== 'string') return matcherOf(definition, pattern, owner);
    const found = named.find(({ name }) => `$${name}` === pattern);
    if (found) return matcherOf(definition, found.patterns ?? found, owner);
    if (pattern.startsWith('$')) return [];
    throw new Error(`matcher '${owner}': its pattern is text; put that in the regexp of an object`);
  });
  if (matchers.length === 0) throw new Error('it defines no problem matcher with a pattern of its own');
  return matchers;
}
