import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { claimsNothingAfterItsEnd, failsWithoutItsHead, readsIndented } from '../../support/behaviours.js';
import { lines } from '../../support/outcomes.js';

test('kirk fails when the command that it ran has', async () => {
  const log = lines('Connecting to SUT: host', 'dup04', 'Exit code: 1', 'Disconnecting from SUT: host');
  expect((await parseText(log)).verdict).toBe('fail');
});

failsWithoutItsHead('ltp/written-pan-mixed.log', 'INFO: ltp-pan');
failsWithoutItsHead('ltp/written-table.log', 'Total Tests');
failsWithoutItsHead('ltp/written-kirk-mixed.log', 'Execution time');
readsIndented('ltp/written-pan-mixed.log');
readsIndented('ltp/written-table.log');
claimsNothingAfterItsEnd('ltp/written-pan-mixed.log', 'ltp/written-table.log', 'ltp/written-kirk-mixed.log');
