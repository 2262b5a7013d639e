import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, trpi } from '../../support/cli.js';
import { chatter, exit, GREEN, log, step } from '../../support/jobs.js';

const word = (at) => `thing${String.fromCharCode(97 + (at % 26), 97 + Math.floor(at / 26))}`;
const MANY = log(
  Array.from({ length: 100 }, (_, at) => [`error: ${word(at)} is broken ${'very '.repeat(200)}`, chatter(6)]),
  exit(1),
);
const FAILED = log(step('./ship', 'packing', 'curl: (6) Could not resolve host: files.example'), exit(6));

test('the text has a heading, and the lines with their numbers', () => {
  expect(trpi(['why'], { input: FAILED })).toMatchObject({
    status: 0,
    stdout: 'network (step “./ship”)\n  5 | packing\n  6 | curl: (6) Could not resolve host: files.example\n',
  });
});

test('a small budget goes to the quoted lines', () => {
  expect(trpi(['why', '--lines', '1'], { input: FAILED }).stdout).toBe(
    'network 6 | curl: (6) Could not resolve host: files.example\n',
  );
});

test.each([1, 3, 10, 16, 40])('--lines %i bounds the lines and the characters', (lines) => {
  for (const kind of ['text', 'markdown']) {
    const { stdout } = trpi(['why', '--lines', String(lines), '--to', kind], { input: MANY });
    const rows = stdout.trimEnd().split('\n');
    expect(rows.length).toBeLessThanOrEqual(lines);
    expect(rows.length).toBeGreaterThanOrEqual(lines - 1);
    expect(stdout.length).toBeLessThanOrEqual(lines * 150);
    for (const row of rows.filter((one) => one.includes('| error')))
      expect(row.split('| ')[1].length).toBeGreaterThan(80);
  }
});

test('it says so when a log passed, and when it can only guess', () => {
  expect(trpi(['why'], { input: log(GREEN) })).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Passed/) });
  for (const input of ['', 'Dear reader,\nnothing works.\n']) {
    expect(trpi(['why'], { input })).toMatchObject({ status: 0, stdout: expect.stringContaining('best guess') });
  }
});

test('one cause in many logs is one entry, and --output takes its kind from the name', () => {
  const cwd = folderWith({
    'logs/a.log': FAILED,
    'logs/b.log': FAILED,
    'logs/c.log': log(GREEN),
    'logs/notes.txt': 'error: none\n',
  });
  expect(trpi(['why', 'logs', '-o', 'why.json'], { cwd }).status).toBe(0);
  const { verdict, causes } = JSON.parse(readFileSync(join(cwd, 'why.json'), 'utf8'));
  expect([verdict, causes.map(({ count, source }) => [count, source])]).toEqual(['fail', [[2, 'logs/a.log']]]);
});

test('an input that cannot be read is an error, and no pass', () => {
  const cwd = folderWith({ 'a.log': log(GREEN) });
  const { status, stdout, stderr } = trpi(['why', 'a.log', 'b.log', '-t', 'json'], { cwd });
  expect([status, JSON.parse(stdout).verdict, stderr]).toEqual([
    2,
    'incomplete',
    expect.stringMatching(/^trpi: b.log: no such file.*\n$/),
  ]);
  expect(trpi(['why', '--lines', '0'], { input: FAILED }).status).toBe(2);
});

test('log text is no command to a CI system, in any output for people', () => {
  const input = log('1..1', 'not ok 1 - a ##[error]b', '# ::error::c', '# ##vso[task.complete]d');
  const cwd = folderWith({ 'old.log': log(GREEN), 'new.log': input });
  const commands = [
    ['why'],
    ['why', '-t', 'markdown'],
    ['-t', 'summary'],
    ['-t', 'markdown'],
    ['--follow'],
    ['diff', 'old.log', '-'],
    ['--baseline', 'old.log', '--check', '-o', 'r.xml'],
  ];
  for (const args of commands) {
    const { stdout, stderr } = trpi(args, { input, cwd });
    expect(stdout + stderr).toMatch(/error/);
    expect(stdout + stderr).not.toMatch(/^\s*::|##(?:vso)?\[/m);
  }
});
