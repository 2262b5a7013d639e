/**
 * The readme.txt of a DBT results directory.
 *
 *     Mon Mar  2 09:15:01 UTC 2026
 *     with a larger buffer pool
 *     Linux ci 6.1.0-18-amd64 #1 SMP x86_64 GNU/Linux
 *     Command line: dbt2-run-workload -a pgsql -c 8 -d 600 -w 4
 *     Database Scale Factor: 4 warehouses
 */
import { type LineResult, Parser, type RunKind, UNCLAIMED } from '../../../src/api/index.js';
import { countBack } from '../../support/figures/earlier.js';

const COMMAND = /^Command line: \S{0,200}(?:dbt[25]|run_workload)/;
const SCALE = /^Database Scale Factor: \d/;
const FIELD = /^(?<name>Command line|RDBMS|Test Duration|Database [A-Z][\w ]{1,30}): (?<value>.*)$/;
const AMOUNT = /^(?<amount>\d{1,15})(?: (?<units>[a-z]{1,20}))?$/;
const UNAME = /^(?:Linux|SunOS|FreeBSD|Darwin) \S{1,255} (?<kernel>\d\S{0,100})/;
const DATE = /\d\d:\d\d:\d\d/;

/** Date, comment and uname. */
const UNNAMED_LINES = 3;

export class DbtReadmeParser extends Parser {
  static override format = 'dbt-readme';
  static override description = 'The readme.txt of a DBT-2 or DBT-5 results directory: when, where and how it ran';
  static override kind: RunKind = 'monitor';
  static override detect = [COMMAND, SCALE];

  static override lookBehind(_line: string, earlier: readonly string[]): number {
    const fields = countBack(earlier, (line) => FIELD.test(line));
    if (!UNAME.test(earlier.at(-fields - 1) ?? '')) return fields;
    return fields + (DATE.test(earlier.at(-fields - UNNAMED_LINES) ?? '') ? UNNAMED_LINES : 1);
  }

  #state: 'date' | 'comment' | 'fields' | 'over' = 'date';

  parseLine(line: string): LineResult {
    const { name, value = '' } = FIELD.exec(line)?.groups ?? {};
    const kernel = UNAME.exec(line)?.groups?.kernel;
    if (this.#state === 'over') return UNCLAIMED;
    if (name) this.#field(name.toLowerCase(), value.trim());
    else if (this.#state === 'fields') {
      this.#state = 'over';
      return UNCLAIMED;
    } else if (kernel) {
      this.setProperty('uname', line);
      this.setComponent({ kernel });
    } else {
      if (line !== '') this.setProperty(this.#state, line);
      this.#state = 'comment';
    }
  }

  #field(name: string, value: string): void {
    const { amount, units } = AMOUNT.exec(value)?.groups ?? {};
    this.setProperty(units ? `${name} (${units})` : name, amount ? Number(amount) : value);
    this.#state = 'fields';
  }
}
