import { detach } from '../model/text.js';
import { Cleaner, type CleanOptions } from './clean.js';
import { Labels } from './labels/labels.js';
import { Margin, type StartsRun } from './margin.js';
import { startsWithCounter } from './prefixes/counter.js';
import { Progress } from './progress.js';
import type { LineSink } from './sink.js';
import type { Batch } from './split.js';
import { TaskMargins } from './task-margins.js';

export type { LineSink };

/** Takes the raw lines of one log, and hands on what the tools and the CI system printed. */
export class CleanLines {
  readonly #cleaner: Cleaner;
  readonly #margin: Margin;
  readonly #sink: TaskMargins;
  readonly #progress: Progress | undefined;
  #number = 0;
  /** The number of the last line that no run took. */
  #declined = 0;

  /** `skipsProgress` is for when only built-in formats are read. */
  constructor(startsRun: StartsRun, options: CleanOptions, sink: LineSink, skipsProgress = false) {
    const line: LineSink['line'] = (text, number, channel) => {
      const taken = sink.line(text, number, channel);
      if (!taken) this.#declined = number;
      return taken;
    };
    this.#progress = skipsProgress ? new Progress() : undefined;
    this.#cleaner = new Cleaner(options);
    this.#margin = new Margin(startsRun, options);
    this.#sink = new TaskMargins(startsRun, new Labels(startsRun, { line, signal: (...said) => sink.signal(...said) }));
  }

  read(lines: Batch): void {
    this.#clean(this.#margin.remove(lines));
  }

  end(): void {
    this.#clean(this.#margin.end());
    this.#endProgress();
    this.#sink.end();
  }

  #clean(lines: Batch): void {
    const controls = lines.plain ? false : undefined;
    const progress = this.#progress;
    for (const raw of lines) {
      if (!progress?.skips(raw)) {
        this.#endProgress();
        this.#line(raw, this.#number + 1, controls);
      }
      this.#number++;
    }
  }

  #endProgress(): void {
    const last = this.#progress?.release();
    if (last !== undefined) this.#line(last, this.#number, undefined);
  }

  #line(raw: string, number: number, controls: boolean | undefined): void {
    const cleaner = this.#cleaner;
    // What keeps the last so many lines would, among skipped ones, keep a whole chunk alive for each.
    const line = cleaner.clean(this.#progress?.hasSkipped ? detach(raw) : raw, controls);
    const { signal, channel } = cleaner;
    if (signal) this.#sink.signal(signal, line ?? '', number, channel);
    else if (line !== undefined) this.#sink.line(line, number, channel);
    this.#progress?.hear(line && this.#declined === number && startsWithCounter(line) ? raw : undefined);
  }
}
