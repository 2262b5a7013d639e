import { describe, expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { claimsNothingAfterItsEnd, failsOnOneLine, isTwoRunsWhenRestarted } from '../../support/behaviours.js';
import { fixture } from '../../support/fixtures.js';
import { casesOf, lines, resultsOf } from '../../support/outcomes.js';

const START = `${'='.repeat(29)} test session starts ${'='.repeat(30)}`;

describe('pytest runs fewer tests than it collected', () => {
  const HEAD = ['===== test session starts =====', 'collected 9 items', ''];

  test('when a hook drops some, and output hides the progress', async () => {
    const log = lines(...HEAD, 'test_a.py hello', '.hello', '.', '', '===== 2 passed in 0.01s =====');
    expect(await parseText(log)).toMatchObject({ verdict: 'pass', counts: { passed: 2 } });
  });

  test('when an old version stops at the first failure without a word', async () => {
    const failure = [
      `${'='.repeat(30)} FAILURES ${'='.repeat(30)}`,
      '___ test_b ___',
      '--- Captured log call ---',
      'x',
    ];
    const log = lines(
      ...HEAD,
      'test_a.py hello',
      '.hello',
      'F',
      ...failure,
      '=== 1 failed, 1 passed in 0.01 seconds ===',
    );
    expect((await parseText(log)).runs).toMatchObject([{ complete: true, counts: { passed: 1, failed: 1 } }]);
  });
});

test.each([' ', ' _', ''])('a headline too long for underscores, ending in %j, starts a failure', async (end) => {
  const name = `test_${'long_'.repeat(15)}name[a b]`;
  const log = lines(
    ...[START, 'test_a.py FF', `${'='.repeat(35)} FAILURES ${'='.repeat(35)}`, '___ test_short ___', 'E   first'],
    ...['--- Captured stdout call ---', ` a line of output that is long enough to be taken for a test `],
    ...[` TestCart.${name}${end}`, 'E   second', '=== 2 failed in 0.01 seconds ==='],
  );
  expect(await casesOf(log)).toMatchObject([{ message: 'first' }, { name, suite: 'TestCart', message: 'second' }]);
});

describe('the interpreter dies', () => {
  const running = (end) => lines(START, 'test_a.py::test_one PASSED', `test_a.py::test_two ${end}`);

  test.each([
    'Fatal Python error: Aborted',
    'printed\nFatal Python error: Bus error',
    'Segmentation fault (core dumped)',
    './ci.sh: line 4:  811 Aborted                 (core dumped) pytest -v',
    '\n+++++++++ Timeout +++++++++',
  ])('%j breaks the test that was running', async (end) => {
    expect(await resultsOf(running(end))).toEqual(['passed test_one', 'broken test_two']);
  });

  test("a child's death, or a kill from outside, blames no test", async () => {
    const log = running('Segmentation fault\nPASSED\ntest_a.py::test_three Killed');
    expect(await parseText(log)).toMatchObject({ verdict: 'incomplete', counts: { passed: 2, failed: 0 } });
  });
});

test.each([
  ['test_a.py::test_b[x ] - y] FAILED', 'x ] - y'],
  ['test_a.py::test_b[x] FAILED [y] FAILED [100%]', 'x] FAILED [y'],
  ['[gw0] [100%] FAILED test_a.py::test_b[x] - [y] ', 'x] - [y'],
  ['FAILED test_a.py::test_b[x ] - y] - assert [1] == [2]', 'x ] - y'],
  ['FAILED test_a.py::test_b[x] - assert [1] - [2]', 'x'],
])('%s has the parameters %j', async (line, parameters) => {
  expect(await resultsOf(lines(line))).toEqual([`failed test_b[${parameters}]`]);
});

test.each([80, 90, 100])('a log that a terminal has wrapped at %i columns names the same tests', async (width) => {
  const { text } = fixture('pytest/long-names.log');
  const wrapped = text.replace(new RegExp(`.{${width}}(?=.)`, 'g'), '$&\n');
  expect(await resultsOf(wrapped)).toEqual(await resultsOf(text));
});

test("what follows a worker's longest line is no part of it", async () => {
  const name = `test_${'long_'.repeat(20)}name`;
  expect(await resultsOf(lines(START, `[gw0] [ 50%] PASSED test_a.py::${name}`, 'noise'))).toEqual([`passed ${name}`]);
});

test('retries that the log does not name get a note', async () => {
  const [run] = (await parseText(lines(START, 'test_a.py R.', '=== 1 passed, 1 rerun in 0.01s ==='))).runs;
  expect([run.counts.executed, run.notes]).toEqual([1, [expect.stringContaining('-rR')]]);
});

isTwoRunsWhenRestarted('pytest/green-coverage.log', fixture('pytest/killed.log').text);
failsOnOneLine('pytest', '1 failed, 2 passed in 0.10s');
failsOnOneLine('pytest', 'FAILED tests/test_a.py::test_b - assert 0');
claimsNothingAfterItsEnd('pytest/green-coverage.log', 'pytest/quiet-green.log', 'pytest/written-sugar.log');
