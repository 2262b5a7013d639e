import { detach } from '../model/text.js';
import { Cleaner, type CleanOptions } from './clean.js';
import { Labels } from './labels/labels.js';
import { Margin, type StartsRun } from './margin.js';
import { startsWithCounter } from './prefixes/counter.js';
import { Progress } from './progress.js';
import type { LineSink } from './sink.js';
import type { Batch } from './split.js';
import { isTaskHeader, TaskMargins } from './task-margins.js';

export type { LineSink };

/** Takes the raw lines of one log, and hands on what the tools and the CI system printed. */
export class CleanLines {
  readonly #cleaner: Cleaner;
  readonly #margin: Margin;
  readonly #tasks: TaskMargins;
  readonly #labels: Labels;
  readonly #sink: LineSink;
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
    this.#labels = new Labels(startsRun, { line, signal: (...said) => sink.signal(...said) });
    this.#tasks = new TaskMargins(startsRun, this.#labels);
    this.#sink = sink;
  }

  read(lines: Batch): void {
    this.#clean(this.#margin.remove(lines));
  }

  end(): void {
    this.#clean(this.#margin.end());
    this.#endProgress();
    this.#tasks.end();
  }

  #clean(lines: Batch): void {
    const controls = lines.plain === undefined ? undefined : false;
    const progress = this.#progress;
    for (let at = 0; at < lines.length; ) {
      const raw = lines[at++] as string;
      if (progress?.skips(raw)) {
        this.#number++;
        continue;
      }
      this.#endProgress();
      this.#line(raw, ++this.#number, controls);
      if (controls === false && this.#declined !== this.#number && this.#isClear) at = this.#passOn(lines, at);
    }
  }

  get #isClear(): boolean {
    return this.#labels.isInRun && !this.#tasks.isInTask && this.#cleaner.isSettled;
  }

  /** Most of a long run's lines need nothing, and go straight to it. Gives the index of the first line that is left. */
  #passOn(lines: Batch, from: number): number {
    const cleaner = this.#cleaner;
    const sink = this.#sink;
    const before = this.#number - from;
    let [at, chars, isTaken] = [from, 0, true];
    let line: string | undefined;
    while (isTaken && at < lines.length) {
      line = cleaner.cleanPlain(this.#safeToKeep(lines[at] as string));
      if (line === undefined || isTaskHeader(line)) break;
      chars += line.length;
      isTaken = sink.line(line, before + ++at, '') === true;
    }
    this.#number = before + at;
    this.#labels.passed(chars, this.#number);
    if (!isTaken) this.#labels.turnedDown(line as string, this.#number);
    return at;
  }

  /** What keeps the last so many lines would, among skipped ones, keep a whole chunk alive for each. */
  #safeToKeep(raw: string): string {
    return this.#progress?.hasSkipped ? detach(raw) : raw;
  }

  #endProgress(): void {
    const last = this.#progress?.release();
    if (last !== undefined) this.#line(last, this.#number, undefined);
  }

  #line(raw: string, number: number, controls: boolean | undefined): void {
    const cleaner = this.#cleaner;
    const line = cleaner.clean(this.#safeToKeep(raw), controls);
    const { signal, channel } = cleaner;
    if (signal) this.#tasks.signal(signal, line ?? '', number, channel);
    else if (line !== undefined) this.#tasks.line(line, number, channel);
    this.#progress?.hear(line && this.#declined === number && startsWithCounter(line) ? raw : undefined);
  }
}
