/** Why a build is no pass, besides the tests that it names as failed. */
import { unnamedFailuresOf } from '../model/diff.js';
import type { ReportView, RunView } from '../model/types.js';

/** Different notes that are remembered. A runner has a handful. */
const MAX_KNOWN_NOTES = 1000;

const keyOf = ({ format }: RunView, note: string): string => `${format}\0${note.replace(/\d+/g, '')}`;

export class Faults {
  /** Those of the latest build. */
  latest: string[] = [];
  /** A tool's own word that it failed is kept as a note, and may hide behind a flaky failure. These were no such word. */
  readonly #usualNotes = new Set<string>();

  add(report: ReportView): void {
    const unnamed = unnamedFailuresOf(report);
    this.latest = [
      ...(report.runs.length === 0 ? ['it holds no run'] : []),
      ...report.runs.flatMap((run) => this.#faultOf(run) ?? []),
      ...(unnamed > 0 ? [`it does not name ${unnamed} of its failures`] : []),
    ];
    for (const run of report.runs) {
      if (!run.complete || (run.verdict !== 'pass' && run.counts.failed === 0)) continue;
      for (const note of run.notes) if (this.#usualNotes.size < MAX_KNOWN_NOTES) this.#usualNotes.add(keyOf(run, note));
    }
  }

  #faultOf(run: RunView): string | undefined {
    const { format, complete, verdict, counts, notes } = run;
    const saying = (what: string, words: readonly string[]): string =>
      `the ${format} run ${what}${words.length > 0 ? `: ${words.join('; ')}` : ''}`;
    if (format === 'unread') return `it is incomplete: ${notes.join('; ')}`;
    if (!complete || verdict === 'incomplete') return saying('is incomplete', notes);
    if (verdict === 'pass') return undefined;
    if (counts.errors > 0) {
      for (const { severity, message } of run.diagnostics)
        if (severity === 'error') return saying('has an error', [message]);
      return saying('has errors', notes);
    }
    const news = counts.failed === 0 ? notes : notes.filter((note) => !this.#usualNotes.has(keyOf(run, note)));
    return counts.failed === 0 || news.length > 0 ? saying('failed', news) : undefined;
  }
}
