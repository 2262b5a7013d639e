import { expect, test } from 'vitest';
import { log, outcomes, runsOf } from '../../support/runner-logs.js';

test("Go's other failures are not hidden behind a green suite", async () => {
  const suite = log('ginkgo', 'green').split('PASS\n')[0];
  const rest = '--- FAIL: TestPlug (0.00s)\nFAIL\nFAIL\toven\t0.1s\n';
  expect(await outcomes(suite, rest)).toEqual(['ginkgo pass', 'go-test fail']);
});

test("Go's other failures are counted beside a failed suite", async () => {
  const runs = await runsOf(log('ginkgo', 'go-test').replace(/^FAIL$/m, '--- FAIL: TestPlug (0.00s)\n$&'));
  expect(runs.map(({ counts }) => counts.failed)).toEqual([1, 1]);
});

test('the closing list names the failures where the head of the log is missing', async () => {
  const text = log('ginkgo', 'v2-mixed');
  const [run] = await runsOf(text.slice(text.indexOf('Summarizing')));
  expect(run.cases.map(({ name }) => name)).toEqual(['Oven with bread browns it', 'Oven with bread times it']);
});

test('a suite that does not compile fails the command', async () => {
  const text = log('ginkgo', 'succinct')
    .replace('\nGinkgo ran', 'Failed to compile hob:\n$&')
    .replace('Passed', 'Failed');
  expect(await runsOf(text)).toMatchObject([{ verdict: 'fail', diagnostics: [{ message: 'Failed to compile hob' }] }]);
});

test('a path may hold spaces', async () => {
  const [run] = await runsOf(log('ginkgo', 'go-test').replaceAll('/user/', '/a user/'));
  expect(run.cases.at(-1).location.file).toBe('/home/a user/project/oven/oven_test.go');
});

test('in early version 2, the message is what follows the captured output', async () => {
  const text = log('ginkgo', 'v2-mixed')
    .replace(
      / {2}Timeline >>[^<]*<< Timeline/,
      '  Begin Captured GinkgoWriter Output >>\n    hot\n  << End Captured GinkgoWriter Output',
    )
    .replace('[FAILED] Expected', 'Expected');
  const [run] = await runsOf(text);
  expect(run.cases[1].message).toBe('Expected <int>: 3 to equal <int>: 4');
});
