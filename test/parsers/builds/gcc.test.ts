import { describe, expect, test } from 'vitest';
import { parseText, render } from '../../../src/index.js';

const read = (lines, options) => parseText(`${lines.flat().join('\n')}\n`, options);
const WARNING = "a.c:1:5: warning: unused variable 'x' [-Wunused-variable]";
const ERROR = "a.c:2:9: error: 'y' undeclared";
const enter = (level, path) => `make[${level}]: Entering directory '${path}'`;
const leave = (level, path) => `make[${level}]: Leaving directory '${path}'`;

describe('under recursive make', () => {
  const urisOf = (report) =>
    JSON.parse(render(report, 'sarif')).runs[0].results.map(
      (one) => one.locations[0].physicalLocation.artifactLocation.uri,
    );

  test.each([
    ['make -C', ['make -C src', enter(1, '/ci/src'), WARNING, leave(1, '/ci/src'), WARNING], ['src/a.c', 'a.c']],
    ['no command', ["make: Entering directory `/ci/src'", WARNING], ['file:///ci/src/a.c']],
    [
      'automake',
      ['make  all-recursive', enter(1, '/ci'), WARNING, 'Making all in lib', enter(2, '/ci/lib'), WARNING],
      ['a.c', 'lib/a.c'],
    ],
    ['a directory that was left', [enter(1, '/ci/doc'), leave(1, '/ci/doc'), WARNING], ['a.c']],
    [
      'two directories at once',
      [enter(1, '/ci/a'), enter(1, '/ci/b'), WARNING, leave(1, '/ci/b'), WARNING],
      ['a.c', 'file:///ci/a/a.c'],
    ],
    ['an absolute file', [enter(1, '/ci/build'), `/ci/${WARNING}`], ['file:///ci/a.c']],
    ['ninja', ["ninja: Entering directory `build'", `../src/${WARNING}`], ['src/a.c']],
  ])('SARIF has the right file after %s', async (_, lines, uris) => {
    expect(urisOf(await read(lines))).toEqual(uris);
    expect(urisOf(await read(lines, { format: 'gcc' }))).toEqual(uris);
  });

  test('the report keeps the file as printed, and annotations from a stored one are right', async () => {
    const report = await read(['make -C src', enter(1, '/ci/src'), WARNING]);
    expect(report.runs[0].diagnostics[0].location.file).toBe('a.c');
    const stored = await parseText(render(report));
    expect(render(stored, 'github')).toMatch(/^::warning file=src\/a\.c,line=1,.*::unused variable 'x'\n/);
  });
});

test('a clean build is a run only on request', async () => {
  const lines = [enter(1, '/ci'), 'cc -c a.c'];
  await expect(read(lines)).rejects.toThrow(/no known format/);
  expect((await read(lines, { format: 'gcc' })).verdict).toBe('pass');
});

test('with --format, compile lines between diagnostics do not part the run', async () => {
  expect((await read([WARNING, 'cc -c b.c', ERROR], { format: 'gcc' })).runs).toHaveLength(1);
});

test('trailing spaces do not cost a warning its code', async () => {
  const { runs } = await read([`${WARNING}   `]);
  expect(runs[0].diagnostics).toMatchObject([{ message: "unused variable 'x'", code: '-Wunused-variable' }]);
});

test('a no-break space does not hide an error', async () => {
  const { counts } = await read([WARNING, ERROR.replace('error: ', 'error:\xa0'), 'b.c:1:1:\xa0error: stray']);
  expect(counts).toMatchObject({ errors: 2, warnings: 1 });
});

test.each([
  ['make', [WARNING, ERROR, 'make: *** [Makefile:2: a.o] Error 1']],
  ['the compiler alone', ["a.c: In function 'f':", WARNING, ERROR]],
  [
    'the linker',
    [WARNING, "a.c:(.text+0x5): undefined reference to `f'", 'collect2: error: ld returned 1 exit status'],
  ],
])('three tries of %s give each diagnostic once', async (_, attempt) => {
  expect((await read([attempt, attempt, attempt])).counts).toMatchObject({ errors: 1, warnings: 1 });
});

test("a header's error counts for each file that includes it", async () => {
  const lines = ['a.c', 'b.c'].map((file) => [`In file included from ${file}:1:`, 'h.h:1:1: error: stray']);
  expect((await read(lines, { format: 'gcc' })).counts.errors).toBe(2);
});

test('within one try, a repeated warning or undefined reference counts each time', async () => {
  const link = "a.c:5: undefined reference to `f'";
  expect((await read([WARNING, WARNING, link, link])).counts).toMatchObject({ errors: 2, warnings: 2 });
});

test.each([
  '12:30:45',
  '9:30',
  '2026-03-02 12:30:45',
  '2026-03-02T12:30:45',
  'Mar  2 12:30:45',
  'depot [12:30:45',
  '192.0.2.7:8080',
])('%s is no place in a file', async (start) => {
  const { runs } = await read(['1..1', 'ok 1', `${start}: error: no answer, trying again`]);
  expect(runs.map(({ format }) => format)).toEqual(['tap']);
});

test.each(['1.c', '2026/12.c', 'day 1.c', '/dev/fd/63', '<stdin>'])('%s is a file', async (file) => {
  const { runs } = await read([`${file}:30:45: error: stray`]);
  expect(runs).toMatchObject([{ format: 'gcc', diagnostics: [{ location: { file, line: 30, column: 45 } }] }]);
});
