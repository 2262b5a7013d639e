import { describe, expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { claimsNothingAfterItsEnd, failsOnOneLine, isTwoRunsWhenRestarted } from '../../support/behaviours.js';
import { firstLines, fixture } from '../../support/fixtures.js';
import { lines, outlineOf, resultsOf } from '../../support/outcomes.js';

test("cargo's lines on stderr may come after the binary's on stdout", async () => {
  const log = lines(
    'running 1 test',
    '    Finished `test` profile [unoptimized] target(s) in 0.10s',
    'test still ... ok',
    'test result: ok. 1 passed; 0 failed; 0 ignored; 0 measured; 0 filtered out',
    '     Running unittests src/lib.rs (target/debug/deps/calm-0123456789abcdef)',
  );
  expect(await outlineOf(log)).toEqual(['cargo-test pass']);
});

describe('a Rust build', () => {
  test('that is clean passes when the format is asked for', async () => {
    const log = lines('   Compiling tides v0.1.0', '    Finished `dev` profile [unoptimized] target(s) in 0.12s');
    expect(await outlineOf(log, { format: 'rustc' })).toEqual(['rustc pass']);
  });

  test('gives its diagnostics to cargo-test when that is asked for', async () => {
    const report = await parseText(fixture('mixed/cargo-warning-then-tests.log').text, { format: 'cargo-test' });
    expect(report.runs).toMatchObject([{ counts: { failed: 1, warnings: 1 } }]);
  });

  test('is a failed test run too if it was building tests, but not if it was only checking them', async () => {
    const log = fixture('mixed/cargo-tests-do-not-link.log').text;
    expect(await outlineOf(log)).toEqual(['rustc fail', 'cargo-test fail']);
    expect(await outlineOf(log.replace('   Compiling', '    Checking'))).toEqual(['rustc fail']);
  });
});

describe("libtest's events", () => {
  const begun = [
    '{ "type": "suite", "event": "started", "test_count": 1 }',
    '{ "type": "test", "event": "started", "name": "a" }',
  ];
  const totals = '{ "type": "suite", "event": "ok", "passed": 1, "failed": 0, "ignored": 0, "measured": 0 }';

  test('name the test in which the binary died', async () => {
    expect(await resultsOf(lines(...begun, 'error: test failed, to rerun pass `--lib`'))).toEqual(['broken a']);
  });

  test('are told from what a test prints', async () => {
    const printed = '{ "type": "test", "name": "b", "event": "failed" }';
    const log = lines(...begun, printed, '50%{ "type": "test", "name": "a", "event": "ok" }', totals);
    expect([await outlineOf(log), await resultsOf(log)]).toEqual([['cargo-test pass'], ['passed a']]);
  });

  test('give the figures of a benchmark', async () => {
    const log = lines(...begun, '{ "type": "bench", "name": "a", "median": 12.5, "deviation": 3 }', totals);
    expect((await parseText(log)).runs[0].tables[0].rows).toEqual([['a', 12.5, 3]]);
  });

  test('of a binary that was killed are not completed by the next', async () => {
    expect(await outlineOf(lines(...begun, ...begun, totals))).toEqual(['cargo-test incomplete', 'cargo-test pass']);
  });
});

test.each([
  ['2/2 stress run iterations: 1 passed, 1 failed', 'fail'],
  ['1/2 stress run iterations: 1 passed', 'incomplete'],
  ['1 stress run iteration: 1 passed', 'pass'],
])("nextest's %s is a %s", async (summary, verdict) => {
  expect(await outlineOf(lines(`     Summary [   0.100s] ${summary}`))).toEqual([`cargo-test ${verdict}`]);
});

isTwoRunsWhenRestarted('cargo-test/green.parts.log', fixture('cargo-test/killed.log').text);
isTwoRunsWhenRestarted('cargo-test/written-nextest-green.log', firstLines('cargo-test/written-nextest-green.log', 2));
failsOnOneLine('cargo-test', 'test result: FAILED. 1 passed; 1 failed; 0 ignored; 0 measured; 0 filtered out');
failsOnOneLine('cargo-test', 'error: test failed, to rerun pass `--lib`');
failsOnOneLine('cargo-test', '     Summary [   0.010s] 2 tests run: 1 passed, 1 failed, 0 skipped');
claimsNothingAfterItsEnd(
  'cargo-test/green.parts.log',
  'cargo-test/written-nextest-green.log',
  'cargo-test/nextest-stress.log',
  'cargo-test/json.parts.log',
);
