/** Every figure's value in every build, and its steps. */
import { type Figure, measuredIn } from '../compare/diff-figures.js';
import { convert, type Scale, scaleOf, worseWay } from '../compare/units.js';
import type { Column, ReportView, RunView } from '../model/types.js';
import { LEAST_LEVEL, percentOf, stepsOf } from './steps.js';
import type { ChangedFigure, FigureStep } from './types.js';

/** Figures that are followed. Each takes 8 bytes a build, so these are 80 MB in a thousand builds. */
export const MAX_SERIES = 10_000;

/** One figure in one build. */
interface Sample extends Pick<Figure, 'key' | 'name' | 'subject' | 'column' | 'scale' | 'value'> {
  /** Whether it tells of the tests, and so means nothing in an outage. */
  isOfTests: boolean;
}

/** Named and scaled as its latest sample is. */
interface Series extends Omit<Sample, 'key' | 'value'> {
  first: number;
  /** From the build `first` on, in the dimension of the scale. NaN stands for none. */
  values: number[];
}

const PLAIN: Scale = { dimension: '', factor: 1 };

function totalOf(name: string, column: Column, value: number): Sample {
  return { key: name, name, subject: [], column, scale: scaleOf(column.units ?? ''), value, isOfTests: true };
}

/** Summed for each format, since how tests are dealt to shards and files changes from build to build. */
function* durationsOf(runs: readonly RunView[]): Generator<Sample> {
  const sums = new Map<string, number>();
  for (const { format, complete, durationMs = Number.NaN } of runs)
    sums.set(format, (sums.get(format) ?? 0) + (complete ? durationMs : Number.NaN));
  for (const [format, value] of sums) {
    const name = `${format} / duration (ms)`;
    if (!Number.isNaN(value)) yield totalOf(name, { name: 'duration', units: 'ms' }, value);
  }
}

function* cellsOf(run: RunView): Generator<Sample> {
  const { format } = run;
  const keys = new Set<string>();
  for (const { key, name, units, table, subject, column, scale, value } of measuredIn(run).values()) {
    const isCoverage = column.name.includes('coverage');
    // A row of a cut run is as good as any, but its totals are not. Some tools print one figure in two units.
    if ((!run.complete && (table === undefined || isCoverage)) || keys.has(`${table}\0${key}`)) continue;
    keys.add(`${table}\0${key}`);
    yield {
      key: `${format}\0${key}`,
      name: `${format} / ${name}${units && !name.endsWith(units) ? ` (${units})` : ''}`,
      scale,
      value,
      subject,
      column,
      isOfTests: isCoverage,
    };
  }
}

function* samplesOf({ runs, counts }: ReportView): Generator<Sample> {
  // A compiler that stops at an error has not come to all of its warnings.
  if (runs.length > 0 && runs.every((run) => run.complete && (run.kind !== 'build' || run.counts.errors === 0)))
    yield totalOf('warnings', { name: 'warnings' }, counts.warnings);
  yield* durationsOf(runs);
  for (const run of runs) yield* cellsOf(run);
}

export class Figures {
  /** Whether some were not followed, for want of room. */
  isCrowded = false;
  readonly #series = new Map<string, Series>();
  #builds = 0;

  add(report: ReportView): void {
    const build = this.#builds++;
    if (this.#series.size >= MAX_SERIES) this.#forgetPassing(build);
    const namesakes = new Map<string, number>();
    for (const { key: shared, name, value, subject, column, scale, isOfTests } of samplesOf(report)) {
      const ordinal = (namesakes.get(shared) ?? 0) + 1;
      namesakes.set(shared, ordinal);
      const key = `${shared}\0${ordinal}`;
      const earlier = this.#series.get(key);
      if (!earlier && this.#series.size >= MAX_SERIES) {
        this.isCrowded = true;
        continue;
      }
      const { first, values } = earlier ?? { first: build, values: [] as number[] };
      while (first + values.length < build) values.push(Number.NaN);
      values.push(value * scale.factor);
      this.#series.set(key, {
        name: ordinal > 1 ? `${name} #${ordinal}` : name,
        subject,
        column,
        scale,
        isOfTests,
        first,
        values,
      });
    }
  }

  /** Figures that ended before they could have a step, such as those whose name holds a temporary path. */
  #forgetPassing(build: number): void {
    for (const [key, { first, values }] of this.#series)
      if (values.length < 2 * LEAST_LEVEL && first + values.length < build) this.#series.delete(key);
  }

  changed(outages: readonly boolean[], threshold: number, mask: (text: string) => string): ChangedFigure[] {
    return [...this.#series.values()].flatMap(({ name, subject, column, scale, isOfTests, first, values: kept }) => {
      const values = outages.map((outage, build) => (outage && isOfTests ? Number.NaN : (kept[build - first] ?? NaN)));
      const builds = [...values.keys()].filter((build) => Number.isFinite(values[build]));
      const found = stepsOf(values.filter(Number.isFinite), threshold);
      if (found.length === 0) return [];
      const figure = mask(name);
      const way = worseWay(column, subject);
      const shown = (value: number): number => Number(convert(value, PLAIN, scale).toPrecision(12));
      const steps = found.map((step): FigureStep => {
        const { index, before, after } = step;
        const levels = { before: shown(before), after: shown(after), percent: percentOf(step) };
        return { figure, build: builds[index] as number, ...levels, ...(way && { worse: (after - before) * way > 0 }) };
      });
      return [{ figure, values: values.map(shown), steps }];
    });
  }
}
