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
export type { CheckerFacts } from './checker/facts.js';
export { checker } from './checker/index.js';
export { END_OF_RECORD, type LineResult, UNCLAIMED } from './format.js';
export { Parser, type ParserClass } from './parser.js';
export type { StoredRun, TableWriter } from './recording.js';
export { TextBlock } from './text-block.js';
