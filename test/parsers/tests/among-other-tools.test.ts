import { describe, expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { fixture as stored } from '../../support/fixtures.js';
import { lines, outlineOf } from '../../support/outcomes.js';

const fixture = (path) => stored(`${path}.log`).text;

const GREEN = {
  pytest: 'pytest/green-coverage',
  'go-test': 'go-test/verbose-green-cover',
  unittest: 'unittest/verbose-green',
  'cargo-test': 'cargo-test/green.parts',
};

describe('a run that was killed and started again is two runs', () => {
  const firstLines = (path, count) => lines(...fixture(path).split('\n').slice(0, count));

  test.each([
    ['pytest', fixture('pytest/killed'), GREEN.pytest],
    ['go-test', firstLines(GREEN['go-test'], 4), GREEN['go-test']],
    ['go-test', firstLines('go-test/json-green', 7), 'go-test/json-green'],
    ['unittest', `${firstLines(GREEN.unittest, 2)}Has a docstring. ... Killed\n`, GREEN.unittest],
    ['cargo-test', fixture('cargo-test/killed'), GREEN['cargo-test']],
    ['cargo-test', firstLines('cargo-test/written-nextest-green', 2), 'cargo-test/written-nextest-green'],
  ])('%s, %#', async (format, killed, again) => {
    expect(await outlineOf(killed + fixture(again))).toEqual([`${format} incomplete`, `${format} pass`]);
  });
});

test.each([
  ['pytest', '1 failed, 2 passed in 0.10s'],
  ['pytest', 'FAILED tests/test_a.py::test_b - assert 0'],
  ['go-test', 'FAIL\texample.org/depot\t0.010s'],
  ['go-test', '    --- FAIL: TestA/b (0.00s)'],
  ['go-test', 'DONE 4 tests, 1 failure in 0.100s'],
  ['unittest', 'FAILED (errors=2)'],
  ['cargo-test', 'test result: FAILED. 1 passed; 1 failed; 0 ignored; 0 measured; 0 filtered out'],
  ['cargo-test', 'error: test failed, to rerun pass `--lib`'],
  ['cargo-test', '     Summary [   0.010s] 2 tests run: 1 passed, 1 failed, 0 skipped'],
  ['rustc', 'error: could not compile `tides` (lib) due to 1 previous error'],
])('%s fails on the one line %j, after a tool that passed', async (format, line) => {
  expect(await outlineOf(lines('1..1', 'ok 1', line))).toEqual(['tap pass', `${format} fail`]);
});

test('each runner gives way to the next when it has ended', async () => {
  const formats = [...Object.keys(GREEN), ...Object.keys(GREEN).reverse().slice(1)];
  const log = formats.map((format) => fixture(GREEN[format])).join('');
  expect(await outlineOf(log)).toEqual(formats.map((format) => `${format} pass`));
});

test.each([
  'error: pathspec did not match any file',
  'warning: refname is ambiguous',
  'ERROR: Could not find a version that satisfies the requirement tides',
  'FAIL: parse.test',
  'test_login (auth.flow)\nis the next step',
  'creating directory data ... ok',
  'cmd/main.go:4:2: exported function should have a comment (revive)',
  '# example.org/depot\n./main.go:4:6: can inline weigh',
  'warning: unused import\n --> app.py:1:8',
  '    Finished `release` profile [optimized] target(s) in 9.10s',
  '     Running benches/tides.rs (target/release/deps/tides-0123456789abcdef)\nlevel  time: [1.1 ns 1.2 ns 1.3 ns]',
])('%j starts no run of these tools', async (noise) => {
  const runs = await outlineOf(lines('1..1', 'ok 1', noise));
  expect(runs.filter((run) => /^(?:pytest|go-test|unittest|cargo-test|rustc) /.test(run))).toEqual([]);
});

test.each([
  ...Object.values(GREEN),
  ...['pytest/quiet-green', 'pytest/written-sugar', 'unittest/green', 'unittest/inner-runner', 'tap/bats-mixed'],
  ...['go-test/plain-green', 'go-test/json-green', 'go-test/binary', 'go-test/gotestsum-rerun', 'tap/node-mixed'],
  ...['cargo-test/written-nextest-green', 'cargo-test/nextest-stress', 'cargo-test/json.parts', 'prove/verbose'],
  ...['prove/written-harness-2', 'ltp/written-pan-mixed', 'ltp/written-table', 'ltp/written-kirk-mixed'],
])('%s claims nothing after its end', async (path) => {
  const after = lines('Traceback (most recent call last):', '  File "a.py", line 1', 'OSError', 'Segmentation fault');
  const own = async (log) => (await parseText(log)).runs.find(({ format }) => path.startsWith(format));
  expect((await own(fixture(path) + after)).lines).toEqual((await own(fixture(path))).lines);
});
