import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { fixture } from '../../support/fixtures.js';
import { casesOf, lines, messagesOf, outlineOf, resultsOf } from '../../support/outcomes.js';

const log = (name) => fixture(`playwright/${name}.log`).text;

test('a pass on retry is one passed case, with the list reporter and without it', async () => {
  for (const name of ['mixed', 'line']) {
    const flaky = (await casesOf(log(name))).filter((one) => one.name === 'settle late');
    expect(flaky).toMatchObject([{ status: 'passed', retries: 1 }]);
  }
});

test("a failed step is no part of its test's name", async () => {
  expect(await resultsOf(log('dot'))).toEqual(['failed halve for children', 'failed halve for children']);
});

test('the tests of a serial group that are run again count once', async () => {
  const text = lines(
    'Running 2 tests using 1 worker',
    '  ✓  1 a.spec.js:1:1 › loads (1ms)',
    '  ✘  2 a.spec.js:2:1 › sails (1ms)',
    '  ✓  3 a.spec.js:1:1 › loads (retry #1) (1ms)',
    '  ✓  4 a.spec.js:2:1 › sails (retry #1) (1ms)',
    '  1 flaky',
    '    a.spec.js:2:1 › sails ──',
    '  1 passed (1.0s)',
  );
  expect(await resultsOf(text)).toEqual(['passed loads', 'passed sails']);
});

test('totals that do not add up to the banner end nothing', async () => {
  expect(await outlineOf(lines('Running 3 tests using 1 worker', '', '  2 passed (1.0s)'))).toEqual([
    'playwright incomplete',
  ]);
});

test('tests that did not run, with no failure to explain them, make the run incomplete', async () => {
  const text = lines('Running 3 tests using 1 worker', '·', '  2 did not run', '  1 passed (1.0s)');
  expect(await outlineOf(text)).toEqual(['playwright incomplete']);
});

test("GitHub's annotations repeat the failures and the totals without adding to them", async () => {
  const text = log('mixed');
  const again = text.slice(text.indexOf('  1) ')).replace(/^(?= {2}\d\) )/gm, '##[error]');
  const { runs, counts } = await parseText(text + again);
  expect(runs).toHaveLength(1);
  expect(counts).toMatchObject({ passed: 3, failed: 1, skipped: 1 });
});

test('a log that has lost its banner is read from its first failure', async () => {
  const text = log('mixed');
  expect((await parseText(text.slice(text.indexOf('  1) ')))).counts).toMatchObject({ passed: 3, failed: 1 });
});

test('a web server that does not start is an error', async () => {
  const line = 'Error: Timed out waiting 60000ms from config.webServer.';
  expect(await messagesOf(lines(line))).toEqual([line]);
});

test('the totals alone name the failures', async () => {
  expect(await resultsOf(lines('  1 failed', '    a.spec.js:2:1 › sails ──'))).toEqual(['failed sails']);
});
