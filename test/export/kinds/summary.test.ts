import { expect, test } from 'vitest';
import { parseText, render } from '../../../src/index.js';
import { fixture } from '../../support/fixtures.js';

test('a range leaves out the noise of binary arithmetic, and no other digit', async () => {
  const summary = render(await parseText(fixture('hyperfine/csv.log').text), 'summary');
  expect(summary).toContain('(0.00029022 to 0.00032522)');
  expect(summary).toContain('(0.01183463996 to 0.01335962396)');
});
