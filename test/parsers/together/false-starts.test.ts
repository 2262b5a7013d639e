/** Lines that look like a tool at work, and are none. */
import { expect, test } from 'vitest';
import { logsOf } from '../../support/fixtures.js';
import { countedRunsOf, lines, outlineOf } from '../../support/outcomes.js';

test.each([
  'Apache Maven 3.9.6 (bc0240f3)',
  'Welcome to Gradle 8.7!',
  'MSBuild version 17.9.8+b34f75857 for .NET',
  '  Determining projects to restore...',
  'Test project /home/ci/kiln\n  Test #1: heat\n\nTotal Tests: 1',
  'PASS: network\nPASS: disk',
  'checking the mirror\nFAIL: mirror',
  'Total tests: 12',
  '3 tests passed',
])('%j starts no run of a build tool', async (noise) => {
  expect(await countedRunsOf(`${noise}\n${logsOf('gtest/green.log')}`)).toEqual(
    await countedRunsOf(logsOf('gtest/green.log')),
  );
});

test.each([
  ['settings echoed by sysctl -w', 'vm.max_map_count = 262144\nfs.file-max = 100000\nnet.core.somaxconn = 1024\n'],
  ['names of files and options', 'user.name: ci\nnet.c: done\ndebug.level = 3\n'],
  ['one line shaped like a profile', '    12 epochs    0.1250\n'],
  ['another server', 'Accepted connection from 192.0.2.7, port 41200\n'],
  ['a warning after sysbench has cleaned up', 'sysbench 1.0.20 (using system LuaJIT 2.1)\nWARNING: pip is old\n'],
  ['a CSV of numbers', '1772442901,3,0,0.25,7\n1772442902,3,0,0.50,7\n'],
  ['a START with no transactions', '1772442901,START\n'],
  ['JSON with a list of connections', '{\n  "peers": {\n    "connected": [],\n    "count": 0\n  }\n}\n'],
])('%s start no run', async (_, noise) => {
  expect(await outlineOf(`${noise}1..1\nok 1\n`)).toEqual(['tap pass']);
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
])('%j starts no run of a Python, Go or Rust tool', async (noise) => {
  const runs = await outlineOf(lines('1..1', 'ok 1', noise));
  expect(runs.filter((run) => /^(?:pytest|go-test|unittest|cargo-test|rustc) /.test(run))).toEqual([]);
});
