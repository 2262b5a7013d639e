/** Builds in, a trend out. A report is not kept once it has been added. */
import { cleanMessage } from '../model/text.js';
import type { Report, ReportView } from '../model/types.js';
import { Faults } from './faults.js';
import { Figures } from './figures.js';
import { Ledger } from './ledger.js';
import { type Extent, extentOf, outagesOf } from './outages.js';
import { listTests } from './tests.js';
import type { Analysis, Trend, TrendBuild, TrendOptions } from './types.js';

export const DEFAULT_THRESHOLD = 5;

function durationOf({ runs }: ReportView): number {
  const isKnown = runs.every((run) => run.complete) && runs.some((run) => run.durationMs !== undefined);
  return isKnown ? runs.reduce((sum, run) => sum + (run.durationMs ?? 0), 0) : Number.NaN;
}

export class History {
  readonly #builds: Omit<TrendBuild, 'outage'>[] = [];
  readonly #extents: Extent[] = [];
  readonly #durationsMs: number[] = [];
  readonly #ledger = new Ledger();
  readonly #figures = new Figures();
  readonly #faults = new Faults();

  /** Whether there were more figures than can be followed. */
  get isCrowded(): boolean {
    return this.#figures.isCrowded;
  }

  /** Oldest first. */
  add(name: string, report: ReportView): void {
    this.#builds.push({ name: cleanMessage(name), verdict: report.verdict, counts: { ...report.counts } });
    this.#extents.push(extentOf(report));
    this.#durationsMs.push(durationOf(report));
    this.#ledger.add(report);
    this.#figures.add(report);
    this.#faults.add(report);
  }

  /** All text from logs and paths goes through `mask`. */
  analyse(threshold = DEFAULT_THRESHOLD, mask = (text: string): string => text): Analysis {
    const outages = outagesOf(this.#ledger, this.#extents);
    const builds = this.#builds.map((build, at) => ({
      ...build,
      name: mask(build.name),
      outage: outages[at] === true,
    }));
    const { flaky, broken, fixed, records, excused } = listTests(this.#ledger, outages, mask);
    const figures = this.#figures.changed(outages, threshold, mask);
    const changes = figures.flatMap(({ steps }) => steps).sort((a, b) => a.build - b.build);
    const faults = [...(outages.at(-1) ? ['it is an outage'] : []), ...this.#faults.latest.map(mask)];
    return {
      trend: { builds, flaky, broken, fixed, changes },
      last: { excused, faults },
      records,
      figures,
      cut: this.#extents.map(({ isCut }) => isCut),
      durationsMs: this.#durationsMs,
    };
  }
}

/** Finds flaky, broken and fixed tests, and steps in figures. Each report is one build, oldest first. */
export function trend(reports: Iterable<Report>, options: TrendOptions = {}): Trend {
  const { threshold = DEFAULT_THRESHOLD, names = [] } = options;
  if (!Number.isFinite(threshold) || threshold < 0) throw new RangeError(`${threshold} is no percentage`);
  const history = new History();
  let build = 0;
  for (const report of reports) {
    if (!Array.isArray(report?.runs)) throw new TypeError(`build ${build} is no report`);
    history.add(names[build] ?? (report.runs[0]?.source.path || report.component.name || String(build)), report);
    build++;
  }
  return history.analyse(threshold).trend;
}
