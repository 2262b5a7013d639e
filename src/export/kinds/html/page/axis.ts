/** Where each sample of a table lies along the bottom of a plot. */
import type { Cell } from '../../../../model/types.js';

export interface Axis {
  /** `clock` counts seconds from a midnight; `size` is logarithmic; `sample` counts from 1. */
  scale: 'clock' | 'linear' | 'size' | 'sample';
  /** Rising, one a sample. */
  positions: number[];
}

const DAY = 86_400;
const CLOCK = /(?<!\d)(?<hours>\d{1,2}):(?<minutes>\d\d):(?<seconds>\d\d)(?: ?(?<half>[AP])\.?M)?/i;
const ISO_DATE = /^\d{4}-\d\d-\d\d/;

function secondOfDay(text: string): number {
  const { hours, minutes, seconds, half } = CLOCK.exec(text)?.groups ?? {};
  const hour = half ? (Number(hours) % 12) + (half.toUpperCase() === 'P' ? 12 : 0) : Number(hours);
  return hour * 3600 + Number(minutes) * 60 + Number(seconds);
}

/** Only an ISO date is sure to be read aright. Without one, a clock that goes back by hours has passed midnight. */
function clockPositions(times: readonly Cell[]): number[] {
  let midnight = 0;
  let previous = 0;
  return times.map(String).map((time) => {
    const second = secondOfDay(time);
    const date = ISO_DATE.exec(time)?.[0];
    if (date) midnight = Date.parse(date) / 1000;
    else if (previous - second > DAY / 2) midnight += DAY;
    previous = second;
    return midnight + second;
  });
}

function rises(positions: readonly number[]): boolean {
  return positions.every((position, index) => position > (positions[index - 1] ?? -Infinity));
}

/** Samples whose marks are missing, or do not rise, are spaced evenly. */
export function axisOf(marks: readonly Cell[], isSize: boolean): Axis {
  const numbers = marks.map((mark) => (typeof mark === 'number' ? mark : Number.NaN));
  if (rises(numbers)) return { scale: isSize && (numbers[0] ?? 0) > 0 ? 'size' : 'linear', positions: numbers };
  const seconds = clockPositions(marks);
  if (rises(seconds)) return { scale: 'clock', positions: seconds };
  return { scale: 'sample', positions: marks.map((_, index) => index + 1) };
}
