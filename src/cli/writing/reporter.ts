/** What `parse` and `run` share: from the flags to the written outputs and the exit code. */

import { pairRuns } from '../../compare/pair-runs.js';
import { UserError } from '../../errors.js';
import { type Findings, toReport } from '../../model/report.js';
import { type Rewrite, rewriteEvent, rewriteReport } from '../../model/rewrite.js';
import type { ReportView, RunView } from '../../model/types.js';
import type { Listener } from '../../parser/recording.js';
import type { Storage } from '../../store/store.js';
import type { ReportFlags } from '../flags.js';
import { readForComparison } from '../reading/reading.js';
import { EXIT } from '../terminal.js';
import { keepsBounds, meetsCheck } from './check.js';
import { canBeLive, LiveOutput } from './live.js';
import { Metadata } from './metadata.js';
import { type Output, prepareFolders, refuseOverwrite, writeOutputs } from './outputs.js';
import { rewriteOf } from './rewriting.js';

export class Reporter {
  readonly #flags: ReportFlags;
  readonly #metadata: Metadata;
  readonly #rewrite: Rewrite;
  readonly #stream: NodeJS.WriteStream;
  #outputs: readonly Output[];
  #live: LiveOutput[] = [];
  #baseline: ReportView | undefined;
  #runs = 0;
  /** The runs that events have told of, by their lines: an object that the finished run shares with its header. */
  readonly #told = new WeakSet<object>();

  constructor(flags: ReportFlags, outputs: readonly Output[], stream: NodeJS.WriteStream) {
    this.#flags = flags;
    this.#metadata = new Metadata(flags);
    this.#rewrite = rewriteOf(flags);
    this.#outputs = outputs;
    this.#stream = stream;
  }

  /** Does all that can go wrong before the reading starts. With `--follow`, gives what has to hear the results. */
  async prepare(inputs: readonly string[], storage: Storage): Promise<Listener | undefined> {
    const { baseline, follow } = this.#flags;
    if (baseline === '-' && inputs.includes('-')) throw new UserError('stdin cannot be both the log and the baseline');
    refuseOverwrite(this.#outputs, baseline === undefined ? inputs : [...inputs, baseline]);
    if (baseline !== undefined) {
      this.#baseline = rewriteReport(await readForComparison(baseline, this.#flags, storage), this.#rewrite);
    }
    prepareFolders(this.#outputs);
    if (!follow) return undefined;

    this.#live = this.#outputs.filter(canBeLive).map((output) => new LiveOutput(output, this.#stream));
    this.#outputs = this.#outputs.filter((output) => !canBeLive(output));
    return {
      nextRun: () => this.#runs++,
      hear: (event) => {
        if (event.type === 'end') this.#told.add(event.header.lines);
        const told = event.type === 'end' ? { ...event, header: this.#metadata.onRun(event.header) } : event;
        for (const output of this.#live) output.hear(rewriteEvent(told, this.#rewrite));
      },
    };
  }

  /** Writes the outputs, and gives the exit code. */
  async report(findings: Findings): Promise<number> {
    const report = rewriteReport(toReport(this.#metadata.onFindings(findings)), this.#rewrite);
    const baseline = this.#baseline;
    const expected = baseline && pairRuns(baseline.runs, report.runs).map((run) => run?.counts);
    const untold = report.runs
      .filter((run) => !this.#told.has(run.lines))
      .map((run): [RunView, number] => [run, this.#runs++]);

    const written = await Promise.all(this.#live.map((output) => output.close(report, untold)));
    written.push(await writeOutputs(report, this.#outputs, { expected }, this.#stream));
    if (written.includes(false)) return EXIT.badInput;
    const { check, minTests, maxWarnings } = this.#flags;
    const met = [!check || meetsCheck(report, baseline), keepsBounds(report, { minTests, maxWarnings })];
    return met.includes(false) ? EXIT.checkNotMet : EXIT.converted;
  }
}
