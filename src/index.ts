/** The public API. Whatever is exported here is promised for good. */
import { FORMATS } from '../parsers/index.js';
import type { Parser, ParserClass } from './api/index.js';
import { type ParseOptions, parseWith, type WhyOptions, whyWith } from './api/library.js';
import { findFormat } from './detect/catalogue.js';
import { exporterOf, type OutputKind } from './export/index.js';
import type { Report } from './model/types.js';
import type { Explanation } from './why/types.js';

export * from './api/index.js';
export type { Report, ReportEvent, Run, Table } from './model/types.js';
export { trend } from './trend/history.js';
export type { Trend, TrendOptions } from './trend/types.js';
export type { Cause, CauseKind, Explanation } from './why/types.js';
export type { OutputKind, ParseOptions, WhyOptions };

/** Reads a log, an archive, an earlier report or a folder of them. Rejects when nothing in it is recognised. */
export function parseFile(path: string, options: ParseOptions = {}): Promise<Report> {
  return parseWith(FORMATS, { path }, options);
}

export function parseText(text: string, options: ParseOptions = {}): Promise<Report> {
  return parseWith(FORMATS, { text }, options);
}

export function parseStream(stream: AsyncIterable<Uint8Array | string>, options: ParseOptions = {}): Promise<Report> {
  return parseWith(FORMATS, { stream }, options);
}

/** Says why a job failed, from its log: text (which has a newline), a path, or a stream. Secrets are masked. */
export function why(
  input: string | AsyncIterable<Uint8Array | string>,
  options: WhyOptions = {},
): Promise<Explanation> {
  if (typeof input !== 'string') return whyWith(FORMATS, { stream: input }, options);
  return whyWith(FORMATS, input === '' || input.includes('\n') ? { text: input } : { path: input }, options);
}

/** The class of a built-in parser, to subclass. */
export function parserClass(id: string): ParserClass {
  return findFormat(FORMATS, id);
}

export function createParser(id: string): Parser {
  return new (parserClass(id))();
}

export function render(report: Report, kind: OutputKind = 'trpi'): string {
  return [...exporterOf(kind)(report, {})].join('');
}
