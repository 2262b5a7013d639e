import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FAMILIES } from '../../parsers/index.js';
import { STARTS } from '../../scripts/skeletons.js';
import { scratch } from '../support/cli.js';
import { ROOT } from '../support/fixtures.js';

const COPIED = [
  ...['bin', 'parsers', 'schema', 'scripts', 'src', 'fixtures/tap', 'docs/formats.md'],
  ...['test/support', 'test/stored', 'test/api.test.ts', 'test/cut.test.ts', 'test/fixtures.test.ts'],
  ...['.gitignore', 'biome.json', 'package.json', 'tsconfig.json', 'vitest.config.js'],
];

function checkout() {
  const cwd = scratch();
  for (const name of COPIED) cpSync(join(ROOT, name), join(cwd, name), { recursive: true });
  mkdirSync(join(cwd, 'node_modules'));
  for (const name of readdirSync(join(ROOT, 'node_modules')).filter((one) => !one.startsWith('.vite'))) {
    symlinkSync(join(ROOT, 'node_modules', name), join(cwd, 'node_modules', name));
  }
  const run = (program, ...args) => spawnSync(program, args, { cwd, encoding: 'utf8' });
  return { cwd, run, newFormat: (...args) => run('npm', 'run', '-s', 'new-format', '--', ...args) };
}

test('every list is a family to start a format in', () => {
  const lists = readdirSync(join(ROOT, 'parsers/lists')).map((name) => name.replace('.ts', ''));
  expect(Object.keys(FAMILIES).sort()).toEqual(lists.sort());
  expect(Object.keys(STARTS).sort()).toEqual(lists);
});

test('each sort of new format is detected, documented, and passes the checks', { timeout: 600_000 }, () => {
  const { cwd, run, newFormat } = checkout();
  for (const args of [['made-runner'], ['made-2-build', 'builds'], ['made-figures', 'monitors']]) {
    expect(newFormat(...args)).toMatchObject({ status: 0, stderr: '' });
    expect(readFileSync(join(cwd, 'docs/formats.md'), 'utf8')).toContain(`| \`${args[0]}\``);
  }
  const verdictOf = (log) =>
    JSON.parse(run(process.execPath, 'bin/trpi.js', `fixtures/${log}.log`, '-t', 'json').stdout).verdict;
  const logs = ['made-runner/written-green', 'made-runner/written-killed', 'made-2-build/written-mixed'];
  expect(logs.map(verdictOf)).toEqual(['pass', 'incomplete', 'fail']);

  expect(run('node_modules/.bin/tsc', '--noEmit')).toMatchObject({ status: 0 });
  expect(run('node_modules/.bin/biome', 'check', '--error-on-warnings', 'parsers/lists', 'test/parsers')).toMatchObject(
    { status: 0 },
  );
  // The copy has no fixtures of the other formats.
  const tests = run(
    'node_modules/.bin/vitest',
    'run',
    '--maxWorkers=1',
    '--no-isolate',
    '-t',
    '^(?!(?!made-)\\S+ has fixtures)',
  );
  expect(tests).toMatchObject({ status: 0, stdout: expect.stringMatching(/Test Files.*6 passed/) });
});

test('a bad or taken id, or an unknown family, is refused in one line before anything is written', () => {
  const { cwd, newFormat } = checkout();
  for (const args of [[], ['../up'], ['Made'], ['tap'], ['jest', 'checkers'], ['auto'], ['made', 'constructor']]) {
    expect(newFormat(...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(/^new-format: .+\n$/) });
  }
  expect(readdirSync(join(cwd, 'fixtures'))).toEqual(['tap']);
  expect(existsSync(join(cwd, 'test/parsers'))).toBe(false);
});
