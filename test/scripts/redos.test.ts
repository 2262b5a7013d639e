import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/cli.js';
import { ROOT } from '../support/fixtures.js';

/** The script reads the project in the current folder. */
const projectWith = (files) =>
  folderWith({
    'package.json': '{ "type": "module" }',
    'src/a.ts': 'export const COUNT: RegExp = /^\\d{1,9} passed$/;',
    'parsers/a.ts': '',
    'fixtures/a.log': '',
    'scripts/linear-patterns.txt': '',
    'dist/index.js': 'export function parseFile() {}',
    ...files,
  });

const redos = (cwd, ...flags) =>
  spawnSync(process.execPath, [join(ROOT, 'scripts/redos.js'), ...flags], { cwd, encoding: 'utf8' });

test('a pattern is analysed until it is listed, and again when it changes', () => {
  const project = projectWith({});
  expect(redos(project)).toMatchObject({ status: 0, stdout: expect.stringContaining(' 1 analysed') });
  expect(redos(project, '--update').stdout).toContain(' 1 analysed');
  expect(redos(project)).toMatchObject({ status: 0, stdout: expect.stringContaining(' 0 analysed') });
  writeFileSync(join(project, 'src/a.ts'), 'export const COUNT = /\\d+ passed$/;');
  expect(redos(project)).toMatchObject({ status: 1, stdout: expect.stringContaining('polynomial') });
});

test.each([
  ['a literal', { 'parsers/a.ts': 'export const WORDS = /^(?:a+)+$/;' }],
  ['one with bounded repeats', { 'parsers/a.ts': 'export const WORDS = /^(?:a{1,50}){1,50}$/;' }],
  ['one put together for a log', { 'dist/index.js': "export const parseFile = () => new RegExp('^(?:a+)' + '+$');" }],
])('a slow pattern fails and is never listed: %s', (_, files) => {
  const project = projectWith(files);
  expect(redos(project, '--update')).toMatchObject({ status: 1, stdout: expect.stringContaining('1 not shown') });
  expect(readFileSync(join(project, 'scripts/linear-patterns.txt'), 'utf8')).toMatch(/^[\da-f]{12}\n$/);
});
