/** What a person wants at the end of a run: what failed, where and why, and then the verdict. */
import { isFailure } from '../../model/counts.js';
import { type Group, groupsOf } from '../../model/likeness.js';
import type { Case, Diagnostic, ReportView, RunView, TableView } from '../../model/types.js';
import type { ExportOptions } from '../exporter.js';
import { countFlaky, describeRetries, flakyOf, moreAlike, NAMED_ALIKE, ownWords } from '../problems/causes.js';
import { inert } from '../syntax/inert.js';
import { type Paint, painter, VERDICT_STYLE } from '../syntax/paint.js';
import { describeCounts, describeDuration, placeOf, plural, titleOf } from '../words/describe.js';
import { type Figure, figuresOf, rounded, withoutNoise } from '../words/figures.js';
import { logOf, shorten, whereOf } from '../words/wording.js';

const SHOWN_WARNINGS = 10;
const SHOWN_FLAKY = 20;
const SHOWN_PROPERTIES = 12;
const SHOWN_TABLES = 12;
const SHOWN_REASON_LINES = 6;
const WIDTH = 116;

function clip(line: string): string {
  return shorten(line, 2 * WIDTH);
}

export function oneLine(text: string): string {
  return clip(text.replaceAll('\n', ' '));
}

function indented(text: string | undefined): string {
  const lines = text?.split('\n').filter((line) => line.trim() !== '') ?? [];
  const shown = lines.slice(0, SHOWN_REASON_LINES).map(clip);
  if (lines.length > shown.length) shown.push(`… ${plural(lines.length - shown.length, 'more line')}`);
  return shown.map((line) => `      ${line}\n`).join('');
}

/** Short items, as many to a line as fit. */
function flowed(items: readonly string[], indent: string): string {
  const lines: string[] = [];
  for (const item of items) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + item.length < WIDTH) lines[lines.length - 1] = `${last}; ${item}`;
    else lines.push(indent + item);
  }
  return lines.map((line) => `${line}\n`).join('');
}

export function describeFailure(one: Case, paint: Paint): string {
  const where = oneLine(whereOf(one));
  const title = `  ${paint('red', one.status === 'broken' ? 'broken' : 'failed')} ${paint('bold', oneLine(titleOf(one)))}`;
  return `${title}${where && ` ${paint('dim', `(${where})`)}`}\n${indented(one.message ?? one.details)}`;
}

export function describeDiagnostic(one: Diagnostic, paint: Paint): string {
  const where = oneLine(whereOf(one));
  const severity = paint(one.severity === 'error' ? 'red' : 'yellow', one.severity);
  const text = oneLine(one.message + (one.code ? ` [${one.code}]` : ''));
  const details = one.severity === 'error' ? indented(one.details) : '';
  return `  ${severity} ${text}${where && ` ${paint('dim', `(${where})`)}`}\n${details}`;
}

/** The first in full, and the next few by what sets them apart. */
function describeGroup<T>(
  { first, count, others }: Group<T>,
  full: (one: T) => string,
  brief: (one: T) => string,
): string {
  if (count === 1) return full(first);
  const rest = count - 1 > others.length ? ['…'] : [];
  return `${full(first)}    ${moreAlike(count)}:\n${flowed([...others.map((one) => oneLine(brief(one))), ...rest], '      ')}`;
}

function* describeFailures(run: RunView, paint: Paint): Generator<string> {
  function* failures(): Generator<Case> {
    for (const one of run.cases) if (isFailure(one.status)) yield one;
  }
  function* errors(): Generator<Diagnostic> {
    for (const one of run.diagnostics) if (one.severity === 'error') yield one;
  }
  let unnamed = run.counts.failed;
  for (const group of groupsOf(failures, ({ message, details }) => message ?? details, NAMED_ALIKE)) {
    unnamed -= group.count;
    const brief = (one: Case): string => titleOf(one) + ownWords(group, one, ({ message }) => message);
    yield describeGroup(group, (one) => describeFailure(one, paint), brief);
  }
  if (unnamed > 0) yield `  ${paint('red', 'failed')} ${plural(unnamed, 'test')} that the log does not name\n`;
  for (const group of groupsOf(errors, ({ message }) => message, NAMED_ALIKE)) {
    yield describeGroup(
      group,
      (one) => describeDiagnostic(one, paint),
      (one) => (one.location ? placeOf(one.location) : one.message),
    );
  }
}

function describeFigure({ name, units, mean, ...range }: Figure): string {
  const [min, max] = [range.min, range.max].map(withoutNoise);
  const value = `${name} ${min === max ? min : rounded(mean)}${units ? ` ${units}` : ''}`;
  return oneLine(min === max ? value : `${value} (${min} to ${max})`);
}

function describeTable(table: TableView, paint: Paint): string {
  const { length } = table.rows;
  const size = length > 1 ? ` ${paint('dim', `(${length} rows: mean and range)`)}` : '';
  return `  ${paint('bold', oneLine(table.name))}${size}\n${flowed(figuresOf(table).map(describeFigure), '      ')}`;
}

function describeRunHeading(run: RunView, flaky: number, paint: Paint): string {
  const { lines, durationMs } = run;
  const place = [logOf(run), lines.last > 0 && `lines ${lines.first}-${lines.last}`].filter(Boolean).join(', ');
  const facts = [describeCounts(run.counts, flaky), durationMs !== undefined && describeDuration(durationMs)].filter(
    Boolean,
  );
  const verdict = paint(VERDICT_STYLE[run.verdict], run.verdict);
  return `${paint('bold', oneLine(run.format))} ${paint('dim', `(${oneLine(place)})`)}: ${[verdict, ...facts].join('; ')}\n`;
}

function describeVerdict(
  { verdict, counts }: Pick<ReportView, 'verdict' | 'counts'>,
  flaky: number,
  paint: Paint,
): string {
  const word = paint('bold', paint(VERDICT_STYLE[verdict], verdict.toUpperCase()));
  return `${[word, describeCounts(counts, flaky)].filter(Boolean).join('  ')}\n`;
}

function* describeRun(run: RunView, flaky: number, paint: Paint): Generator<string> {
  const more = (count: number, what: string): string =>
    count > 0 ? `  ${paint('dim', `… ${plural(count, `more ${what}`)}`)}\n` : '';
  yield describeRunHeading(run, flaky, paint);
  if (run.verdict === 'fail') yield* describeFailures(run, paint);

  let shown = 0;
  for (const one of flaky > 0 ? flakyOf(run) : []) {
    if (++shown > SHOWN_FLAKY) break;
    yield `  ${paint('yellow', 'flaky')} ${oneLine(titleOf(one))} ${paint('dim', `(${describeRetries(one)})`)}\n`;
  }
  yield more(flaky - SHOWN_FLAKY, 'flaky test');

  let warnings = 0;
  for (const one of run.diagnostics) {
    if (one.severity === 'warning' && ++warnings <= SHOWN_WARNINGS) yield describeDiagnostic(one, paint);
  }
  yield more(warnings - SHOWN_WARNINGS, 'warning');

  for (const note of run.notes) yield `  ${paint('yellow', 'note')} ${oneLine(note)}\n`;
  const properties = Object.entries(run.properties).map(([key, value]) => oneLine(`${key} ${value}`));
  yield flowed(properties.slice(0, SHOWN_PROPERTIES), '  ');
  yield more(properties.length - SHOWN_PROPERTIES, 'value');
  for (const table of run.tables.slice(0, SHOWN_TABLES)) yield describeTable(table, paint);
  yield more(run.tables.length - SHOWN_TABLES, 'table');
}

export function* summary(report: ReportView, options: ExportOptions): Generator<string> {
  const paint = painter(options.colour);
  let allFlaky = 0;
  for (const run of report.runs) {
    const flaky = countFlaky([run]);
    allFlaky += flaky;
    for (const piece of describeRun(run, flaky, paint)) yield inert(piece);
    yield '\n';
  }
  yield describeVerdict(report, allFlaky, paint);
}
