import { describe, expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { isTwoRunsWhenRestarted } from '../../support/behaviours.js';
import { fixture } from '../../support/fixtures.js';

const SUCCESS = 'BUILD SUCCESSFUL in 2s';
const FAILED = 'BUILD FAILED in 2s';
const read = (...lines) => parseText(`${lines.flat().join('\n')}\n`);
const brief = ({ runs }) => runs.map(({ format, verdict }) => `${format} ${verdict}`);

describe('a runner within a task', () => {
  test('is read, whatever the task is called', async () => {
    const report = await read('> Task :web:test', '1..2', 'ok 1', 'not ok 2', SUCCESS);
    expect(report.runs).toMatchObject([
      { format: 'gradle', kind: 'build', notes: [] },
      { format: 'tap', counts: { passed: 1, failed: 1 } },
    ]);
  });

  test("is one run, though other tasks' output comes between its lines", async () => {
    const [web, api] = ['> Task :web:npmTest', '> Task :api:npmTest'];
    const report = await read(web, '1..2', 'ok 1', api, '1..1', 'not ok 1', web, 'ok 2', SUCCESS);
    expect(brief(report)).toEqual(['gradle pass', 'tap pass', 'tap fail']);
  });

  test.each([
    ['by its classes', ['> Task :core:testClasses', '> Task :core:test']],
    ['by its events', ['> Task :core:smoke', 'ShelfTest > holds STANDARD_OUT']],
  ])('is not started by Java tests, known %s', async (_, start) => {
    const report = await read(start, 'not ok 1 - fake', '    --- FAIL: TestFake (0.00s)', SUCCESS);
    expect(brief(report)).toEqual(['gradle pass']);
  });
});

describe('a reason', () => {
  const reason = ['FAILURE: Build failed with an exception.', '', '* What went wrong:', 'No such key.', '', '* Try:'];

  test('is placed by "Where", which the next one does not inherit', async () => {
    const where = ['* Where:', "Settings file '/src/settings.gradle.kts' line: 3", ''];
    const { runs } = await read(reason[0], where, reason.slice(2), '* What went wrong:', 'Other.', FAILED);
    expect(runs[0].diagnostics.map(({ location }) => location)).toEqual([
      { file: '/src/settings.gradle.kts', line: 3 },
      undefined,
    ]);
  });

  test.each([0, 2, 3])('is kept when the result comes before its line %d', async (at) => {
    const { runs } = await read(
      '> Task :sign FAILED',
      reason.toSpliced(at, 0, FAILED, '1 actionable task: 1 executed'),
    );
    expect(runs).toMatchObject([{ complete: true, diagnostics: [{ message: 'No such key.' }] }]);
  });

  test('of the next build is not taken for a late one', async () => {
    const other = reason.map((line) => line.replace('No such key', 'No such file'));
    expect(brief(await read(reason, FAILED, other, FAILED))).toEqual(['gradle fail', 'gradle fail']);
  });
});

test.each([
  ['ShelfTest > holds SLF4J: no providers', 'holds'],
  ['ShelfTest > holdsTwo() connecting to the depot', 'holdsTwo()'],
  ['ShelfTest > holds two boxes [main] INFO started', 'holds two boxes'],
  ['ShelfTest > holds', 'holds'],
])('a result on a later line belongs to %j', async (line, name) => {
  const { runs } = await read('> Task :test', line, 'more output', '    FAILED', 'PASSED', 'PASSED', SUCCESS);
  expect(runs[0].cases).toMatchObject([{ suite: 'ShelfTest', name, status: 'passed' }]);
});

test('tests that ran without a count are noted, and a build without any is of kind build', async () => {
  const silent = await read('> Task :a:test', '> Task :b:test NO-SOURCE', SUCCESS);
  expect(silent.runs).toMatchObject([{ kind: 'test', notes: [expect.stringContaining('the tests of :a:test;')] }]);
  const idle = await read('> Task :compileTestJava', '> Task :test UP-TO-DATE', '> Task :checkstyleTest', SUCCESS);
  expect(idle.runs).toMatchObject([{ kind: 'build', notes: [] }]);
});

isTwoRunsWhenRestarted('gradle/green.log', `${fixture('gradle/killed.log').text}\n`);
