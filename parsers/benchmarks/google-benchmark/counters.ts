/** A benchmark's own counters, as in `bytes_per_second=20.7G/s rows=4.096k`. */
import { scaled } from '../../support/figures/cells.js';
import type { Figure } from '../../support/figures/figure-tables.js';
import { measured } from '../support/unit-tables.js';
import { factorOf } from '../support/units.js';

const COUNTER =
  /^(?<value>-?\d{1,20}(?:\.\d{1,20})?(?:e[+-]\d{1,3})?)(?:(?<large>[kKMGTP])(?<binary>i)?|(?<small>[munpf]))?(?<unit>\/s|s|%)?$/;
const SMALL = 'munpf';
const BYTES = 'bytes_per_second';

export const RATE_UNITS = new Map([
  [BYTES, 'B/s'],
  ['items_per_second', '1/s'],
]);

/** The counter without its prefix, if the text is one. */
export function counterOf(name: string, text: string): Figure | undefined {
  const { value, large, binary, small, unit } = COUNTER.exec(text)?.groups ?? {};
  if (!value) return undefined;
  // Before 1.8, bytes have powers of 1024 and no `i` to say so.
  const factor = small ? 1000 ** -(SMALL.indexOf(small) + 1) : factorOf(large, binary || name === BYTES ? 1024 : 1000);
  return measured(name, scaled(Number(value), factor), unit === '/s' ? (RATE_UNITS.get(name) ?? '1/s') : unit);
}
