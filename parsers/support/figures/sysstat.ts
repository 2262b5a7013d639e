/**
 * What iostat, mpstat and sar share: the banner, the way that they name columns, and rows that start with a time.
 *
 *     Linux 6.1.0-18-amd64 (ci)    03/02/2026    _x86_64_    (2 CPU)
 *
 *     09:15:01 AM     CPU     %user     %idle
 *     09:15:02 AM     all      3.02     96.98
 *     Average:        all      3.02     96.98
 */
import { END_OF_RECORD, type LineResult, Parser, type RunKind, UNCLAIMED } from '../../../src/api/index.js';
import { wordsOf } from './cells.js';
import { countBack } from './earlier.js';
import { HeaderTables, type Heading, isFigure, type Lead } from './header-tables.js';
import { JSON_START, SysstatJson } from './sysstat-json.js';

const BANNER =
  /^Linux (?<kernel>\S{1,100}) \((?<host>[^()]{1,255})\)\s{1,16}(?<date>\d[^\t_]{5,30})(?:\s{0,16}_(?<platform>\w{1,20})_\s{1,16}\((?<cpus>\d{1,5}) CPU\))?\s{0,16}$/;

/** `21:15:01`, `09:15:01 PM`, `09:15:01 PM IST`, `21.15.01`, `21時15分01秒`, `21시 15분 01초`. */
export const TIME = String.raw`\d\d?(?:[:.]\d\d[:.]\d\d|[時时시] ?\d\d[分분] ?\d\d[秒초])(?: {1,2}[AaPp]\.?[Mm]\.?)?(?: {1,2}(?:[A-Z]{2,3}T|UTC|MSK))?`;
/** What starts a header, even when only the averages were kept. */
export const HEADER_START = String.raw`^(?:${TIME}|Average:)\s{1,40}`;
const TIMED = new RegExp(String.raw`^${TIME}(?=\s)`);
/** `Average:` in any language, `Summary:`, `Minimum:`. */
const LABELLED = /^(?<label>[^\s\d:：]{2,20}(?: [^\s\d:：]{1,10})?)\s?[:：]/;

const NAMING = /^(?:[A-Z]{2,12}\*?|Device|Filesystem|idvendor|idprod|manufact|product|status)$/;
const OPTIONAL = /^(?:CORE|SOCK|manufact|product)$/;
const UNITS: readonly [RegExp, string][] = [
  [/^%/, '%'],
  [/kB[^/]{0,8}\/s$/, 'kB/s'],
  [/MB[^/]{0,8}\/s$/, 'MB/s'],
  [/\/s$|^[rwd]?tps$/, '/s'],
  [/^k[bB]|areq-sz$/, 'kB'],
  [/^MB/, 'MB'],
  [/await$|^svctm$/, 'ms'],
  [/^avgrq-sz$/, 'sectors'],
  [/MHz$/, 'MHz'],
];

/** Lines between the start of a JSON document and the key that tells whose it is. */
const JSON_HEAD_LINES = 20;

function unitsOf(name: string): string | undefined {
  return UNITS.find(([pattern]) => pattern.test(name))?.[1];
}

export function headingsOf(words: readonly string[]): Heading[] {
  return words.map((word, index) => {
    const name = word.replace(/:$/, '');
    // `mpstat -T` has CORE, SOCK and NODE after the CPU, and leaves them blank for `all`.
    if (NAMING.test(name))
      return { name, isText: true, isOptional: OPTIONAL.test(name) || words[index - 1] === 'SOCK' };
    return { name, units: unitsOf(name) };
  });
}

export abstract class SysstatParser extends Parser {
  static override kind: RunKind = 'monitor';

  /** The banner is the same for every tool: only a header tells which one printed it. */
  static override lookBehind(line: string, earlier: readonly string[]): number | false {
    if (JSON_START.test(line)) return 0;
    if (line.includes('":')) {
      const start = countBack(earlier, (one) => !JSON_START.test(one), JSON_HEAD_LINES) + 1;
      return JSON_START.test(earlier.at(-start) ?? '') && start;
    }
    const between = countBack(earlier, (one) => one.trim() === '' || /^(?:Time: )?\d/.test(one), 3);
    return BANNER.test(earlier.at(-1 - between) ?? '') ? between + 1 : between;
  }

  protected readonly tables = new HeaderTables(this);
  #json: SysstatJson | undefined;
  #host: string | undefined;
  /** `away`: another banner has come, which may be another tool's. `over`: it was another machine's. */
  #state: 'reading' | 'away' | 'over' = 'reading';

  /** Opens a table if the line is a header of this tool. */
  protected abstract takeHeader(line: string): boolean;

  /** Whether the line is a row, or anything else that this tool prints between its headers. */
  protected abstract takeRow(line: string): boolean;

  parseLine(line: string): LineResult {
    if (this.#state === 'over') return UNCLAIMED;
    if (this.#json) return this.#takeJson(line, this.#json);
    if (this.#state === 'reading' && this.takeRow(line)) return;
    if (JSON_START.test(line)) return this.#beginJson(line);
    if (this.takeHeader(line)) {
      this.#state = 'reading';
      return;
    }
    const banner = BANNER.exec(line)?.groups;
    if (banner) return this.#banner(banner);
    if (this.#state === 'reading') this.tables.reject(line.replace(TIMED, '0'));
    return UNCLAIMED;
  }

  override endRun(): void {
    this.tables.end();
    this.#json?.end();
    if (!this.tables.hasRows && !this.#json?.hasRows) this.markIncomplete('the log holds no samples');
  }

  #beginJson(line: string): LineResult {
    if (this.tables.hasRows) {
      this.#state = 'over';
      return UNCLAIMED;
    }
    this.#json = new SysstatJson(this, unitsOf);
    // The brace that opens the document has gone by unclaimed.
    if (!line.startsWith('{')) this.#json.lines.take('{');
    return this.#takeJson(line, this.#json);
  }

  #takeJson(line: string, { lines }: SysstatJson): LineResult {
    if (!lines.take(line)) return UNCLAIMED;
    if (!lines.isOpen) return END_OF_RECORD;
  }

  #banner({ kernel = '', host = '', date = '', platform, cpus }: Record<string, string | undefined>): LineResult {
    if (this.#host !== undefined || this.tables.hasRows) {
      this.#state = host === this.#host ? 'away' : 'over';
      return UNCLAIMED;
    }
    this.#host = host;
    this.setComponent(platform ? { kernel, platform } : { kernel });
    this.setProperty('host', host);
    this.setProperty('date', date.trim());
    if (cpus) this.setProperty('CPUs', Number(cpus));
  }
}

/** sar and mpstat, whose every line starts with a time or a word for the average. */
export abstract class TimedParser extends SysstatParser {
  /** Lines since the last header or row. Averages follow one at once, unlike the `Mem:` of some other tool. */
  #distance = 0;

  /** The name of the table that a header starts, or nothing if the header is another tool's. */
  protected abstract tableOf(header: string, firstFigure: string): string | undefined;

  override parseLine(line: string): LineResult {
    this.#distance++;
    return super.parseLine(line);
  }

  protected takeRow(line: string): boolean {
    const [lead, rest] = split(line) ?? [];
    if (!lead || rest === undefined) return false;
    if (lead.name === 'summary' && lead.text !== 'Average' && this.#distance > 1) return false;
    this.#distance = 0;
    return this.tables.take(rest, lead);
  }

  protected takeHeader(line: string): boolean {
    const words = wordsOf(split(line)?.[1] ?? '');
    if (words.some(isFigure)) return false;
    const headings = headingsOf(words);
    const figure = headings.find((one) => !one.isText);
    const name = figure && this.tableOf(words.join(' '), figure.name);
    if (!name) return false;
    this.tables.open(name, headings);
    this.#distance = 0;
    return true;
  }
}

function split(line: string): [Lead, string] | undefined {
  const time = TIMED.exec(line)?.[0];
  if (time) return [{ name: 'time', text: time }, line.slice(time.length)];
  const match = LABELLED.exec(line);
  return match ? [{ name: 'summary', text: match.groups?.label ?? '' }, line.slice(match[0].length)] : undefined;
}
