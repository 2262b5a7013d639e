import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';

test('with --format, a few settings are enough', async () => {
  const { runs } = await parseText('vm.swappiness = 10\n', { format: 'sysctl' });
  expect(runs[0].tables[0].rows).toEqual([['vm.swappiness', 10]]);
});
