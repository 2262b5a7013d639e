import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { folderWith, start, trpi, until } from '../../support/cli.js';

test('ndjson gives each result as the file grows, and ends as the whole report', async () => {
  const cwd = folderWith({ 'a.log': '1..3\nok 1 - first\n' });
  const running = start(['a.log', '--follow', '-t', 'ndjson', '-o', '-', '-t', 'json=r.json', '--set', 'shard=2'], {
    cwd,
  });
  await until(() => expect(running.stdout).toContain('first'));
  appendFileSync(join(cwd, 'a.log'), 'not ok 2 - second\n');
  await until(() => expect(running.stdout).toContain('second'));
  appendFileSync(join(cwd, 'a.log'), '# too slow\nok 3 - third\n');
  running.child.kill('SIGINT');

  expect(await running.ended).toBe(0);
  const report = JSON.parse(readFileSync(join(cwd, 'r.json'), 'utf8'));
  expect(report).toMatchObject({ counts: { passed: 2, failed: 1 }, runs: [{ complete: true }] });
  expect(await parseText(running.stdout)).toEqual(report);
});

test('the live summary shows each result once, and stops when the file is deleted', async () => {
  const cwd = folderWith({ 'a.log': '1..3\nok 1 - first\nnot ok 2 - second\n' });
  const running = start(['a.log', '--follow', '--check'], { cwd, env: { ...process.env, NO_COLOR: '1' } });
  await until(() => expect(running.stdout).toContain('second'));
  rmSync(join(cwd, 'a.log'));
  expect(await running.ended).toBe(1);
  expect(running.stdout).toMatch(/^ {2}passed first\n {2}failed second \(log line 3\)\n\ntap .*3 tests were planned/s);
});

test('--idle stops at a file that no longer grows', () => {
  const cwd = folderWith({ 'a.log': '1..2\nok 1\n' });
  expect(trpi(['a.log', '--follow', '--idle', '0.2'], { cwd }).stdout).toContain('INCOMPLETE');
});

test('a run that no parser recorded is in the live ndjson too', async () => {
  const cwd = folderWith({});
  trpi(['run', '--follow', '-t', 'ndjson=r.ndjson', '-t', 'json=r.json', '--', 'echo', 'hello'], { cwd });
  const [ndjson, json] = ['r.ndjson', 'r.json'].map((name) => readFileSync(join(cwd, name), 'utf8'));
  expect(await parseText(ndjson)).toEqual(JSON.parse(json));
});
