import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, folderWith, lacks, scratch, start, trpi, until } from '../../support/cli.js';

const reportIn = (cwd) => JSON.parse(readFileSync(join(cwd, 'r.json'), 'utf8'));
const node = (code) => ['--', process.execPath, '-e', code];
const GREEN = 'console.log("1..1\\nok 1 - fine");';

function run(command, flags = []) {
  const cwd = scratch();
  const result = trpi(['run', '-o', 'r.json', ...flags, ...command], { cwd });
  return { ...result, report: reportIn(cwd) };
}

test("shows both streams on their own, with the summary after the command's stderr", () => {
  const { status, stdout, stderr, report } = run(node(`${GREEN} console.error('a.c:1:2: warning: idle')`));
  expect([status, stdout, report.verdict]).toEqual([0, '1..1\nok 1 - fine\n', 'pass']);
  expect(stderr).toMatch(/^a\.c:1:2: warning: idle\n.*PASS/s);
});

test('one stream cannot cut into a line of the other', () => {
  const steps = ['stdout.write("1..1\\nnot ")', 'stderr.write("noise\\n")', 'stdout.write("ok 1 - broken")'];
  const { report } = run(node(steps.map((step, at) => `setTimeout(() => process.${step}, ${at * 50});`).join('')));
  expect(report.counts.failed).toBe(1);
});

test('uses no shell', () => {
  expect(run(['--', 'echo', '$HOME; *']).stdout).toBe('$HOME; *\n');
});

test('a non-zero exit is kept, and is never a pass', () => {
  const { status, report } = run(node(`${GREEN} process.exitCode = 3`));
  expect([status, report.verdict, report.counts.passed]).toEqual([3, 'fail', 1]);
  expect(report.runs[1].diagnostics[0].message).toMatch(/exited with code 3$/);
});

test('a failed test explains the exit', () => {
  const { status, report } = run(node('console.log("1..1\\nnot ok 1"); process.exitCode = 1'));
  expect([status, report.runs.length]).toEqual([1, 1]);
});

test('a failed test does not explain a signal', () => {
  const { status, report } = run(['--', 'sh', '-c', 'printf "1..1\\nnot ok 1\\n"; kill -9 $$']);
  expect([status, report.runs.map(({ format }) => format)]).toEqual([137, ['tap', 'command']]);
});

test('unrecognised output is incomplete, which only --check turns into an exit code', () => {
  expect(run(['--', 'echo', 'hello'])).toMatchObject({ status: 0, report: { verdict: 'incomplete' } });
  expect(run(['--', 'echo', 'hello'], ['--check']).status).toBe(1);
});

test('a command that does not exist gives 127 and a report', () => {
  expect(run(['--', 'no-such-program'])).toMatchObject({ status: 127, report: { verdict: 'fail' } });
});

test('a report cannot share stdout with the command', () => {
  expect(trpi(['run', '-t', 'json', '--', 'echo', 'ran'])).toMatchObject({ status: 2, stdout: '' });
});

test('does not wait for a process that the command left behind', () => {
  const left = 'const left = require("child_process").spawn("sleep", ["600"], { stdio: "inherit" }); left.unref();';
  const { status, stderr } = run(node(`${GREEN} ${left} console.error(left.pid)`));
  process.kill(Number.parseInt(stderr, 10));
  expect(status).toBe(0);
});

test.each([
  ['dies of it', '', 143, 'fail'],
  ['exits with 0', 'process.on("SIGTERM", () => process.exit(0));', 0, 'incomplete'],
])('forwards a signal, and reports on a command that %s', async (_, handler, status, verdict) => {
  const cwd = scratch();
  const running = start(['run', '-o', 'r.json', ...node(`${handler} ${GREEN} setInterval(() => {}, 1000)`)], { cwd });
  await until(() => expect(running.stdout).toContain('ok 1'));
  running.child.kill('SIGTERM');
  expect(await running.ended).toBe(status);
  expect(reportIn(cwd)).toMatchObject({ verdict, counts: { passed: 1 } });
});

test('a command can open /dev/stdout and /dev/stderr', () => {
  const { status, stderr, report } = run(['--', 'sh', '-ec', 'echo 1..1; echo x >/dev/stderr; echo ok 1 >/dev/stdout']);
  expect([status, stderr.slice(0, 2), report.verdict]).toEqual([0, 'x\n', 'pass']);
});

test('runs a command where there is no folder for temporary files', () => {
  expect(trpi(['run', '--check', ...node(GREEN)], { env: { TMPDIR: '/no/such/folder' } }).status).toBe(0);
});

test('a path through a file gives 126 and a report', () => {
  expect(run(['--', `${BIN}/x`])).toMatchObject({ status: 126, report: { verdict: 'fail' } });
});

test.runIf(process.platform === 'linux')('a death by a real-time signal is no pass', () => {
  const { status, report } = run(['--', 'sh', '-c', 'printf "1..1\\nok 1\\n"; kill -40 $$']);
  expect([status, report.runs[1].diagnostics[0].message]).toEqual([168, 'sh was killed by signal 40']);
});

test.each([
  ['the whole group', (pid) => -pid],
  ['trpi alone', (pid) => pid],
])('a signal for %s reaches the command once', async (_, target) => {
  const count = 'let n = 0; process.on("SIGINT", () => console.log("heard", ++n));';
  const report = 'process.on("SIGTERM", () => setImmediate(() => { console.log("in all", n); process.exit(); }));';
  const running = start(['run', ...node(`${count} ${report} ${GREEN} setInterval(() => {}, 1000)`)], {
    detached: true,
  });
  await until(() => expect(running.stdout).toContain('ok 1'));
  process.kill(target(running.child.pid), 'SIGINT');
  await until(() => expect(running.stdout).toContain('heard 1'));
  running.child.kill('SIGTERM');
  await running.ended;
  expect(running.stdout).toContain('in all 1');
});

test('the command waits for a slow reader, and nothing is lost', async () => {
  const cwd = scratch();
  const size = 10_000_000;
  const running = start(['run', '--', 'sh', '-c', `yes chatter | head -c ${size}; touch done`], { cwd });
  let whenDone = size;
  running.child.stdout.on('data', () => {
    if (existsSync(join(cwd, 'done'))) whenDone = Math.min(whenDone, running.stdout.length);
    running.child.stdout.pause();
    setTimeout(() => running.child.stdout.resume(), 5);
  });
  await running.ended;
  expect(running.stdout.length).toBe(size);
  expect(whenDone).toBeGreaterThan(size * 0.8);
}, 60_000);

test('goes on when nobody reads its output any more', async () => {
  const cwd = scratch();
  const running = start(['run', '-o', 'r.json', '--', 'sh', '-c', 'seq 500000; echo 1..1; echo ok 1'], { cwd });
  running.child.stdout.once('data', () => running.child.stdout.destroy());
  await running.ended;
  expect(reportIn(cwd).verdict).toBe('pass');
});

test.runIf(process.platform === 'linux')("hands on the descriptors that it was given, and none of Node's", () => {
  const cwd = scratch();
  const script = `"$0" "$1" run -- sh -c 'echo kept >&7; ls /proc/$$/fd' 7>seven`;
  const { stdout } = spawnSync('sh', ['-c', script, process.execPath, BIN], { cwd, encoding: 'utf8' });
  expect(stdout.match(/^\d$/gm)).toEqual(['0', '1', '2', '7']);
  expect(readFileSync(join(cwd, 'seven'), 'utf8')).toBe('kept\n');
});

test.skipIf(process.platform !== 'linux' || lacks('make'))('a make under it keeps the job server', () => {
  const Makefile = `all:\n\t+@"${process.execPath}" "${BIN}" run -- make inner\ninner:\n\t@echo $(MAKEFLAGS)\n`;
  const { stdout, stderr } = spawnSync('make', ['-j2'], { cwd: folderWith({ Makefile }), encoding: 'utf8' });
  expect(stdout).toContain('--jobserver');
  expect(stderr).not.toContain('jobserver unavailable');
});
