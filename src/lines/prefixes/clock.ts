import { TITLE_LINES } from '../../limits.js';

const CLOCK = /^(?<time>\d\d:\d\d:\d\d(?:\.\d{3})?)(?<gap> {1,99}|$)/;
const SYSSTAT_BANNER = 'Linux ';
const HEADING = /^(?:%[a-z]{2,12}|\w{1,12}\/s|runq-sz|dentunusd|totsck|tps)$/;
const FIGURE = /^\d[\d.,]{0,20}$/;
const MERIDIEM = /^ [AaPp]\.?[Mm]\.? /;

/** sar and mpstat pad their time to eleven columns, and their cells further. */
function startsTable(afterTime: string): boolean {
  if (MERIDIEM.test(afterTime)) return true;
  if (!afterTime.startsWith('   ')) return false;
  const cells = afterTime.trim().split(/ +/);
  return cells.some((cell) => HEADING.test(cell)) || cells.slice(-2).every((cell) => FIGURE.test(cell));
}

/**
 * The time of day that Jenkins puts before a line, with one space or two.
 *
 *     12:34:56  ok 1 - starts
 *
 * Monitors and loggers start lines so too. It counts as a prefix only from the top of a log, or in one of Jenkins,
 * and never once a monitor's table has come first.
 */
export class Clock {
  #state: 'unknown' | 'expected' | 'stamped' | 'monitor' = 'unknown';
  #shownGap: number | undefined;
  /** From the first line, while all are indented: most tools indent by an even number. */
  #guessedGap: number | undefined;

  /** The log is one of Jenkins. */
  expect(): void {
    if (this.#state === 'unknown') this.#state = 'expected';
  }

  /** Whether lines from this one on have no such prefix. `number` counts the lines that are not empty. */
  isAbsent(number: number): boolean {
    return this.#state === 'monitor' || (this.#state === 'unknown' && number > TITLE_LINES);
  }

  /** The length of the prefix, or 0. For as long as it is not absent. */
  measure(line: string): number {
    const { time, gap } = CLOCK.exec(line)?.groups ?? {};
    if (time === undefined || gap === undefined) {
      if (this.#state !== 'stamped' && line.startsWith(SYSSTAT_BANNER)) this.#state = 'monitor';
      return 0;
    }
    if (this.#state !== 'stamped') this.#state = startsTable(line.slice(time.length)) ? 'monitor' : 'stamped';
    if (this.#state === 'monitor') return 0;
    if (gap !== '') {
      if (gap.length <= 2) this.#shownGap = Math.min(this.#shownGap ?? 2, gap.length);
      this.#guessedGap ??= 2 - (gap.length % 2);
    }
    return time.length + Math.min(this.#shownGap ?? this.#guessedGap ?? 2, gap.length);
  }
}
