import { describe, expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { claimsNothingAfterItsEnd } from '../../support/behaviours.js';
import { casesOf, lines, messagesOf, outlineOf, resultsOf } from '../../support/outcomes.js';

describe('a point', () => {
  test.each([
    ['not ok 1 - drops # remarks # todo items', 'failed drops # remarks # todo items'],
    ['not ok 1 - fixes #12 # SKIP', 'failed fixes #12 # SKIP'],
    ['not ok 1 - a \\# b # TODO', 'skipped a # b'],
    ['not ok 1 - a # TODO_soon why', 'skipped a'],
    ['not ok 1 - a \\\\# todo', 'skipped a \\'],
    ['not ok 1 - a \\\\\\# todo', 'failed a \\# todo'],
    ['not ok 1 - page.html#skip', 'failed page.html#skip'],
    ['ok 1 - a # b # skip', 'passed a # b # skip'],
    ['ok 1 Cart#total fixes #12 # skip', 'skipped Cart#total fixes #12'],
    ['ok 1 - waits in 250ms', 'passed waits in 250ms'],
    ['ok 1 - form # error states', 'passed form # error states'],
    ['ok 1 - form # TIMEOUT states', 'passed form # TIMEOUT states'],
    ['not ok 1 - form # xfail marks', 'failed form # xfail marks'],
    ['not ok 1 net # TIMEOUT 45 seconds', 'broken net'],
    ['not ok 1 net # timeout after 2s', 'broken net'],
  ])('%s is %s', async (point, result) => {
    expect(await resultsOf(lines('1..1', point))).toEqual([result]);
  });

  test('ends in its duration only as bats prints it', async () => {
    const log = lines('1..1', 'ok 1 waits in 25ms');
    expect(await casesOf(log)).toMatchObject([{ name: 'waits', durationMs: 25 }]);
    expect(await resultsOf(`TAP version 13\n${log}`)).toEqual(['passed waits in 25ms']);
  });
});

describe('points without numbers', () => {
  test.each([
    [['not ok one', 'ok two', '1..2'], 'fail', ['failed one', 'passed two']],
    [['ok one', '# remark', 'not ok two', '1..2'], 'fail', ['passed one', 'failed two']],
    [['ok, starting', 'ok one', 'printed', 'ok', '1..2'], 'pass', ['passed one', 'passed test 2']],
    [['ok one', 'ok 2 - two', '1..2'], 'pass', ['passed one', 'passed two']],
    [['ok', '1..1', 'ok 1 one'], 'pass', ['passed one']],
    [['ok then', '1..2', 'ok one', 'ok two'], 'pass', ['passed one', 'passed two']],
  ])('%j', async (log, verdict, results) => {
    expect(await outlineOf(lines(...log))).toEqual([`tap ${verdict}`]);
    expect(await resultsOf(lines(...log))).toEqual(results);
  });

  test('are TAP without a plan only when that is asked for', async () => {
    await expect(parseText(lines('ok one'))).rejects.toThrow('no known format');
    expect(await resultsOf(lines('ok one'), { format: 'tap' })).toEqual(['passed one']);
  });
});

test.each([
  [['message: "a\\nb \\"c\\" \\\\n \\u00e9"'], 'a\nb "c" \\n é'],
  [["message: 'it''s \\n' # remark"], "it's \\n"],
  [['"message": "a', '  b\\', '  c"'], 'a bc'],
  [['message: |2-', '  a', '    b'], 'a\n  b'],
  [['message: >-', '  a', '  b', '', '  c'], 'a b\nc'],
  [['message: | # remark', '  file: a', 'other: b'], 'file: a'],
  [["expected: '1'", 'actual: 1'], "expected '1', got 1"],
])('the YAML %j gives the message %j', async (yaml, message) => {
  const block = ['---', ...yaml, '...'].map((line) => `  ${line}`);
  expect(await casesOf(lines('1..1', 'not ok 1', ...block))).toMatchObject([{ message }]);
});

test('a key is found after a value that is too long to keep', async () => {
  const long = Array(9000).fill('    one line of a long diff');
  const log = lines('1..1', 'not ok 1', '  ---', '  error: |-', ...long, '  at:', '    file: a.js', '    line: 4');
  expect(await casesOf(log)).toMatchObject([{ location: { file: 'a.js', line: 4 } }]);
});

test.each([
  [['        Bail out! no disk', '    Bail out! no disk', 'Bail out! no disk']],
  [['    not ok 1 - writes', '    Bail out! no disk', 'Bail out!']],
  [['Bail out! no disk', 'Bail out! no disk']],
])('the bail-out %j is one error', async (rest) => {
  expect(await messagesOf(lines('# Subtest: store', ...rest))).toEqual(['Bail out! no disk']);
});

claimsNothingAfterItsEnd('tap/bats-mixed.log', 'tap/node-mixed.log');
