/** Names and places in words, for the outputs that list problems. The HTML page's script uses them too. */
import type { Case, Column, ReportView, RunView } from '../../model/types.js';
import { placeOf } from './describe.js';

/** At most `limit` characters, the last of them an ellipsis if any were cut. Never splits a surrogate pair. */
export function shorten(text: string, limit: number): string {
  return text.length <= limit ? text : `${text.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

export function logOf({ source }: RunView): string {
  return source.path === '-' ? source.name : source.path || source.name;
}

/** The component, unless it is merely named after the first of several logs. */
export function subjectOf({ component, runs }: ReportView): string {
  const logs = new Set(runs.map(logOf)).size;
  const name = logs > 1 && component.name === runs[0]?.source.name ? `${logs} logs` : component.name;
  return `${name} ${component.version}`.trim();
}

/** `pytest in ci/unit.log` */
export function runName(run: RunView): string {
  return [run.format, logOf(run)].filter(Boolean).join(' in ');
}

/** `src/a.c:3:9, gcc in build.log, log line 12`, without what is not known. */
export function whereOf({ location, logLine }: Pick<Case, 'location' | 'logLine'>, run?: string): string {
  return [location && placeOf(location), run, logLine && `log line ${logLine}`].filter(Boolean).join(', ');
}

/** A message that starts within this many characters of the details is not said a second time. */
const IN_SIGHT = 160;

const squeezed = (text: string): string => text.replace(/\s+/g, ' ');

/** A case's message and then its details. */
export function reasonOf({ message, details }: Pick<Case, 'message' | 'details'>): string | undefined {
  if (!message || !details) return message ?? details;
  const words = squeezed(message);
  const opening = squeezed(details).slice(0, IN_SIGHT + words.length);
  return opening.includes(words) ? details : `${message}\n\n${details}`;
}

/** `await (ms)`, but `%idle` and `rkB/s`, which say their units. */
export function headingOf({ name, units }: Column): string {
  if (!units) return name;
  const said = /[%/]/.test(units) && name.includes(units.replace(/^1\//, '/'));
  return said ? name : `${name} (${units})`;
}
