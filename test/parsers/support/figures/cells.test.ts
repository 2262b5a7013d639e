import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scanCells, scanCounts, settingCell } from '../../../../parsers/support/figures/cells.js';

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

test('a line of small whole numbers is read as counts', () => {
  expect(scanCounts(' 1  007 999999999 0')).toEqual([1, 7, 999_999_999, 0]);
});

test('a very long line is left to the general way, and not cut', () => {
  expect(scanCounts('1 '.repeat(5000))).toBeUndefined();
});

test.each(['1 1000000000', '1 -2', '1 2.5', '1 2k', '1 \u0131', '1 \u0120 2'])('%j is no line of counts', (line) => {
  expect(scanCounts(line)).toBeUndefined();
});

test('counts are the cells that the general way finds', () => {
  const line = fc.array(fc.constantFrom(' ', ' ', '0', '7', '99999', '.', '\t')).map((parts) => parts.join(''));
  const property = fc.property(line, (text) => {
    expect(scanCounts(text) ?? scanCells(text)).toEqual(scanCells(text));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
