/**
 * httpd's error log, 1.3 to 2.4, with what mod_perl and Apache::Test add to it.
 *
 *     [Mon Mar 02 09:15:01 2009] [warn] [client 127.0.0.1] the catalogue is stale
 *     *** The following error entry is expected and harmless ***
 *     [Mon Mar 02 09:15:02.120000 2026] [perl:error] [pid 71] no such shelf at lib/Shelf.pm line 4.\n
 */
import { type LineResult, Parser, type RunKind, type SuiteType, UNCLAIMED } from '../../src/api/index.js';
import { locationOf, perlLocation } from '../support/text/location.js';

type Severity = 'error' | 'warning';

const TIME = String.raw`\d\d:\d\d:\d\d(?:\.\d{1,9})?`;
const DATE = String.raw`\[[A-Z][a-z]{2} [A-Z][a-z]{2} [ \d]?\d ${TIME} \d{4}\] `;
/** Many loggers print such a date and a level, but only httpd a module before it. */
const ISO_DATE = String.raw`\[\d{4}-\d\d-\d\d ${TIME}\] (?=\[[\w-]{0,40}:)`;
const LEVEL = '(?<level>emerg|alert|crit|error|warn|notice|info|debug|trace[1-8])';
const ENTRY = new RegExp(String.raw`^(?:${DATE}|${ISO_DATE})\[(?:[\w-]{0,40}:)?${LEVEL}\] ?`);
const SIZE_LIMIT = new RegExp(
  String.raw`^${DATE}\(\d{1,9}\) (?<module>Apache2?::\w{1,20}Limit):? (?<message>.{0,20}process too big.*)`,
);
const EXPECTED =
  /^\*\*\* The following (?:(?<count>\d{1,9}) )?(?<kind>error|warn)\w{0,3} entr(?:y is|ies are) expected and harmless/;
const ORIGIN = /^(?:\[(?:pid|client|remote) [^\]]{1,100}\] ){1,3}/;
const CODE = /\bAH\d{5}(?=: )/;
const PHP_PLACE = / in (?<file>\S{1,1000}) on line (?<line>\d{1,9})/;
const STARTED = /\bApache\/(?<version>\d[\w.-]{0,20}) /;
const ESCAPE = /\\[nt\\]/g;

const UNESCAPED: Record<string, string> = { '\\n': '\n', '\\t': '\t', '\\\\': '\\' };
const SEVERITY: Record<string, Severity> = {
  emerg: 'error',
  alert: 'error',
  crit: 'error',
  error: 'error',
  warn: 'warning',
};

export class ApacheErrorLogParser extends Parser {
  static override format = 'apache-error-log';
  static override description = "httpd's error log, 1.3 to 2.4, with mod_perl and Apache::Test's expected entries";
  static override kind: RunKind = 'monitor';
  static override type: SuiteType = 'integration';
  static override detect = [ENTRY, SIZE_LIMIT, EXPECTED];

  readonly #entries = new Map<string, number>();
  /** Entries that have been announced as harmless and are still to come. */
  #announced: Record<Severity, number> = { error: 0, warning: 0 };
  #previous: 'announcement' | 'entry' = 'entry';
  #excused = 0;

  parseLine(line: string): LineResult {
    const entry = ENTRY.exec(line);
    if (entry) return this.#takeEntry(entry.groups?.level ?? '', line.slice(entry[0].length).replace(ORIGIN, ''));
    const expected = EXPECTED.exec(line)?.groups;
    if (expected) return this.#announce(expected.kind === 'warn' ? 'warning' : 'error', Number(expected.count ?? 1));
    const kill = SIZE_LIMIT.exec(line)?.groups;
    if (kill) return this.addWarning(kill.message ?? '', { code: kill.module });
    // Perl's own warnings have no level and do not count, but one may be what was announced.
    if (this.#announced.warning > 0 && perlLocation(line)) this.#excuse('warning');
    return UNCLAIMED;
  }

  override endRun(): void {
    if (this.#entries.size > 0) this.addTable('entries', ['level', 'count'], this.#entries);
    if (this.#excused > 0) this.setProperty('expected entries', this.#excused);
  }

  /** An announcement that was never met must not excuse some later entry. */
  #announce(severity: Severity, count: number): void {
    if (this.#previous === 'entry') this.#announced[severity] = 0;
    this.#announced[severity] += count;
    this.#previous = 'announcement';
  }

  #excuse(severity: Severity): boolean {
    if (this.#announced[severity] === 0) return false;
    this.#announced[severity]--;
    this.#excused++;
    return true;
  }

  #takeEntry(level: string, text: string): void {
    this.#entries.set(level, (this.#entries.get(level) ?? 0) + 1);
    this.#previous = 'entry';
    const severity = SEVERITY[level];
    if (!severity) this.#takeRemark(text);
    else if (!this.#excuse(severity)) {
      // httpd escapes the line breaks of a message.
      const whole = text.replace(ESCAPE, (pair) => UNESCAPED[pair] ?? pair).trim();
      const code = CODE.exec(whole)?.[0];
      const [message = ''] = (code ? whole.replace(`${code}: `, '') : whole).split('\n', 1);
      const location = perlLocation(whole) ?? locationOf(PHP_PLACE.exec(whole)?.groups);
      const details = whole.includes('\n') ? whole : undefined;
      this.addDiagnostic({ severity, message: message || level, code, details, location });
    }
  }

  #takeRemark(text: string): void {
    // This was an error until 2.4, and tests still announce it as one.
    if (text.includes('File does not exist: ')) this.#excuse('error');
    else if (text.includes(' exit signal ')) this.addNote(text);
    else if (text.includes('resuming normal operations')) {
      this.#announced = { error: 0, warning: 0 };
      const version = STARTED.exec(text)?.groups?.version;
      if (version) this.setProperty('version', version);
    }
  }
}
