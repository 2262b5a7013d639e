/** JMH's scores, from its closing table, its JSON or its CSV. */
import { numberOf, wordsOf } from '../../support/figures/cells.js';
import { type Figure, figure } from '../../support/figures/figure-tables.js';
import { type JsonObject, objectOf, textOf } from '../../support/figures/json-lines.js';
import { measured } from '../support/unit-tables.js';
import { plainUnit } from '../support/units.js';

export interface Score {
  name: string;
  /** Names and values. */
  parameters: [string, string][];
  mode: string;
  count: unknown;
  score: unknown;
  error: unknown;
  unit: string;
}

const MODE = /^(?:thrpt|avgt|sample|ss)$/;
const PARAMETER = /\((?<name>[^()\s]{1,200})\)/g;
/** What follows the mode. A console that is not UTF-8 has something else for `±` and `≈`. */
const FIGURES =
  /^(?:(?<count>\d{1,12}) )?(?:(?<score>-?\d[\d.,]{0,30}|NaN)(?:(?: [^\s\d]{1,3})? (?<error>\d[\d.,]{0,30}|NaN))?|[^\s\d]{1,3} (?<about>0|10\S{1,20})) (?<unit>[^\s\d]\S{0,40})$/;
const CSV_PARAMETER = 'Param: ';

export function rowOf({ name, parameters, mode, count, score, error, unit }: Score): Figure[] {
  const units = plainUnit(unit).replace(/^([num]?s)\/op$/, '$1');
  return [
    figure('Benchmark', name),
    ...parameters
      .filter(([, value]) => value !== '' && value !== 'N/A')
      .map(([key, value]) => figure(`(${key})`, value)),
    figure('Mode', mode),
    measured('Cnt', count),
    measured('Score', score, units),
    measured('Error', error, units),
  ];
}

export function scoreInTable(header: string, line: string): Score | undefined {
  const words = wordsOf(line);
  const at = words.findLastIndex((word) => MODE.test(word));
  const found = at > 0 ? FIGURES.exec(words.slice(at + 1).join(' '))?.groups : undefined;
  if (!found) return undefined;
  const name = words[0] as string;
  const columns = [...header.matchAll(PARAMETER)];
  const ends = [name.length, ...columns.map((column) => column.index + column[0].length)];
  // A value with spaces is known by its place: it ends where its heading does.
  const values =
    at - 1 === columns.length ? words.slice(1) : columns.map((_, index) => line.slice(ends[index], ends[index + 1]));
  return {
    name,
    parameters: columns.map((column, index) => [column.groups?.name as string, values[index]?.trim() ?? '']),
    mode: words[at] as string,
    count: numberOf(found.count),
    score: found.about === '0' ? 0 : numberOf(found.score),
    error: numberOf(found.error),
    unit: found.unit as string,
  };
}

/** The primary score, and then those of profilers and of a group's methods. */
export function scoresInJson(result: JsonObject): Score[] {
  const parameters = Object.entries(objectOf(result.params)).map(([key, value]): [string, string] => [
    key,
    textOf(value),
  ]);
  const secondary = Object.entries(objectOf(result.secondaryMetrics)).map(([key, metric]) => [`:${key}`, metric]);
  return [['', result.primaryMetric], ...secondary].map(([suffix, metric]) => {
    const { score, scoreError, scoreUnit, rawData } = objectOf(metric);
    const count = Array.isArray(rawData) ? rawData.flat().length : undefined;
    const name = `${textOf(result.benchmark)}${suffix}`;
    return { name, parameters, mode: textOf(result.mode), count, score, error: scoreError, unit: textOf(scoreUnit) };
  });
}

export function scoreInCsv(record: Record<string, string> | undefined): Score | undefined {
  const { Benchmark: name = '', Mode: mode = '', Unit: unit = '' } = record ?? {};
  if (!record || !MODE.test(mode)) return undefined;
  const parameters = Object.entries(record)
    .filter(([key]) => key.startsWith(CSV_PARAMETER))
    .map(([key, value]): [string, string] => [key.slice(CSV_PARAMETER.length), value]);
  const error = numberOf(Object.entries(record).find(([key]) => key.startsWith('Score Error'))?.[1]);
  return { name, parameters, mode, count: numberOf(record.Samples), score: numberOf(record.Score), error, unit };
}
