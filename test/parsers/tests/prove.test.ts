import { describe, expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { claimsNothingAfterItsEnd, failsWithoutItsHead, readsIndented } from '../../support/behaviours.js';
import { lines } from '../../support/outcomes.js';

const GREEN_TAP = lines('1..1', 'ok 1 - comes first');

describe('prove', () => {
  const totals = (files, tests) => `Files=${files}, Tests=${tests},  0 wallclock secs ( 0.01 usr =  0.01 CPU)`;

  test('tells tests without numbers from its own ok', async () => {
    const { verdict, runs } = await parseText(
      lines('t/a.t .. ', '1..2', 'ok', 'ok', 'ok', 'All tests successful.', totals(1, 2), 'Result: PASS'),
    );
    expect([verdict, runs[0].cases.map(({ name }) => name)]).toEqual(['pass', ['test 1', 'test 2']]);
  });

  test('does not let the totals of a later run complete a killed one', async () => {
    const report = await parseText(lines('t/a.t .. ok', 't/b.t .. ok', 'All tests successful.', totals(1, 4)));
    expect(report.verdict).toBe('incomplete');
  });

  test('counts the skips that version 2 prints after its totals', async () => {
    const { counts } = await parseText(
      lines('Failed 1/1 test scripts, 0.00% okay. 1/8 subtests failed, 87.50% okay.', '3 subtests skipped.'),
    );
    expect(counts).toMatchObject({ executed: 8, passed: 4, failed: 1, skipped: 3 });
  });

  test("does not start at other tools' dots", async () => {
    const { runs } = await parseText(lines('setup.sh ... ok', 'tests/test_cart.py ....') + GREEN_TAP);
    expect(runs.map(({ format }) => format)).not.toContain('prove');
  });

  test('fails when the server of Apache::Test does not start', async () => {
    const log = lines('using Apache/2.4.58 (event MPM)', '[  error] server has died with status 1 (t/logs/error_log)');
    expect(await parseText(log)).toMatchObject({ verdict: 'fail', counts: { errors: 1 } });
  });
});

failsWithoutItsHead('prove/make-test.log', 'Failed 1/2 test programs');
failsWithoutItsHead('prove/died.log', 'Files=');
failsWithoutItsHead('prove/written-harness-2.log', 'Failed 2/4 test scripts');
readsIndented('prove/verbose.log');
readsIndented('prove/written-harness-2.log');
claimsNothingAfterItsEnd('prove/verbose.log', 'prove/written-harness-2.log');
