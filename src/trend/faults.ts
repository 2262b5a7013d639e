/** Why a build is no pass, besides the tests that it names as failed. */
import { unnamedFailuresOf } from '../compare/diff.js';
import type { ReportView, RunView } from '../model/types.js';
import { tellsOfUncounted } from './reach.js';

/** Different notes that are remembered. A runner has a handful. */
const MAX_KNOWN_NOTES = 1000;

const keyOf = ({ format }: RunView, note: string): string => `${format}\0${note.replace(/\d+/g, '')}`;

/** What a note has stood in: a run that failed by its tests, one that failed by nothing else, or a pass. The highest counts. */
const [BESIDE_FAILURES, FAILED_ALONE, PASSED] = [1, 2, 3];

function companyOf({ complete, verdict, counts }: RunView): number | undefined {
  if (!complete) return undefined;
  if (verdict === 'pass') return PASSED;
  if (counts.failed > 0) return BESIDE_FAILURES;
  return verdict === 'fail' && counts.errors === 0 ? FAILED_ALONE : undefined;
}

export class Faults {
  /** Those of the latest build. */
  latest: string[] = [];
  /** A tool's own word that it failed is kept as a note, and may hide behind a flaky failure. Earlier builds tell which is. */
  readonly #notes = new Map<string, number>();

  add(report: ReportView): void {
    const unnamed = unnamedFailuresOf(report);
    this.latest = [
      ...(report.runs.length === 0 ? ['it holds no run'] : []),
      ...report.runs.flatMap((run) => this.#faultOf(run) ?? []),
      ...(unnamed > 0 ? [`it does not name ${unnamed} of its failures`] : []),
    ];
    for (const run of report.runs) this.#learnFrom(run);
  }

  #learnFrom(run: RunView): void {
    const company = companyOf(run);
    if (!company) return;
    for (const note of run.notes) {
      const key = keyOf(run, note);
      const known = this.#notes.get(key);
      if (known || this.#notes.size < MAX_KNOWN_NOTES) this.#notes.set(key, Math.max(known ?? 0, company));
    }
  }

  #isUsual(run: RunView, note: string): boolean {
    const company = this.#notes.get(keyOf(run, note));
    return company === PASSED || company === BESIDE_FAILURES || tellsOfUncounted(note);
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
    const news = counts.failed === 0 ? notes : notes.filter((note) => !this.#isUsual(run, note));
    return counts.failed === 0 || news.length > 0 ? saying('failed', news) : undefined;
  }
}
