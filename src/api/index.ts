/** All that a parser may use, built-in or plug-in alike. */
export type {
  Attachment,
  Case,
  Cell,
  Column,
  Component,
  Counts,
  Diagnostic,
  Location,
  RunKind,
  Status,
  SuiteType,
  Totals,
  Verdict,
} from '../model/types.js';
export { END_OF_RECORD, type LineResult, UNCLAIMED } from '../parser/format.js';
export type { StoredRun, TableWriter } from '../parser/recording.js';
export { TextBlock } from '../parser/text-block.js';
export type { CheckerFacts } from './checker/facts.js';
export { checker } from './checker/index.js';
export { Parser, type ParserClass } from './parser.js';
