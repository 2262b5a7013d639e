import { expect, test } from 'vitest';
import { parseText, render } from '../../../src/index.js';
import { reportOf } from '../../support/exchange.js';
import { fixture } from '../../support/fixtures.js';

test('testresult-xml keeps the groups and images of a document of its kind', async () => {
  const [given] = (await parseText(fixture('testresult-xml/written-pass.log').text)).runs;
  const [again] = (await parseText(render({ ...reportOf(() => {}), runs: [given] }, 'testresult-xml'))).runs;
  expect(again.attachments).toEqual(given.attachments);
  expect(again.tables[0].rows).toEqual(expect.arrayContaining(given.tables[0].rows));
});
