import { expect, test } from 'vitest';
import { log, outcomes, runsOf } from '../../support/runner-logs.js';

const GREEN = '[ FAIL 0 | WARN 0 | SKIP 0 | PASS 4 ]\n';

test('output that R CMD check prints twice counts once', async () => {
  const text = log('testthat', 'check');
  const [{ counts, cases }] = await runsOf(text);
  expect(await runsOf(text, text.replace(/^/gm, '  '))).toMatchObject([{ counts, cases }]);
});

test('each package that is checked is a run', async () => {
  expect(await outcomes('> test_check("shelf")\n', GREEN, '> test_check("stock")\n', GREEN)).toEqual([
    'testthat pass',
    'testthat pass',
  ]);
});

test('green totals are no pass where R then halts', async () => {
  expect(await outcomes(GREEN, 'Error: Tests generated warnings\nExecution halted\n')).toEqual(['testthat fail']);
});

test("version 2's progress reporter gives a line to each total", async () => {
  const lines = [
    '✔ |  OK F W S | Context',
    '✖ |   3 1     | shelf',
    'test-shelf.R:2: failure: counts',
    '2 not equal to 3.',
    '══ Results ════',
    'OK:       3',
    'Failed:   1',
    'Warnings: 0',
    'Skipped:  2',
    '',
  ];
  expect(await runsOf(lines.join('\n'))).toMatchObject([
    { complete: true, counts: { passed: 3, failed: 1, skipped: 2 }, cases: [{ name: 'counts' }] },
  ]);
});
