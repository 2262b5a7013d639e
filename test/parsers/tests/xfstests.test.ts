import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { failsWithoutItsHead, readsIndented } from '../../support/behaviours.js';
import { lines } from '../../support/outcomes.js';

test('xfstests is incomplete after Ctrl-C, though it says that all passed', async () => {
  const log = lines(
    'generic/010 4s ...  3s',
    'generic/011 9s ... ^CRan: generic/010 generic/011',
    'Passed all 2 tests',
  );
  expect((await parseText(log)).verdict).toBe('incomplete');
});

test('xfstests is incomplete when a second run with sections is cut', async () => {
  const whole = ['SECTION -- a', 'generic/010 3s', 'Passed all 1 tests', 'SECTION -- a', '=====', 'Passed all 1 tests'];
  expect((await parseText(lines(...whole))).verdict).toBe('pass');
  expect((await parseText(lines(...whole, ...whole.slice(0, 2)))).verdict).toBe('incomplete');
});

failsWithoutItsHead('xfstests/written-mixed.log', 'Failed 2 of');
failsWithoutItsHead('xfstests/written-sections.parts.log', 'Failed 1 of');
readsIndented('xfstests/written-mixed.log');
