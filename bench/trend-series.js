// Seeded series with planted steps, and the score of what is found in them.
export const BUILDS = 80;
/** A step that is found within this many builds of a planted one matches it. */
const REACH = 3;
/** Builds between two planted steps, and between one and an end. */
const APART = 10;

/** Mulberry32: numbers from 0 up to 1. */
export function seeded(seed) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

const between = (random, low, high) => low + (high - low) * random();
const normal = (random) => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
const student3 = (random) => normal(random) / Math.hypot(normal(random), normal(random), normal(random));

/** What "noise of 12%" may mean. Each gives the factor by which one value is off. */
export const NOISES = {
  'even, within ±n': (random, size) => 1 + between(random, -size, size),
  'normal, 95% within ±n': (random, size) => Math.exp((size / 1.96) * normal(random)),
  "Student's t (3), deviation n": (random, size) => Math.exp(size * student3(random)),
  'normal, deviation n': (random, size) => Math.exp(size * normal(random)),
};

/** 10 to 15% noise, 2% spikes of 1.5 to 3 times, and up to two steps between levels that are 15 to 40% apart. */
export function plant(random, noise) {
  const steps = [];
  for (const wanted = Math.floor(random() * 3); steps.length < wanted; ) {
    const build = Math.floor(between(random, APART, BUILDS - APART + 1));
    if (steps.every((other) => Math.abs(other - build) >= APART)) steps.push(build);
  }
  const size = between(random, 0.1, 0.15);
  let level = between(random, 100, 10_000);
  const values = Array.from({ length: BUILDS }, (_, build) => {
    if (steps.includes(build)) level *= 1 + between(random, 0.15, 0.4) * (random() < 0.5 ? 1 : -1);
    return level * noise(random, size) * (random() < 0.02 ? between(random, 1.5, 3) : 1);
  });
  return { values, steps };
}

/** `pairs` has the planted and the found builds of each series. A planted step is matched once. */
export function score(pairs) {
  let [matched, planted, found] = [0, 0, 0];
  for (const [truth, answer] of pairs) {
    matched += truth.filter((build) => answer.some((one) => Math.abs(one - build) <= REACH)).length;
    planted += truth.length;
    found += answer.length;
  }
  return { precision: matched / found, recall: matched / planted, f1: (2 * matched) / (planted + found) };
}
