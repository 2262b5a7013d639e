import { describe, expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { failsWithoutItsHead } from '../../support/behaviours.js';
import { lines, outlineOf } from '../../support/outcomes.js';

test('a kernel build that stops while compiling is incomplete, though a module was linked before', async () => {
  const log = lines('  CC [M]  fs/a.o', '  LD [M]  fs/a.ko', '  CC [M]  fs/b.o');
  expect((await parseText(log)).verdict).toBe('incomplete');
});

failsWithoutItsHead('kernel-build/modpost-error.log', 'ERROR: modpost');

const [COMPILED, LINKED] = ['  CC [M]  fs/a.o', '  LD [M]  fs/a.ko'];

describe.each([
  ['shellcheck', 'ci.sh:3:6: warning: Quote this to prevent word splitting. [SC2046]'],
  ['clang-tidy', 'fs/a.c:3:6: warning: the value is never read [clang-analyzer-deadcode.DeadStores]'],
  ['cppcheck', 'fs/a.c:3:6: error: Null pointer dereference: p [nullPointer]'],
])("%s's finding", (format, finding) => {
  test('is its own after the build', async () => {
    expect(await outlineOf(lines(COMPILED, LINKED, finding))).toEqual([
      'kernel-build pass',
      expect.stringContaining(format),
    ]);
  });

  test('does not cut a build in two', async () => {
    expect((await parseText(lines(COMPILED, finding, LINKED))).runs).toMatchObject([{ complete: true }]);
  });
});

test.each(['12:30', '12:30:45', '192.0.2.7:80'])('%s is no place in a file', async (start) => {
  expect(await outlineOf(lines(COMPILED, `${start}: error: no answer`, LINKED))).toEqual(['kernel-build pass']);
});
