/** The functions of the public API, for any list of formats. */

import { type Bytes, type Input, streamInput, textInput } from '../bytes/sources.js';
import { Catalogue } from '../detect/catalogue.js';
import { oneOf } from '../model/normalise.js';
import { materialise, merge, toReport } from '../model/report.js';
import { type Component, type Report, type ReportEvent, SUITE_TYPES, type SuiteType } from '../model/types.js';
import { type Entry, expand, inputOf } from '../read/expand.js';
import { explain } from '../read/explain.js';
import { gather, readInTurn } from '../read/read-all.js';
import { IN_MEMORY, NOWHERE } from '../store/store.js';
import { DEFAULT_LINES } from '../why/budget.js';
import type { Explanation } from '../why/types.js';
import type { ParserClass } from './parser.js';

export interface ParseOptions {
  /** A format's id. By default formats are detected. */
  format?: string;
  /** Formats of your own, tried before the built-in ones. */
  parsers?: readonly ParserClass[];
  /** Names the log, for text and streams. */
  name?: string;
  component?: Partial<Component>;
  type?: SuiteType;
  encoding?: string;
  stripPrefix?: RegExp;
  /** Hears each result as soon as it is known. */
  onEvent?(event: ReportEvent): void;
  /** With false, the report has counts and verdicts but no cases, diagnostics or rows, and memory stays flat. */
  keep?: boolean;
  /** Hears of files that were passed over, parsers that threw, and archives that break off. */
  onWarning?(message: string): void;
}

export interface WhyOptions
  extends Pick<ParseOptions, 'format' | 'parsers' | 'name' | 'encoding' | 'stripPrefix' | 'onWarning'> {
  /** The lines that the answer may take as text, with its headings. Default: 40. */
  lines?: number;
}

export type Given = { path: string } | { text: string } | { stream: Bytes };

function inputsOf(given: Given, catalogue: Catalogue, name = ''): [Entry[], (entry: Entry) => Input] {
  if ('path' in given) return [expand([given.path], catalogue.formats), inputOf];
  const input = 'text' in given ? textInput(given.text, name, name) : streamInput(given.stream, name, name);
  return [[{ paths: [name] }], () => input];
}

export async function parseWith(formats: readonly ParserClass[], given: Given, options: ParseOptions): Promise<Report> {
  const { onEvent, onWarning: warn = () => {}, encoding, stripPrefix } = options;
  const catalogue = new Catalogue(formats, options.parsers, options.format);
  const type = options.type && oneOf(SUITE_TYPES, options.type, 'suite type');
  const storage = options.keep === false ? NOWHERE : IN_MEMORY;
  let runs = 0;
  const listener = onEvent && { nextRun: () => runs++, hear: onEvent };

  const [entries, open] = inputsOf(given, catalogue, options.name);
  const outcomes = readInTurn(entries, open, { catalogue, storage, listener, type, encoding, stripPrefix, warn });
  const reading = await gather(entries, outcomes, warn);
  if (reading.problems.length === reading.runs.length) throw new Error(reading.problems[0]);
  for (const problem of reading.problems) warn(problem);
  return materialise(toReport(merge([{ component: options.component ?? {}, runs: [] }, reading])));
}

export async function whyWith(
  formats: readonly ParserClass[],
  given: Given,
  options: WhyOptions,
): Promise<Explanation> {
  const { onWarning: warn = () => {}, encoding, stripPrefix, lines = DEFAULT_LINES } = options;
  if (!Number.isSafeInteger(lines) || lines < 1) throw new RangeError(`${lines} is no number of lines`);
  const catalogue = new Catalogue(formats, options.parsers, options.format);
  const [entries, open] = inputsOf(given, catalogue, options.name);
  const { explanation, problems } = await explain(entries, open, { catalogue, encoding, stripPrefix, warn }, lines);
  if (!explanation) throw new Error(problems[0]);
  for (const problem of problems) warn(problem);
  return explanation;
}
