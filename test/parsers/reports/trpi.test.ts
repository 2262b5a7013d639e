import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';

test('knows TRPI without a version by its namespace', async () => {
  const root = '<component name="a" xmlns="http://www.spikesource.com/xsd/2005/04/TRPI">';
  expect((await parseText(`${root}<test><result failed="1"/></test></component>`)).counts.failed).toBe(1);
});
