import type { Signal } from './clean.js';
import { Margin, type StartsRun } from './margin.js';
import type { LineSink } from './sink.js';

const HEADER = /^(?:>| {1,4}[>✔✖]) {1,4}nx run \S/;
const INDENTED = /^(?: {2}|\t| ?$)/;

/** The first character spares most lines the pattern. */
export function isTaskHeader(line: string): boolean {
  const first = line[0];
  return (first === '>' || (first === ' ' && line.includes('nx run '))) && HEADER.test(line);
}

/**
 * Takes off the indentation of a task's output under Nx, which some of its versions and styles have.
 *
 *     > nx run web:lint
 *
 *       ✖ 4 problems (2 errors, 2 warnings)
 */
export class TaskMargins implements LineSink {
  readonly #startsRun: StartsRun;
  readonly #sink: LineSink;
  /** `numbers` are those of the lines that wait in the margin. */
  #task: { margin: Margin; channel: string; numbers: number[] } | undefined;

  constructor(startsRun: StartsRun, sink: LineSink) {
    this.#startsRun = startsRun;
    this.#sink = sink;
  }

  get isInTask(): boolean {
    return this.#task !== undefined;
  }

  line(text: string, number: number, channel: string): void {
    const task = this.#task;
    const isHeader = isTaskHeader(text);
    if (task?.channel === channel && !isHeader && INDENTED.test(text)) {
      task.numbers.push(number);
      this.#pass(task.margin.remove([text]));
      return;
    }
    if (isHeader || task?.channel === channel) this.end();
    this.#sink.line(text, number, channel);
    if (isHeader) this.#task = { margin: new Margin(this.#startsRun, {}), channel, numbers: [] };
  }

  signal(signal: Signal, text: string, number: number, channel: string): void {
    this.end();
    this.#sink.signal(signal, text, number, channel);
  }

  end(): void {
    if (this.#task) this.#pass(this.#task.margin.end());
    this.#task = undefined;
  }

  #pass(lines: string[]): void {
    if (!this.#task) return;
    const { numbers, channel } = this.#task;
    for (const [at, number] of numbers.splice(0, lines.length).entries()) {
      this.#sink.line(lines[at] ?? '', number, channel);
    }
  }
}
