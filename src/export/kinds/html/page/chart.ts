/** One column of a table, drawn by uPlot. */
import uPlot from 'uplot';
import { headingOf } from '../../../words/wording.js';
import { type Markup, markup, numeral } from '../markup.js';
import { fill, find } from './dom.js';
import { type Line, type Measure, type Plan, valuesOf } from './plot-plan.js';

export interface Stroke {
  line: Line;
  colour: string;
}

const HEIGHT = 190;
/** With more samples than this, dots would hide the line. */
const DOTTED_SAMPLES = 40;
const READOUT_LINES = 8;
const READOUT_GAP = 12;
const FONT = '11px system-ui, sans-serif';
/** Seconds between the ticks of a clock. */
const CLOCK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200].concat(
  [1, 2, 7, 14, 28, 91, 364].map((days) => days * 86_400),
);
const WHOLE_STEPS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6].flatMap((step) => [step, 2 * step, 5 * step]);

const COMPACT = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 4 });

function clockLabel(seconds: number, step: number): string {
  const stamp = new Date(seconds * 1000).toISOString();
  if (step < 86_400) return stamp.slice(11, step < 60 ? 19 : 16);
  return stamp.startsWith('1970') ? `day ${seconds / 86_400 + 1}` : stamp.slice(5, 10);
}

function bottomAxis({ axis, along, marks }: Plan): uPlot.Axis {
  // A count of seconds that starts again says less about a sample than its number does.
  const numbered = axis.scale === 'sample' && typeof marks[0] !== 'string';
  const label = { label: along && !numbered ? headingOf(along) : 'sample', labelFont: FONT, labelSize: 14 };
  switch (axis.scale) {
    case 'clock':
      return {
        space: 64,
        incrs: CLOCK_STEPS,
        values: (_plot, ticks, _axis, _space, step) => ticks.map((tick) => clockLabel(tick, step)),
      };
    case 'size':
      return { ...label, values: (_plot, ticks) => ticks.map((tick) => (tick === null ? '' : String(tick))) };
    case 'sample':
      return {
        ...label,
        space: numbered ? 50 : 120,
        incrs: WHOLE_STEPS,
        values: (_plot, ticks) => ticks.map((tick) => (numbered ? tick : (marks[tick - 1] ?? ''))),
      };
    default:
      return label;
  }
}

export function swatch(colour: string): Markup {
  return markup`<span class="swatch" style="background:${colour}"></span>`;
}

function nameOfSample({ along, marks }: Plan, sample: number): string {
  const mark = marks[sample];
  if (typeof mark === 'string') return mark;
  return along && typeof mark === 'number' ? `${along.name} ${mark} ${along.units ?? ''}` : `sample ${sample + 1}`;
}

/** The highest values under the cursor. */
function readout(plan: Plan, measure: Measure, strokes: readonly Stroke[], sample: number): Markup {
  const values = strokes
    .flatMap(({ line, colour }) => {
      const value = line.rows.get(sample)?.[measure.index];
      return typeof value === 'number' ? [{ name: line.name, colour, value }] : [];
    })
    .sort((a, b) => b.value - a.value)
    .slice(0, READOUT_LINES)
    .map(({ name, colour, value }) => markup`<div>${swatch(colour)}${name}<b>${numeral(value)}</b></div>`);
  return markup`<small>${nameOfSample(plan, sample)}</small>${values}`;
}

/** To the right of the cursor where there is room, else to its left. */
function placeBeside(tip: HTMLElement, cursor: number, room: number): void {
  const after = cursor + READOUT_GAP;
  const before = Math.max(0, cursor - READOUT_GAP - tip.offsetWidth);
  tip.style.left = `${after + tip.offsetWidth <= room ? after : before}px`;
}

export function drawChart(figure: HTMLElement, plan: Plan, measure: Measure, strokes: readonly Stroke[]): uPlot {
  const holder = find(figure, '.plot');
  const tip = find(figure, '.readout');
  // Read at each redraw, so that they follow the colour scheme.
  const themed = (name: string) => (): string => getComputedStyle(figure).getPropertyValue(name);
  const look = { font: FONT, stroke: themed('--quiet'), ticks: { show: false }, gap: 6 };
  const grid = { stroke: themed('--rule'), width: 1 };
  const points = plan.marks.length <= DOTTED_SAMPLES;

  const options: uPlot.Options = {
    width: holder.clientWidth,
    height: HEIGHT,
    padding: [10, 26, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { size: 6 } },
    scales: {
      x: plan.axis.scale === 'size' ? { time: false, distr: 3, log: 2 } : { time: false },
      y: { range: (_plot, min, max) => uPlot.rangeNum(Math.min(min, 0), Math.max(max, 0), 0.05, true) },
    },
    axes: [
      { ...look, grid, size: 24, ...bottomAxis(plan) },
      { ...look, grid, size: 46, values: (_plot, ticks) => ticks.map(COMPACT.format) },
    ],
    series: [
      {},
      ...strokes.map(({ colour }) => ({ stroke: colour, width: 1.5, points: { show: points, size: 4, fill: colour } })),
    ],
    hooks: {
      setCursor: [
        ({ cursor: { idx, left = 0 }, over }) => {
          tip.hidden = typeof idx !== 'number';
          if (typeof idx !== 'number') return;
          fill(tip, readout(plan, measure, strokes, idx));
          placeBeside(tip, over.offsetLeft + left, holder.clientWidth);
        },
      ],
    },
  };
  return new uPlot(options, [plan.axis.positions, ...strokes.map(({ line }) => valuesOf(plan, line, measure))], holder);
}
