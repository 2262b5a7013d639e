/**
 * Lasting steps in a noisy series: the cheapest partition of its logarithms into levels. A value costs its squared
 * distance from its level up to a cap, so that no spike pays for a step, and each step costs a penalty.
 */

export interface Step {
  /** The first value at the new level. */
  index: number;
  /** The medians of the two levels. */
  before: number;
  after: number;
}

/** Values that a level has to last for. */
export const LEAST_LEVEL = 3;
/** The most that a value costs, in variances: past three deviations it is a spike, however high. */
const CAP = 9;
/** A step costs this many variances, times the logarithm of the length: a longer series has more chances to mislead. */
const PENALTY = 3;
/** A short series tells little of its own noise, so it is held to the penalty of one that is this long. */
const LEAST_LENGTH = 40;
/** The least noise that is assumed, as a share of the smallest step of interest. */
const NOISE_FLOOR = 1 / 8;
/** Levels that are tried in one deviation, and in all. */
const LEVELS_A_DEVIATION = 4;
const MAX_LEVELS = 400;

export function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  return ((sorted[(sorted.length - 1) >> 1] ?? 0) + (sorted[sorted.length >> 1] ?? 0)) / 2;
}

/** Noise grows with the level. Zero and less have no logarithm, and get a curve that is one further out. */
function evened(values: readonly number[]): number[] {
  if (values.every((value) => value > 0)) return values.map(Math.log);
  const scale = median(values.filter((value) => value !== 0).map(Math.abs)) || 1;
  return values.map((value) => Math.asinh(value / scale));
}

/**
 * The standard deviation of errors around zero, without the wild ones. It starts from their upper quartile. Where that is
 * zero it starts from the quantile `flicker`, for a figure that is printed with few digits and flickers between two.
 */
function deviationOf(errors: readonly number[], flicker = 0.75): number {
  const sizes = Float64Array.from(errors, Math.abs).sort();
  const quantile = (share: number): number => sizes[Math.floor((sizes.length - 1) * share)] ?? 0;
  const rough = (quantile(0.75) || quantile(flicker)) / 1.15;
  const tame = sizes.filter((size) => size <= 3.5 * rough);
  return Math.sqrt(tame.reduce((sum, size) => sum + size * size, 0) / tame.length);
}

/** The points of a grid that lie beside a value. */
function levelsFor(values: readonly number[], spacing: number): number[] {
  const points = new Set<number>();
  for (const value of values) points.add(Math.floor(value / spacing)).add(Math.ceil(value / spacing));
  return points.size > MAX_LEVELS ? levelsFor(values, spacing * 2) : [...points].map((point) => point * spacing);
}

const costOf = (error: number): number => Math.min(error * error, CAP);

/** Where each level starts. `values` are in deviations. Takes time in proportion to values times levels. */
function partition(values: readonly number[]): number[] {
  const penalty = PENALTY * Math.log(Math.max(values.length, LEAST_LENGTH));
  const levels = levelsFor(values, 1 / LEVELS_A_DEVIATION).map((height) => ({ height, cost: Infinity, start: 0 }));
  // For each length: the least cost of that many values, and where their last level starts.
  const costs = new Float64Array(values.length + 1).fill(Infinity).fill(0, 0, 1);
  const starts = new Int32Array(values.length + 1);
  for (let end = LEAST_LEVEL; end <= values.length; end++) {
    const start = end - LEAST_LEVEL;
    for (const level of levels) {
      level.cost += costOf((values[end - 1] as number) - level.height);
      let anew = (costs[start] as number) + penalty;
      for (let at = start; at < end && anew < level.cost; at++) anew += costOf((values[at] as number) - level.height);
      if (anew < level.cost) [level.cost, level.start] = [anew, start];
      if (level.cost < (costs[end] as number)) [costs[end], starts[end]] = [level.cost, level.start];
    }
  }
  const found: number[] = [];
  for (let end = values.length; end > 0; end = starts[end] as number) found.push(starts[end] as number);
  return found.reverse();
}

function cutAt(values: readonly number[], starts: readonly number[]): number[][] {
  return starts.map((start, index) => values.slice(start, starts[index + 1]));
}

/**
 * Where a step lies between the two levels that `values` span: the middle of the places by their likelihood, which
 * under noise is nearer to the truth than the likeliest place.
 */
function placeOf(values: readonly number[], start: number): number {
  const [before, after] = [median(values.slice(0, start)), median(values.slice(start))];
  let cost = 0;
  const costs = values.slice(LEAST_LEVEL - 1, -LEAST_LEVEL).map((value) => {
    cost += costOf(value - before) - costOf(value - after);
    return cost;
  });
  const least = costs.reduce((a, b) => Math.min(a, b));
  let sum = 0;
  const sums = costs.map((one) => (sum += Math.exp((least - one) / 2)));
  return LEAST_LEVEL + sums.findIndex((one) => one >= sum / 2);
}

function startsOf(values: readonly number[], leastNoise: number): number[] {
  const inUnitsOf = (noise: number): number[] => values.map((value) => value / Math.max(noise, leastNoise));
  // Neighbours tell the noise before the levels are known, and the levels then tell it better.
  const moves = values.slice(1).map((value, at) => value - (values[at] as number));
  const rough = partition(inUnitsOf(deviationOf(moves) / Math.SQRT2));
  const errors = cutAt(values, rough).flatMap((level) => {
    const height = median(level);
    return level.map((value) => value - height);
  });
  // Each level's height and start were fitted to the values, which makes the errors look smaller than they are.
  const freedom = values.length - 2 * rough.length;
  const scaled = inUnitsOf(deviationOf(errors, 0.9) * Math.sqrt(values.length / freedom));
  const starts = partition(scaled);
  for (let at = 1; at < starts.length; at++) {
    const from = starts[at - 1] as number;
    starts[at] = from + placeOf(scaled.slice(from, starts[at + 1]), (starts[at] as number) - from);
  }
  return starts;
}

/** From zero, any step is one of 100%. */
export function percentOf({ before, after }: Pick<Step, 'before' | 'after'>): number {
  return Number((((after - before) / Math.abs(before || after || 1)) * 100).toFixed(2));
}

/** The steps of at least `threshold` percent. */
export function stepsOf(values: readonly number[], threshold: number): Step[] {
  if (values.length < 2 * LEAST_LEVEL || values.every((value) => value === values[0])) return [];
  const starts = startsOf(evened(values), (Math.min(Math.max(threshold, 0.001), 5) / 100) * NOISE_FLOOR);
  const heights = cutAt(values, starts).map(median);
  return starts
    .slice(1)
    .map((index, at) => ({ index, before: heights[at] as number, after: heights[at + 1] as number }))
    .filter((step) => step.before !== step.after && Math.abs(percentOf(step)) >= threshold);
}
