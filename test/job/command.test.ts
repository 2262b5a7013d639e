import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, trpi } from '../support/cli.js';
import { diagnosticsOf } from '../support/jobs.js';

/** Runs a script under the name of a tool. */
function run(name, script, ...args) {
  const cwd = folderWith({ [name]: `#!/bin/sh\n${script}\n`, 'old.log': failures(130) });
  chmodSync(join(cwd, name), 0o755);
  const { status } = trpi(['run', '--check', '-o', 'r.json', '--', `./${name}`, ...args], { cwd });
  return { status, ...JSON.parse(readFileSync(join(cwd, 'r.json'), 'utf8')) };
}

const failures = (count) => `1..${count}\n${'not ok\n'.repeat(count)}`;

test.each([
  ['make', 'true'],
  ['make', 'echo Nothing to be done'],
  ['x86_64-linux-gnu-gcc-12', 'true'],
  ['tsc', 'true'],
  ['build.sh', 'echo gcc -O2 -c a.c'],
  ['build.sh', 'echo "[1/2] Building C object a.o"'],
])('a clean build by %s (%s) passes, with a note', (name, script) => {
  expect(run(name, script)).toMatchObject({
    status: 0,
    verdict: 'pass',
    runs: [{ notes: [expect.stringContaining('no tests')] }],
  });
});

test('so does one that a shell is given as a plain command', () => {
  expect([run('sh', 'true', '-c', 'make -j4').verdict, run('sh', 'true', '-c', 'make; ./ship').verdict]).toEqual([
    'pass',
    'incomplete',
  ]);
});

test('an unknown command, or tests that were not recognised, are still incomplete', () => {
  expect(run('ship.sh', 'echo done')).toMatchObject({ status: 1, verdict: 'incomplete' });
  expect(run('cargo', 'echo done', 'test')).toMatchObject({ status: 1, verdict: 'incomplete' });
});

test("make's check runs tests, and cargo's only compiles", () => {
  expect(run('make', 'echo done', '-j4', 'check')).toMatchObject({ status: 1, verdict: 'incomplete' });
  expect(run('cmake', 'echo done', '--build', '.', '--target', 'check').verdict).toBe('incomplete');
  expect(run('cargo', 'true', 'check')).toMatchObject({ status: 0, verdict: 'pass' });
});

test('a failed command carries its cause', () => {
  expect(diagnosticsOf(run('ship.sh', 'echo "cp: a: No space left on device"; exit 1'))).toMatchObject([
    { code: 'disk-full', message: 'cp: a: No space left on device (ship.sh exited with code 1)' },
  ]);
});

test("last words give way to the command's own exit code", () => {
  const script = 'printf "1..1\\nok 1\\nSegmentation fault\\n"';
  expect(run('t.sh', script)).toMatchObject({ status: 0, counts: { warnings: 1 } });
  expect(run('t.sh', `${script}; exit 139`).runs.map(({ format }) => format)).toEqual(['tap', 'command']);
});

test('an exit code above 128 that counts the failures is no signal', () => {
  expect(run('t.sh', 'cat old.log; exit 130').counts.errors).toBe(0);
  expect(run('t.sh', 'cat old.log; exit 137').counts.errors).toBe(1);
});
