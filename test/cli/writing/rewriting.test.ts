import { expect, test } from 'vitest';
import { OUTPUT_KINDS } from '../../../src/export/index.js';
import { folderWith, trpi } from '../../support/cli.js';
import { exit, log, step } from '../../support/jobs.js';

const TOKEN = `ghp_${'a1'.repeat(18)}`;
const LEAKY = log(
  step(
    'make',
    '1..1',
    `not ok 1 - logs in as ${TOKEN}`,
    `# got ${TOKEN}`,
    step('./ship', `error: ${TOKEN} is refused`),
  ),
  exit(1),
);

test.each(OUTPUT_KINDS)('--redact masks secrets in %s', (kind) => {
  const { stdout, status } = trpi(['--redact', '--to', kind], { input: LEAKY });
  expect([status, stdout.length > 0, stdout.includes('a1a1')]).toEqual([0, true, false]);
});

test('--redact masks what is written live, and nothing is masked without it', () => {
  expect(trpi(['--redact', '--follow', '-t', 'ndjson'], { input: LEAKY }).stdout).toMatch(
    /^(?!.*a1a1).*as \[redacted\]/s,
  );
  expect(trpi(['-t', 'json'], { input: LEAKY }).stdout).toContain(TOKEN);
});

test('a masked failure is still known to a baseline', () => {
  const input = log('1..1', `not ok 1 - logs in as ${TOKEN}`);
  expect(
    trpi(['--redact', '--baseline', 'old.log', '--check'], { input, cwd: folderWith({ 'old.log': input }) }).status,
  ).toBe(0);
});

test.each([
  [['/build=.'], '/build/src/a.c', 'src/a.c'],
  [['/build/=packages/cart'], '/build/src/a.c', 'packages/cart/src/a.c'],
  [['/build='], '/builder/a.c', '/builder/a.c'],
  [['=packages/cart'], './src/a.c', 'packages/cart/src/a.c'],
  [['.=packages/cart'], '/usr/include/a.h', '/usr/include/a.h'],
  [['/build=a', '/build/vendor=b'], '/build/vendor/a.c', 'b/a.c'],
  [['C:\\build=.'], 'C:\\build\\src\\a.c', 'src/a.c'],
])('--map-path %j takes %s to %s', (mappings, file, mapped) => {
  const args = [...mappings.flatMap((one) => ['--map-path', one]), '--to', 'github'];
  expect(trpi(args, { input: `${file}:3:1: error: no\n` }).stdout).toContain(`file=${mapped},`);
});

test('--map-path needs both sides', () => {
  expect(trpi(['--map-path', 'src'], { input: LEAKY })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('FROM=TO'),
  });
});
