import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, folderWith, lacks, trpi } from './support/cli.js';
import { ROOT } from './support/fixtures.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const blocks = (path, language) =>
  [...read(path).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map((match) => match[1]);
const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

/** A user's project, with trpi installed and on the PATH. */
function project(files) {
  const cwd = folderWith({ ...files, 'bin/trpi': `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n` });
  chmodSync(join(cwd, 'bin/trpi'), 0o755);
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/trpi'));
  const env = { PATH: `${join(cwd, 'bin')}:${process.env.PATH}` };
  return (program, ...args) => execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
}

test('the formats page is up to date (npm run docs)', () => {
  const generated = execFileSync(process.execPath, ['scripts/formats-page.js'], { cwd: ROOT, encoding: 'utf8' });
  expect(read('docs/formats.md')).toBe(generated);
});

test('the example parser prints what its page says', () => {
  const [log, parser, session] = ['text', 'js', 'console'].map(
    (language) => blocks('docs/writing-a-parser.md', language)[0],
  );
  const [command, ...printed] = session.split('\n');
  expect(project({ 'probe.log': log, 'probe.mjs': parser })('sh', '-c', command.slice(2))).toBe(printed.join('\n'));
});

test("the library's and the command line's examples run", () => {
  const run = project({ 'ltp.log': '1..2\nok 1 - reads\nnot ok 2 - writes\n' });
  const printed = blocks('docs/library.md', 'js').map((code) =>
    run(process.execPath, '--input-type=module', '-e', code),
  );
  expect(printed.map((text) => text.split('<')[0])).toEqual(['fail 1\n', 'writes\n2\n', '2 1 ']);
  expect(run('sh', '-ec', blocks('docs/cli.md', 'sh').join(''))).toContain('Still failing (1)');
});

test.skipIf(lacks('parallel'))('the recipes for many machines give a report, and fail when a log is lost', () => {
  for (const recipe of blocks('docs/performance.md', 'bash')) {
    const local = recipe.replace(',lab1,lab2', '').replace('-n 40', '-n 1').replace('-o report.html', '-t summary');
    const logs = { 'logs/a.log': '1..1\nok 1\n', 'logs/b.log': '1..2\nok 1\nok 2\n' };
    expect(project(logs)('bash', '-c', local)).toContain('3 tests: 3 passed');
    expect(() => project({ ...logs, 'logs/c.log': '' })('bash', '-c', local)).toThrow(/c.log: it is empty/);
  }
});

test('every flag is on the command line page', () => {
  const flags = ['parse', 'run', 'diff', 'formats'].flatMap((command) =>
    trpi([command, '--help']).stdout.match(/--[a-z-]+/g),
  );
  expect(flags.filter((flag) => flag !== '--help' && !read('docs/cli.md').includes(flag))).toEqual([]);
});

test.each(['why', 'trend'])('every flag of %s is on its page, or is a reading flag', (command) => {
  const own = trpi([command, '--help'])
    .stdout.replace(/^Reading:\n(?: .*\n)+/m, '')
    .match(/--[a-z-]+/g);
  expect(own.length).toBeGreaterThan(2);
  expect(own.filter((flag) => flag !== '--help' && !read(`docs/${command}.md`).includes(flag))).toEqual([]);
});

test("the README's examples print what they show, and it counts the formats right", () => {
  const cwd = folderWith({});
  symlinkSync(join(ROOT, 'fixtures'), join(cwd, 'fixtures'));
  for (const session of blocks('README.md', 'console')[0]
    .split(/^\$ trpi /m)
    .slice(1)) {
    const [command, ...printed] = session.trimEnd().split('\n');
    const { status, stdout } = trpi(command.split(' '), { cwd });
    expect([status, stdout.trimEnd()]).toEqual([0, printed.join('\n')]);
  }
  expect(read('README.md')).toContain(`[${JSON.parse(trpi(['formats', '--json']).stdout).length} formats]`);
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const targets = [
    ...read(page)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g),
  ].map((match) => match[1]);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});
