import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { parseFile, trend } from '../../../src/index.js';
import { BIN, folderWith, trpi } from '../../support/cli.js';
import { ROOT } from '../../support/fixtures.js';
import { levels } from '../../support/histories.js';

const tap = (...points) => `1..${points.length}\n${points.map((point) => `${point}\n`).join('')}`;
const [GREEN, RED] = ['ok', 'not ok'].map((word) => tap('ok 1 - reads', `${word} 2 - writes`));
const bench = (time) => `goos: linux\nBenchmarkPack-2\t100\t${time} ns/op\nPASS\nok  \texample.org/a\t1.000s\n`;

function run(logs, ...flags) {
  const files = Object.fromEntries(logs.map((log, build) => [`${build}.log`, log]));
  const cwd = folderWith(files);
  return { cwd, ...trpi(['trend', ...Object.keys(files), ...flags], { cwd }) };
}

test('a log, a report, a folder, an archive and stdin are one build each, named after their paths', () => {
  const stored = trpi(['--to', 'json'], { input: GREEN }).stdout;
  const cwd = folderWith({ a: GREEN, 'b.json': stored, 'c/1.log': RED, 'c/2.log': GREEN, 'd.gz': gzipSync(RED) });
  const { builds, broken } = JSON.parse(
    trpi(['trend', 'a', 'b.json', 'c', 'd.gz', '-', '-t', 'json'], { cwd, input: RED }).stdout,
  );
  expect(builds.map(({ name, counts }) => `${name} ${counts.executed}`).join()).toBe('a 2,b.json 2,c 4,d.gz 2,stdin 2');
  expect(broken).toEqual([{ name: 'writes', since: 2 }]);
});

test('the library gives what the command prints', async () => {
  const { cwd, stdout } = run([GREEN, RED], '--to', 'json');
  const names = ['0.log', '1.log'];
  const reports = await Promise.all(names.map((name) => parseFile(join(cwd, name))));
  expect(trend(reports, { names })).toStrictEqual(JSON.parse(stdout));
  expect(trend(reports).builds[1].name).toBe(join(cwd, '1.log'));
});

test('a build that cannot be read is incomplete, with a warning', () => {
  const { status, stdout, stderr } = run([GREEN, '', 'no log\n', GREEN], 'lost.log', '-t', 'json');
  const verdicts = JSON.parse(stdout).builds.map(({ verdict }) => verdict);
  expect([status, verdicts.join()]).toEqual([0, 'pass,incomplete,incomplete,pass,incomplete']);
  expect(stderr.match(/\w+\.log(?=: .*counts as incomplete)/g)).toEqual(['1.log', '2.log', 'lost.log']);
});

test.each([
  ['all is well', [RED, GREEN], [], 0, /^$/],
  ['a known flake fails', [GREEN, RED, GREEN, RED], [], 0, /known flaky, and failing now: writes/],
  ['a test is broken', [GREEN, RED], [], 1, /broken since build 1 \(1.log\): writes/],
  ['the last build cannot be read', [GREEN, ''], [], 1, /last build: it is incomplete/],
  ['a figure became worse', levels([4, 100], [3, 120]).map(bench), [], 1, /Pack-2.*ns\/op: 100 → 120 \(\+20%, worse\)/],
  ['its step is below the threshold', levels([4, 100], [3, 120]).map(bench), ['--threshold', '25%'], 0, /^$/],
])('--check, where %s', (_, logs, flags, code, said) => {
  expect(run(logs, '--check', ...flags)).toMatchObject({ status: code, stderr: expect.stringMatching(said) });
});

test("the output's extension gives its kind, and a broken test is no error without --check", () => {
  const { cwd, status } = run([GREEN, RED], '-o', 'out/trend.html');
  expect([status, readFileSync(join(cwd, 'out/trend.html'), 'utf8').slice(0, 15)]).toEqual([0, '<!doctype html>']);
});

test.each([
  [[GREEN], ['-o', '0.log'], 'is an input too'],
  [[GREEN], ['--threshold', 'much'], 'Give a percentage'],
  [[GREEN], ['-', '-'], 'stdin can be only one'],
  [[], [], 'missing required argument'],
  [[''], [], 'it is empty'],
])('bad usage, or nothing to read, exits 2: %j %j', (logs, flags, words) => {
  expect(run(logs, ...flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});

test.each(['text', 'markdown', 'json', 'html'])('--redact masks secrets in %s', (kind) => {
  const secret = 'hunter2hunter2';
  const log = tap(`not ok 1 - logs in with password=${secret}`);
  const shows = (...flags) => run([log], '-t', kind, ...flags).stdout.includes(secret);
  expect([shows(), shows('--redact')]).toEqual([true, false]);
});

test("the docs' recipe lets a known flake pass, and neither a new failure nor a command that dies", () => {
  const recipe = /^```bash\n(?<script>.*?)^```/ms.exec(readFileSync(join(ROOT, 'docs/trend.md'), 'utf8')).groups.script;
  const gate = (log, code) => {
    const cwd = folderWith({
      ...Object.fromEntries([GREEN, RED, GREEN, RED, GREEN].map((one, at) => [`history/1${at}.json`, one])),
      'bin/trpi': `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`,
      'bin/make': `#!/bin/sh\nprintf '${log}'\nexit ${code}\n`,
    });
    for (const program of ['trpi', 'make']) chmodSync(join(cwd, 'bin', program), 0o755);
    return spawnSync('sh', ['-ec', recipe], { cwd, env: { PATH: `${join(cwd, 'bin')}:${process.env.PATH}` } }).status;
  };
  const flake = `${RED}make: *** [Makefile:2: test] Error 1\n`;
  expect([gate(flake, 2), gate(tap('not ok 1 - reads', 'ok 2 - writes'), 2), gate(GREEN, 139)]).toEqual([0, 1, 1]);
});
