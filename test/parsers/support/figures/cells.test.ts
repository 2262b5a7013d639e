import { expect, test } from 'vitest';
import { scanCells, settingCell } from '../../../../parsers/support/figures/cells.js';

test.each(['0', '-0.5', '12', '0.07', '69676.6406', '1234567.89', '123456789012345', '18446744073709551615'])(
  '%s is read as Number reads it, with a point or a comma',
  (number) => {
    expect(scanCells(`\t${number}  ${number.replace('.', ',')} `)).toEqual([Number(number), Number(number)]);
  },
);

test('what only looks like a number stays text, and so does a name in digits', () => {
  expect(scanCells('007 - . 1.2.3 1-2 8:0 4k 7', [true])).toEqual(['007', '-', '.', '1.2.3', '1-2', '8:0', '4k', 7]);
});

test('a setting that a number would change stays text', () => {
  const kept = ['0022', '9007199254740993', '1e3', ''];
  expect([...kept, '-1', '0', '0.5'].map(settingCell)).toEqual([...kept, -1, 0, 0.5]);
});
