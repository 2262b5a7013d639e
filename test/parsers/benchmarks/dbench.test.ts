import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { isTwoRunsWhenRestarted } from '../../support/behaviours.js';
import { firstLines } from '../../support/fixtures.js';

test('the result line of dbench 1 and 2 is read', async () => {
  const lines = ['', '  8 procs'].map((end) => `Throughput 20.5 MB/sec (NB=25.625 MB/sec  205 MBit/sec)${end}\n`);
  const [run] = (await parseText(lines.join(''))).runs;
  expect(run.tables.flatMap((table) => table.rows)).toEqual([
    ['1', 20.5],
    ['2', 20.5, 8],
  ]);
});

isTwoRunsWhenRestarted('dbench/one-client.log', firstLines('dbench/one-client.log', 7));
