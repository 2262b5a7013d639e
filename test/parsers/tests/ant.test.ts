import { expect, test } from 'vitest';
import { log, outcomes, runsOf } from '../../support/runner-logs.js';

const build = (...lines) =>
  ['Buildfile: /dock/build.xml', '', 'test:', ...lines, '', 'BUILD SUCCESSFUL', ''].join('\n');
const junit = (...lines) => lines.map((line) => `    [junit] ${line}`);
const TWO = 'Tests run: 2, Failures: 0, Errors: 0, Skipped: 0, Time elapsed: 0.1 sec';

test('neighbouring classes with the same totals are both counted', async () => {
  const [run] = await runsOf(build(...junit('Running a.A', TWO, TWO, 'Running a.B', TWO, TWO)));
  expect(run.counts.passed).toBe(4);
});

test('classes that run in threads are each counted', async () => {
  const threads = ['Running a.A in thread 1', 'Running a.B in thread 2'];
  const [run] = await runsOf(
    build(...junit(...threads, `${TWO}, Thread: 2, Class: a.B`, `${TWO}, Thread: 1, Class: a.A`)),
  );
  expect(run.counts.passed).toBe(4);
});

test('totals in the output that the summary repeats are not counted', async () => {
  const [run] = await runsOf(build(...junit('Running a.A', TWO, 'Output:', TWO.replace('2', '40'))));
  expect(run.counts.passed).toBe(2);
});

test('a quiet build is known by the place under its failure', async () => {
  const [run] = await runsOf('\nBUILD FAILED\nC:\\dock\\build.xml:7: no tide\n');
  expect(run.diagnostics).toMatchObject([{ message: 'no tide', location: { file: 'C:\\dock\\build.xml', line: 7 } }]);
});

test("an inner Ant's success does not end the outer build", async () => {
  expect(await outcomes('Buildfile: /port/build.xml\n\nall:\n', log('ant', 'green'))).toEqual(['ant incomplete']);
});

test('a runner that a task starts is a run of its own', async () => {
  const inner = log('junit-console', 'mixed').split('\n');
  const text = build(...inner.map((line) => `     [java] ${line}`));
  expect((await outcomes(text)).sort()).toEqual(['ant pass', 'junit-console fail']);
});

test('a list of targets is no build', async () => {
  const help = 'Buildfile: /dock/build.xml\n\nMain targets:\n\n test  Runs the tests\n';
  expect(await outcomes(log('lit', 'green'), help)).toEqual(['lit pass']);
});
