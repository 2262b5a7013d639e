import { Cleaner, type CleanOptions, type Signal } from './clean.js';
import type { Batch } from './lines.js';
import { Margin, type StartsRun } from './margin.js';

/** Hears the lines of a log in their order. `channel` names one of its interleaved streams. */
export interface LineSink {
  /** What a tool printed. */
  line(text: string, number: number, channel: string): void;
  /** What the CI system said. */
  signal(signal: Signal, text: string, number: number, channel: string): void;
}

/** Takes the raw lines of one log, and hands on what the tools and the CI system printed. */
export class CleanLines {
  readonly #cleaner: Cleaner;
  readonly #margin: Margin;
  readonly #sink: LineSink;
  #number = 0;

  constructor(startsRun: StartsRun, options: CleanOptions, sink: LineSink) {
    this.#cleaner = new Cleaner(options);
    this.#margin = new Margin(startsRun, options);
    this.#sink = sink;
  }

  read(lines: Batch): void {
    this.#clean(this.#margin.remove(lines));
  }

  end(): void {
    this.#clean(this.#margin.end());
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
