import { describe, expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { claimsNothingAfterItsEnd, failsOnOneLine, isTwoRunsWhenRestarted } from '../../support/behaviours.js';
import { firstLines, fixture } from '../../support/fixtures.js';
import { lines, outlineOf, resultsOf } from '../../support/outcomes.js';

test('unittest counts each of the generated tests that share a description', async () => {
  const failure = ['='.repeat(70), 'FAIL: test_case (suite.Generated)', '-'.repeat(70), 'AssertionError', ''];
  const log = lines(...failure, ...failure, '-'.repeat(70), 'Ran 3 tests in 0.001s', '', 'FAILED (failures=2)');
  expect((await parseText(log)).counts).toMatchObject({ passed: 1, failed: 2 });
});

const ran = (count, verdict = 'OK') => ['-'.repeat(70), `Ran ${count} tests in 0.010s`, '', verdict];
const failure = (name) => ['='.repeat(70), `FAIL: ${name} (m.T)`, '-'.repeat(70), 'AssertionError', ''];

describe('totals that a test prints', () => {
  test.each([
    ['among the marks', ['..', ...ran(7), '..', ...ran(4)]],
    ['without a rule', ['.', ...ran(1).slice(1), '...', ...ran(4)]],
    ['in the line of marks', ['.Ran 1 test in 0.001s', '', 'FAILED (failures=1)', '...', ...ran(4)]],
    ['without a verdict', ['.Ran 1 test in 0.001s', '...', ...ran(4)]],
    ['in the first test', [...ran(7), '....', ...ran(4)]],
    ['twice', ['.', ...ran(7), '.', ...ran(8), '..', ...ran(4)]],
    ['with a failure', ['..F', ...failure('test_in'), ...ran(1, 'FAILED (failures=1)'), '..', ...ran(4)]],
    ['beside other output', ['.', ...ran(7), '..', 'printed', '.', ...ran(4)]],
    ['under -v', ['test_a (m.T) ... ', ...ran(7), 'ok', ...ran(4)]],
    ['before further output', ['test_a (m.T) ... ', ...ran(7), 'cleaning up', 'ok', ...ran(4)]],
    [
      'from a verbose runner among the marks',
      ['.test_x (m.In) ... ok', 'test_y (m.In) ... ok', '', ...ran(2), '...', ...ran(4)],
    ],
    ['from a runner under -v', ['test_a (m.T) ... test_in (m.In) ... ok', '', ...ran(1), 'ok', ...ran(4)]],
  ])('%s are not counted', async (_, log) => {
    expect((await parseText(lines(...log))).runs).toMatchObject([{ verdict: 'pass', counts: { executed: 4 } }]);
  });

  test.each([
    [['.', ...ran(7), '..']],
    [['.', ...ran(1), '..']],
    [['.', ...ran(1), '..^C']],
    [['.', ...ran(1), '.opened the till', '..Killed']],
    [['.', ...ran(1), '..$ make docs', 'done']],
    [['.', ...ran(1).slice(1)]],
    [[`.${ran(1)[0]}`, ...ran(1).slice(1)]],
    [[...ran(1).slice(1), '..ci.sh: line 4:  3616 Killed  ./run-tests', '$ make docs', 'done']],
    [['.', ...ran(7), '', '..Killed']],
    [['test_a (m.T) ... ', ...ran(7), 'ok']],
    [['test_a (m.T) ... ', ...ran(7)]],
  ])('do not complete a run that is then killed, %#', async (log) => {
    expect((await parseText(lines(...log))).verdict).toBe('incomplete');
  });

  test('are told from those of a run whose tests print between the marks', async () => {
    const first = ['.printed', 'F', ...failure('test_b'), ...ran(2, 'FAILED (failures=1)')];
    for (const second of [['...'], ['..', '.printed']]) {
      const log = lines(...first, ...second, ...ran(3));
      expect(await parseText(log)).toMatchObject({ verdict: 'fail', counts: { passed: 4, failed: 1 } });
      expect(await resultsOf(log)).toEqual(['failed test_b']);
    }
  });
});

describe('after a green run', () => {
  const green = fixture('unittest/green.log').text;
  const command = '$ python -m unittest';

  test.each([
    ['marks', ['..']],
    ['marks after the command', ['$ make docs', 'done', command, '..']],
    ['totals in the line of marks', ['.Ran 1 test in 0.001s', '', 'OK']],
    ['a killed run and a whole one', [command, '..Killed', command, '...', ...ran(3)]],
    ['printed totals and a whole run', ['.Ran 1 test in 0.001s', '', 'OK', `..${command}`, '...', ...ran(3)]],
  ])('%s are incomplete', async (_, rest) => {
    expect((await parseText(green + lines(...rest))).verdict).toBe('incomplete');
  });

  test('a run whose test kills a child passes', async () => {
    const next = lines(command, '.Terminated', '..', ...ran(3));
    expect(await outlineOf(green + next)).toEqual(['unittest pass', 'unittest pass']);
  });

  test.each([[['./data loaded', '...', 'done']], [['waiting for the server', '...']], [['$ ./wait-for-db', '...']]])(
    'the dots in %j are no tests',
    async (rest) => {
      expect(await outlineOf(green + lines(...rest))).toEqual(['unittest pass']);
    },
  );
});

test('a word that a class prints as it is torn down changes no outcome', async () => {
  const log = lines(
    ...['test_a (m.T) ... ok', 'ERROR', 'test_b (m.T) ... FAIL', 'closed the book', ''],
    ...[...failure('test_b'), ...ran(2, 'FAILED (failures=1)')],
  );
  expect(await resultsOf(log)).toEqual(['passed test_a', 'failed test_b']);
});

isTwoRunsWhenRestarted(
  'unittest/verbose-green.log',
  `${firstLines('unittest/verbose-green.log', 2)}Has a docstring. ... Killed\n`,
);
failsOnOneLine('unittest', 'FAILED (errors=2)');
claimsNothingAfterItsEnd('unittest/verbose-green.log', 'unittest/green.log', 'unittest/inner-runner.log');
