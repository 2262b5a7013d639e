import { describe, expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { claimsNothingAfterItsEnd, failsOnOneLine, isTwoRunsWhenRestarted } from '../../support/behaviours.js';
import { firstLines, fixture } from '../../support/fixtures.js';
import { casesOf, lines, messagesOf, outlineOf, resultsOf } from '../../support/outcomes.js';

describe('go test', () => {
  test('a helper process that begins a test and exits leaves the package whole', async () => {
    const log = lines('=== RUN   TestA', '=== RUN   TestHelper', '--- PASS: TestA (0.00s)', 'PASS', 'ok  \tp\t0.2s');
    expect(await parseText(log)).toMatchObject({ verdict: 'pass', counts: { executed: 1 } });
  });

  test('events read the same whether or not they have the usual shape', async () => {
    const usual = fixture('go-test/json-mixed.log').text;
    const withoutTime = usual.replaceAll(/"Time":"[^"]*",/g, '');
    expect((await parseText(withoutTime)).runs).toEqual((await parseText(usual)).runs);
  });

  test("a package's FAIL that a test prints is only output", async () => {
    const log = lines(
      '=== RUN   TestA',
      'FAIL',
      'FAIL\tother\t0.100s',
      '--- PASS: TestA (0.00s)',
      'PASS',
      'ok  \tp\t0.2s',
    );
    expect(await parseText(log)).toMatchObject({ verdict: 'pass', runs: [{ cases: [{ name: 'TestA', suite: 'p' }] }] });
  });

  test('a package that passes does not hide the one that was killed before it', async () => {
    expect(
      (await parseText(fixture('go-test/killed.log').text + fixture('go-test/verbose-green-cover.log').text)).verdict,
    ).toBe('incomplete');
  });
});

const event = (Action, Test?, Output?) => JSON.stringify({ Time: 't', Action, Package: 'p', Test, Output });
const printed = (name, ...all) => all.map((line) => event('output', name, `${line}\n`));
const STACK = ['', 'goroutine 9 [running]:'];

describe('a binary that dies', () => {
  test.each(['panic: test timed out after 1s', 'panic: closed channel'])('%s is kept after a pass', async (panic) => {
    const output = printed('TestA', '--- PASS: TestA (0.00s)', panic, ...STACK);
    const log = lines(event('run', 'TestA'), ...output, event('pass', 'TestA'), event('fail'));
    expect([await messagesOf(log), await resultsOf(log)]).toEqual([[panic], ['passed TestA']]);
  });

  test.each([[['panic: boom', ...STACK]], [['panic: boom']], [['FAIL\tp\t0.1s']]])(
    '%j belies a pass event',
    async (output) => {
      const log = lines(event('run', 'TestA'), ...printed('TestA', ...output), event('pass', 'TestA'));
      expect([await outlineOf(log), await resultsOf(log)]).toEqual([['go-test fail'], ['broken TestA']]);
    },
  );

  test.each([[['    --- PASS: TestA/b (0.00s)', 'FAIL\tp\t1.0s']], [[]]])(
    'a time-out needs no stack, %#',
    async (rest) => {
      const timeout = 'panic: test timed out after 1s';
      expect(await messagesOf(lines('=== RUN   TestA', '=== RUN   TestA/b', timeout, ...rest))).toEqual([timeout]);
    },
  );

  test('is told from a test that prints a panic and passes', async () => {
    const output = printed('TestA', 'panic: boom', ...STACK, '--- PASS: TestA (0.00s)');
    const log = lines(event('run', 'TestA'), ...output, event('pass', 'TestA'), event('pass'));
    expect(await outlineOf(log)).toEqual(['go-test pass']);
  });

  test('says so when go test has killed it', async () => {
    const killed = '*** Test killed with quit: ran too long (11m0s).';
    const log = lines('=== RUN   TestA', '--- PASS: TestA (0.00s)', killed, 'FAIL\tp\t660.0s');
    expect(await messagesOf(log)).toEqual([killed.slice(4)]);
  });
});

test('a failure that follows output without a newline is found after another package too', async () => {
  const log = lines('ok  \ta\t0.1s', 'wait--- FAIL: TestB (0.00s)', 'FAIL', 'FAIL\tb\t0.1s');
  expect(await casesOf(log)).toMatchObject([{ name: 'TestB', suite: 'b', status: 'failed' }]);
});

test('a build error that is repeated is one error', async () => {
  const error = ['a/a.go:3:1: too few arguments', '\thave ()'];
  const log = lines('# a', ...error, '# a [a.test]', ...error, '=== Errors', ...error, 'DONE 0 tests, 1 error in 0.1s');
  expect(await messagesOf(log)).toEqual(['too few arguments']);
});

describe('retries', () => {
  test('are counted from the recap when the totals of the first attempt are lost', async () => {
    const { text } = fixture('go-test/gotestsum-rerun.log');
    const [whole, tail] = await Promise.all(
      [text, text.slice(text.indexOf('=== Skipped'))].map((one) => parseText(one)),
    );
    expect([tail.verdict, tail.counts]).toEqual(['pass', whole.counts]);
  });

  test('that run no test mend nothing', async () => {
    const log = lines('DONE 2 tests, 1 failure in 0.1s', 'DONE 2 runs, 2 tests, 1 failure, 1 error in 0.2s');
    expect(await parseText(log)).toMatchObject({ verdict: 'fail', counts: { passed: 1, failed: 1 } });
  });

  test('are not seen in a second run of the whole package', async () => {
    const result = (name, action) => [event('run', name), event(action, name)];
    const run = (action) => [...result('TestA', action), ...result('TestB', 'pass'), event(action)];
    const report = await parseText(lines(...run('fail'), ...run('pass')));
    expect(report).toMatchObject({ verdict: 'fail', counts: { passed: 3, failed: 1 } });
  });
});

isTwoRunsWhenRestarted('go-test/verbose-green-cover.log', firstLines('go-test/verbose-green-cover.log', 4));
isTwoRunsWhenRestarted('go-test/json-green.log', firstLines('go-test/json-green.log', 7));
failsOnOneLine('go-test', 'FAIL\texample.org/depot\t0.010s');
failsOnOneLine('go-test', '    --- FAIL: TestA/b (0.00s)');
failsOnOneLine('go-test', 'DONE 4 tests, 1 failure in 0.100s');
claimsNothingAfterItsEnd(
  'go-test/verbose-green-cover.log',
  'go-test/plain-green.log',
  'go-test/json-green.log',
  'go-test/binary.log',
  'go-test/gotestsum-rerun.log',
);
