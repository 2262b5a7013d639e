/**
 * Annotations for GitHub Actions, a workflow command a line.
 *
 *     ::error file=src/a.c,line=3,col=9,title=gcc error::expected ';'%0A    3 | int a
 */
import type { ReportView, RunView } from '../../model/types.js';
import { anchored, pathOf } from '../problems/paths.js';
import { acrossRuns, failuresOf, type Problem, warningsOf } from '../problems/problems.js';
import { describeCounts } from '../words/describe.js';
import { runName, shorten, whereOf } from '../words/wording.js';

/** What GitHub keeps of an annotation. */
const MESSAGE_CHARS = 4096;
const TITLE_CHARS = 255;

/** The older form of command, `##[name]`, needs no start of line and has no escape: it is parted with a space. */
function escapeMessage(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent).replaceAll('##[', '## [');
}

function escapeProperty(text: string): string {
  return escapeMessage(text).replace(/[:,]/g, encodeURIComponent);
}

function command(name: string, properties: Record<string, string | number | undefined>, message: string): string {
  const pairs = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escapeProperty(String(value))}`);
  return `::${name} ${pairs.join(',')}::${escapeMessage(shorten(message, MESSAGE_CHARS))}\n`;
}

function annotation([problem, run]: [Problem, RunView]): string {
  const { origin, level, title, code, details, location, logLine } = anchored(problem);
  const heading = origin === 'case' ? title : `${run.format} ${code ?? level}`;
  const properties = {
    file: location && pathOf(location.file),
    line: location?.line,
    col: location?.line && location.column,
    title: shorten(heading, TITLE_CHARS),
  };
  // The job's log shows the message alone, so it names the test too.
  const lead = origin === 'case' ? `${title} ${level}` : title;
  const where = location ? '' : ` (${whereOf({ logLine }, runName(run))})`;
  return command(level === 'warning' ? 'warning' : 'error', properties, lead + where + (details ? `\n${details}` : ''));
}

export function* github(report: ReportView): Generator<string> {
  for (const item of acrossRuns(report, failuresOf)) yield annotation(item);
  for (const item of acrossRuns(report, warningsOf)) yield annotation(item);
  // GitHub shows ten errors and ten warnings of a step. Notices are counted apart, so the totals always show.
  const totals = [report.verdict.toUpperCase(), describeCounts(report.counts)].filter(Boolean).join(' ');
  yield command('notice', { title: 'trpi' }, totals);
}
