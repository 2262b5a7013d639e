/** One value over the builds, as SVG that needs no script. Places are percentages, so that text keeps its size. */

import { type Markup, markup, numeral } from '../../kinds/html/markup.js';
import { rounded } from '../../words/figures.js';

/** A stretch of builds over which a figure stays at one height. */
export interface Level {
  from: number;
  height: number;
  /** The class that colours the step up or down to it. */
  tone: string;
}

export interface Plot {
  title: string;
  /** One for each build, and NaN where there is none. */
  values: readonly number[];
  /** Names a build. */
  nameOf(build: number): string;
  label?(value: number): string;
  /** The top of the scale. */
  ceiling?: number;
  levels?: readonly Level[];
  notes?: Markup;
}

/** With more builds than this, their dots would hide the line. */
const MOST_DOTS = 150;
/** How far past its levels a plot reaches for a spike, in shares of the highest. */
const SPIKE_ROOM = 1;

const percent = (share: number): number => Number((share * 100).toFixed(2));

/** About five round build numbers. */
export function buildAxis(builds: number): Markup {
  const decade = 10 ** Math.floor(Math.log10(Math.max(1, builds / 5)));
  const stride = ([1, 2, 5].find((times) => builds / (times * decade) <= 6) ?? 10) * decade;
  const marks = Array.from({ length: Math.ceil(builds / stride) }, (_, at) => at * stride).map(
    (build) => markup`<span style="left:${percent((build + 0.5) / builds)}%">${build}</span>`,
  );
  return markup`<div class="axis" aria-hidden="true">${marks}</div>`;
}

function rangeOf({ values, ceiling, levels = [] }: Plot): [low: number, high: number] {
  const known = values.filter(Number.isFinite);
  const low = known.reduce((a, b) => Math.min(a, b));
  const reach = levels.reduce((most, { height }) => Math.max(most, Math.abs(height) * (1 + SPIKE_ROOM)), 0);
  const high =
    ceiling ??
    Math.min(
      known.reduce((a, b) => Math.max(a, b)),
      reach || Infinity,
    );
  return low < high ? [low, high] : [Math.min(0, low * 2), Math.max(0, high) || 1];
}

export function plot(given: Plot): Markup | false {
  const { title, values, nameOf, levels = [], notes, label = (value) => numeral(rounded(value)) } = given;
  const builds = [...values.keys()].filter((build) => Number.isFinite(values[build]));
  if (builds.length === 0) return false;
  const [low, high] = rangeOf(given);
  const x = (build: number): number => percent(build / values.length);
  const y = (value: number): number => percent(Math.max(0, (high - value) / (high - low)));
  const points = builds.map((build) => ({ build, left: x(build + 0.5), top: y(values[build] as number) }));

  const dots = (points.length > MOST_DOTS ? [] : points).map(
    ({ build, left, top }) =>
      markup`<circle cx="${left}%" cy="${top}%" r="2"><title>${nameOf(build)}: ${label(values[build] as number)}</title></circle>`,
  );
  const marks = levels.map(({ from, height, tone }, at) => {
    const [left, right] = [x(from), x(levels[at + 1]?.from ?? (builds.at(-1) as number) + 1)];
    const step = at > 0 && markup`<line class="step ${tone}" x1="${left}%" x2="${left}%" y1="0" y2="100%"/>`;
    return markup`${step}<line class="level" x1="${left}%" x2="${right}%" y1="${y(height)}%" y2="${y(height)}%"/>`;
  });
  const line = points.map(({ left, top }) => `${left},${top}`).join(' ');
  return markup`<figure class="card series"><figcaption>${title}</figcaption>
<div class="frame"><div class="scale"><span>${label(high)}</span><span>${label(low)}</span></div>
<svg role="img" aria-label="${title}, by build"><svg viewBox="0 0 100 100" preserveAspectRatio="none"><polyline points="${line}"/></svg>${dots}${marks}</svg>
${buildAxis(values.length)}</div>${notes}</figure>\n`;
}
