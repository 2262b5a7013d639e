/** The parts of trpi's own report, as a stored one has to give them. */
import type {
  Attachment,
  Case,
  Cell,
  Column,
  Component,
  Counts,
  Diagnostic,
  Location,
  Verdict,
} from '../../../src/api/index.js';
import {
  among,
  isCount,
  isNumber,
  isText,
  listOf,
  objectOf,
  optional,
  type Shape,
} from '../../support/document/shape.js';

const maybeText = optional(isText);
const maybeCount = optional(isCount);

const EVIDENCE = {
  details: maybeText,
  location: optional(objectOf<Location>({ file: isText, line: maybeCount, column: maybeCount })),
  logLine: maybeCount,
};

export const isCase = objectOf<Case>({
  name: isText,
  suite: maybeText,
  status: among('passed', 'failed', 'broken', 'skipped', 'inconclusive'),
  rawStatus: maybeText,
  durationMs: optional(isNumber),
  retries: maybeCount,
  message: maybeText,
  ...EVIDENCE,
});

export const isDiagnostic = objectOf<Diagnostic>({
  severity: among('error', 'warning'),
  message: isText,
  code: maybeText,
  ...EVIDENCE,
});

export const isFact: Shape<string | number> = (value) => isText(value) || isNumber(value);
export const isRow = listOf((value): value is Cell => value === null || isFact(value));
export const isColumns = listOf(objectOf<Column>({ name: isText, units: maybeText }));
export const isAttachment = objectOf<Attachment>({ name: isText, description: maybeText, path: maybeText });
export const isVerdict: Shape<Verdict> = among('pass', 'incomplete', 'fail');
export const isSource = objectOf<{ name: string; path: string }>({ name: isText, path: isText });
export const isLines = objectOf<{ first: number; last: number }>({ first: isCount, last: isCount });

export const COUNTS = ['executed', 'passed', 'failed', 'skipped', 'inconclusive', 'errors', 'warnings'] as const;

const hasCounts = objectOf<Counts>({
  executed: isCount,
  passed: isCount,
  failed: isCount,
  skipped: isCount,
  inconclusive: isCount,
  errors: isCount,
  warnings: isCount,
});

export const isCounts: Shape<Counts> = (value): value is Counts =>
  hasCounts(value) && value.executed === value.passed + value.failed + value.skipped + value.inconclusive;

export const COMPONENT_FIELDS = {
  name: maybeText,
  version: maybeText,
  description: maybeText,
  summary: maybeText,
  license: maybeText,
  vendor: maybeText,
  release: maybeText,
  url: maybeText,
  platform: maybeText,
  kernel: maybeText,
};

export const isComponent = objectOf<Partial<Component>>(COMPONENT_FIELDS);
