import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { fixture } from '../../support/fixtures.js';

test('a monitor called in a loop is one run, until the host changes', async () => {
  const once = fixture('iostat/extended-human.log').text;
  const { runs } = await parseText(once + once + once.replace('(ci)', '(db)'));
  expect(runs.map((run) => [run.properties.host, run.tables[0].rows.length])).toEqual([
    ['ci', 2],
    ['db', 1],
  ]);
});
