import { Cleaner, type CleanOptions } from './clean.js';
import { Labels } from './labels/labels.js';
import type { Batch } from './lines.js';
import { Margin, type StartsRun } from './margin.js';
import type { LineSink } from './sink.js';
import { TaskMargins } from './task-margins.js';

export type { LineSink };

/** Takes the raw lines of one log, and hands on what the tools and the CI system printed. */
export class CleanLines {
  readonly #cleaner: Cleaner;
  readonly #margin: Margin;
  readonly #sink: TaskMargins;
  #number = 0;

  constructor(startsRun: StartsRun, options: CleanOptions, sink: LineSink) {
    this.#cleaner = new Cleaner(options);
    this.#margin = new Margin(startsRun, options);
    this.#sink = new TaskMargins(startsRun, new Labels(startsRun, sink));
  }

  read(lines: Batch): void {
    this.#clean(this.#margin.remove(lines));
  }

  end(): void {
    this.#clean(this.#margin.end());
    this.#sink.end();
  }

  #clean(lines: Batch): void {
    const cleaner = this.#cleaner;
    const controls = lines.plain ? false : undefined;
    for (const raw of lines) {
      const number = ++this.#number;
      const line = cleaner.clean(raw, controls);
      const { signal, channel } = cleaner;
      if (signal) this.#sink.signal(signal, line ?? '', number, channel);
      else if (line !== undefined) this.#sink.line(line, number, channel);
    }
  }
}
