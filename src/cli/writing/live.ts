/** `--follow`: outputs that are written while the log is still being read. */
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { causeOf, UserError } from '../../errors.js';
import { LiveSummary } from '../../export/kinds/live-summary.js';
import { ndjsonClosing, ndjsonEvent, ndjsonOpening, ndjsonRun } from '../../export/kinds/ndjson.js';
import { summary } from '../../export/kinds/summary.js';
import { inert } from '../../export/syntax/inert.js';
import { sumCounts, worstVerdict } from '../../model/counts.js';
import type { ReportEvent, ReportView, RunHeader, RunView } from '../../model/types.js';
import { showsColour, tell } from '../terminal.js';
import type { Output } from './outputs.js';
import { isClosedPipe } from './write.js';

interface Writer {
  opening: string;
  event(event: ReportEvent): string;
  /** `untold` are the runs that no event has told of, each with a number of its own. */
  closing(report: ReportView, untold: readonly [RunView, number][]): Iterable<string>;
}

/** Its summary adds up the runs as they were told, though the CI system's last word may have excused some since. */
function ndjsonWriter(): Writer {
  const told: RunHeader[] = [];
  return {
    opening: ndjsonOpening(),
    event(event) {
      if (event.type === 'end') told.push(event.header);
      return ndjsonEvent(event);
    },
    *closing(report, untold) {
      for (const [run, number] of untold) yield* ndjsonRun(run, number);
      const all = [...told, ...untold.map(([run]) => run)];
      const verdict = all.map((run) => run.verdict).reduce(worstVerdict, report.verdict);
      yield ndjsonClosing({ ...report, verdict, counts: sumCounts(all.map((run) => run.counts)) });
    },
  };
}

function summaryWriter(colour: boolean): Writer {
  const live = new LiveSummary(colour);
  return {
    opening: '',
    event: (event) => inert(live.describe(event)),
    closing: (report) => ['\n', ...summary(report, { colour })],
  };
}

export const canBeLive = ({ kind }: Output): boolean => kind === 'ndjson' || kind === 'summary';

export class LiveOutput {
  readonly #writer: Writer;
  readonly #stream: NodeJS.WriteStream;
  readonly #path: string | undefined;
  readonly #file: number | undefined;
  #failed = false;

  constructor({ kind, path }: Output, stream: NodeJS.WriteStream) {
    this.#writer = kind === 'ndjson' ? ndjsonWriter() : summaryWriter(path === undefined && showsColour(stream));
    this.#stream = stream;
    this.#path = path;
    try {
      this.#file = path === undefined ? undefined : openSync(path, 'w');
    } catch (error) {
      throw new UserError(`cannot write ${path}: ${causeOf(error)}`);
    }
    this.#write(this.#writer.opening);
  }

  hear(event: ReportEvent): void {
    this.#write(this.#writer.event(event));
  }

  /** Says whether all was written. */
  async close(report: ReportView, untold: readonly [RunView, number][]): Promise<boolean> {
    for (const piece of this.#writer.closing(report, untold)) this.#write(piece);
    if (this.#file === undefined) await new Promise((flushed) => this.#stream.write('', flushed));
    else closeSync(this.#file);
    return !this.#failed;
  }

  #write(text: string): void {
    if (text === '' || this.#failed) return;
    try {
      if (this.#file === undefined) this.#stream.write(text, (error) => error && this.#fail(error));
      else writeFileSync(this.#file, text);
    } catch (error) {
      this.#fail(error);
    }
  }

  #fail(error: unknown): void {
    if (this.#failed || isClosedPipe(error)) return;
    this.#failed = true;
    tell(`cannot write ${this.#path ?? 'the output'}: ${causeOf(error)}`);
  }
}
