/** The charts of one table, under a legend that chooses their lines. */
import type uPlot from 'uplot';
import { headingOf } from '../../../words/wording.js';
import { type Markup, markup } from '../markup.js';
import { drawChart, type Stroke, swatch } from './chart.js';
import { fill, find, whenNear } from './dom.js';
import { type Plan, steadyValue } from './plot-plan.js';

/** Told apart on a light ground and on a dark one. */
const COLOURS = '#3b82f6 #f97316 #14b8a6 #e0469a #8b5cf6 #84b816 #e5484d #22b8e6 #d4a106 #a0704c #7c8aa0 #2f9e55'.split(
  ' ',
);

/** Lines that follow one another, like the phases of a benchmark, crowd no chart: this many of them show at first. */
const SUCCESSIVE_LINES = 60;

/** Of lines side by side, as many as there are colours show at first, and idle devices are the last to be chosen. */
function strokesOf({ lines, measures, axis, marks }: Plan): { all: Stroke[]; chosen: Set<Stroke> } {
  if (axis.scale === 'size') {
    const all = lines.map((line, index) => ({
      line,
      colour: `oklch(0.68 0.17 ${320 - (310 * index) / lines.length})`,
    }));
    return { all, chosen: new Set(all) };
  }
  const busy = new Set(lines.filter((line) => measures.some((measure) => steadyValue([line], measure) === undefined)));
  const ranked = [...busy, ...lines.filter((line) => !busy.has(line))];
  const all = ranked.map((line, index) => ({ line, colour: COLOURS[index % COLOURS.length] as string }));
  const successive = lines.reduce((sum, { rows }) => sum + rows.size, 0) < 2 * marks.length;
  return { all, chosen: new Set(all.slice(0, successive ? SUCCESSIVE_LINES : COLOURS.length)) };
}

function legend({ keys }: Plan, all: readonly Stroke[], chosen: ReadonlySet<Stroke>): Markup {
  const title = keys.map(headingOf).join(', ');
  const choices = all.map(
    (stroke, index) =>
      markup`<label class="chip"><input type="checkbox" value="${index}"${
        chosen.has(stroke) && ' checked'
      }>${swatch(stroke.colour)}${stroke.line.name}</label>`,
  );
  return markup`<fieldset class="chips legend" aria-label="${title}"><small>${title}</small>${choices}</fieldset>`;
}

export function showPlots(view: HTMLElement, plan: Plan): void {
  const { all, chosen } = strokesOf(plan);
  const columns = plan.measures.map((measure) => ({ measure, steady: steadyValue(plan.lines, measure) }));
  const moving = columns.filter(({ steady }) => steady === undefined).map(({ measure }) => measure);
  const constants = columns
    .filter(({ steady }) => steady !== undefined)
    .map(({ measure, steady }) => `${headingOf(measure)} ${steady}`);
  const figures = moving.map(
    (measure) => markup`<figure><figcaption>${headingOf(measure)}</figcaption>
<div class="plot" role="img" aria-label="Plot of ${headingOf(measure)}"></div><div class="readout" hidden></div></figure>`,
  );
  fill(
    view,
    markup`${plan.keys.length > 0 && moving.length > 0 && legend(plan, all, chosen)}<div class="charts">${figures}</div>
${constants.length > 0 && markup`<p class="hint">Constant: ${constants.join(' · ')}</p>`}`,
  );

  const redraws: (() => void)[] = [];
  const elements = view.querySelectorAll('figure');
  moving.forEach((measure, index) => {
    const figure = elements.item(index);
    let plot: uPlot | undefined;
    const draw = (): void => {
      plot?.destroy();
      const strokes = all.filter((stroke) => chosen.has(stroke));
      plot = drawChart(figure, plan, measure, strokes);
    };
    whenNear(figure, () => {
      draw();
      redraws.push(draw);
      const holder = find(figure, '.plot');
      new ResizeObserver(() => plot?.setSize({ width: holder.clientWidth, height: plot.height })).observe(holder);
    });
  });

  const redraw = (): void => {
    for (const draw of redraws) draw();
  };
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', redraw);
  view.addEventListener('change', ({ target }) => {
    const { value, checked } = target as HTMLInputElement;
    chosen[checked ? 'add' : 'delete'](all[Number(value)] as Stroke);
    redraw();
  });
}
