import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { failsWithoutItsHead } from '../../support/behaviours.js';
import { lines } from '../../support/outcomes.js';

test('a kernel build that stops while compiling is incomplete, though a module was linked before', async () => {
  const log = lines('  CC [M]  fs/a.o', '  LD [M]  fs/a.ko', '  CC [M]  fs/b.o');
  expect((await parseText(log)).verdict).toBe('incomplete');
});

failsWithoutItsHead('kernel-build/modpost-error.log', 'ERROR: modpost');
