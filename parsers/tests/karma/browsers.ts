/**
 * Each browser's progress. A line says SUCCESS long before the end; only the last one has a time before the slash.
 *
 *     Firefox 120.0 (Linux): Executed 1 of 5 SUCCESS (0 secs / 0.01 secs)
 *     Firefox 120.0 (Linux): Executed 4 of 5 (2 FAILED) (skipped 1) (0.375 secs / 0.019 secs)
 */

import type { Proposal } from '../../support/runners/js/ending.js';
import { parseDuration } from '../../support/text/duration.js';

export const PROGRESS =
  /^(?<browser>[^\s:][^']{0,300}): Executed (?<executed>\d{1,9}) of (?:\d{1,9}|null)(?: \((?<failed>\d{1,9}) FAILED\))?(?: \(skipped (?<skipped>\d{1,9})\))?(?: (?<word>SUCCESS|ERROR|DISCONNECTED))? \((?<time>[\d. a-zN]{1,40}) \/ [\d. a-zN]{1,40}\) ?$/;
/** `Chrome Headless 120.0.0.0 (Linux x86_64)`, for a log that does not say which have connected. */
export const BROWSER = String.raw`[A-Z][A-Za-z ]{1,30} [\d.]{1,30} \([^()]{1,60}\)`;

const ANY_BROWSER = new RegExp(`^${BROWSER}(?= )`);
/** More than any grid that one Karma drives. */
const MAX_BROWSERS = 200;

export interface Progress {
  browser: string;
  executed: number;
  failed: number;
  skipped: number;
  word: string | undefined;
  ms: number;
}

export class Browsers {
  /** How many Karma said that it would launch. */
  planned = 0;

  readonly #connected = new Set<string>();
  readonly #latest = new Map<string, Progress>();

  get all(): Progress[] {
    return [...this.#latest.values()];
  }

  get areSeveral(): boolean {
    return Math.max(this.planned, this.#connected.size, this.#latest.size) > 1;
  }

  get haveFinished(): boolean {
    const expected = Math.max(1, this.#connected.size);
    return this.#latest.size >= expected && this.all.every(({ ms }) => ms > 0);
  }

  get totals(): Proposal {
    const sum = (key: 'executed' | 'failed' | 'skipped'): number => this.all.reduce((all, one) => all + one[key], 0);
    const ms = Math.max(0, ...this.all.map((one) => one.ms)) || undefined;
    return { passed: Math.max(0, sum('executed') - sum('failed')), failed: sum('failed'), skipped: sum('skipped'), ms };
  }

  connect(browser: string): void {
    if (this.#connected.size < MAX_BROWSERS) this.#connected.add(browser);
  }

  /** The browser whose name starts the line. */
  speaker(line: string): string | undefined {
    const known = [...this.#connected, ...this.#latest.keys()].find((browser) => line.startsWith(`${browser} `));
    return known ?? (this.#connected.size === 0 ? ANY_BROWSER.exec(line)?.[0] : undefined);
  }

  /** Nothing for the progress of a browser that never connected, which a test must have printed. */
  read(line: string): Progress | undefined {
    const groups = line.includes(': Executed ') ? PROGRESS.exec(line)?.groups : undefined;
    const { browser: start = '', executed, failed = 0, skipped = 0, word, time } = groups ?? {};
    // Webpack's progress may stand before the name.
    const browser = this.#connected.size > 0 ? [...this.#connected].find((one) => start.endsWith(one)) : start;
    if (!browser) return undefined;
    const counts = { executed: Number(executed), failed: Number(failed), skipped: Number(skipped) };
    return { browser, ...counts, word, ms: parseDuration(time) ?? 0 };
  }

  /** Whether a browser that had finished is in a new run. It may repeat its last word, or be restarted once lost. */
  isAnew({ browser, executed, ms, word }: Progress, hasTotal: boolean): boolean {
    const last = this.#latest.get(browser);
    if (!last) return hasTotal;
    if (last.word === 'DISCONNECTED' || word === 'ERROR' || word === 'DISCONNECTED') return false;
    return last.executed !== executed || last.ms !== ms;
  }

  update(progress: Progress): void {
    if (this.#latest.size < MAX_BROWSERS) this.#latest.set(progress.browser, progress);
  }
}
