// biome-ignore-all lint/suspicious/noControlCharactersInRegex: a line with one may be redrawn
/** `[12/345] Building C object a.o`, of ninja, CMake and Meson. With a colon it might hold a diagnostic. */
const PROGRESS =
  /^(?:\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{7}Z )?\[(?:\d{1,9}\/\d{1,9}|[ \d]{3}%)\] (?:Building|Compiling|Linking|Generating) [^:\b\r\x1b]*$/;

/**
 * Such lines are most of a large build's log, and no built-in format learns anything from the second in a row. So
 * once no run has taken one, those that follow are passed over, but for the last. That is three times faster.
 */
export class Progress {
  /** The last line that was passed over. */
  #held: string | undefined;
  #isOn = false;
  /** Whether any line has been. */
  hasSkipped = false;

  /** A line was read. It is given if it starts with a counter, and no run took it. */
  hear(raw: string | undefined): void {
    this.#isOn = raw !== undefined && PROGRESS.test(raw);
  }

  /** Whether the line is passed over. */
  skips(raw: string): boolean {
    this.#isOn &&= PROGRESS.test(raw);
    if (!this.#isOn) return false;
    this.#held = raw;
    this.hasSkipped = true;
    return true;
  }

  /** The line that ended the stretch, if any were passed over. */
  release(): string | undefined {
    const held = this.#held;
    this.#held = undefined;
    return held;
  }
}
