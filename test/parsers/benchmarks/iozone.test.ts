import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { isTwoRunsWhenRestarted } from '../../support/behaviours.js';
import { firstLines, fixture } from '../../support/fixtures.js';

test("iozone's figures are not guessed when blanks and alignment are both lost", async () => {
  const squeezed = fixture('iozone/written-skipped-tests.log').text.replace(
    /^ +1024 +4 .*$/m,
    '1024 4 812340 1402211 2210034',
  );
  const [run] = (await parseText(squeezed)).runs;
  expect(run.tables[0].rows.map((row) => row[1])).toEqual([8]);
  expect(run.notes).toEqual(['1 row fits no header, on line 12']);
});

test('a row of iozone that a kernel message breaks in two is counted, and neither half is guessed at', async () => {
  const broken = fixture('iozone/written-run-together.log').text.replace(
    ' 1004445',
    'nfs: server not responding\n 1004445',
  );
  const [run] = (await parseText(broken)).runs;
  expect(run.tables[0].rows.map((row) => row[1])).toEqual([8]);
  expect(run.notes).toEqual(['2 rows fit no header, the first on line 12']);
});

isTwoRunsWhenRestarted('iozone/written-run-together.log', firstLines('iozone/written-run-together.log', 12));
