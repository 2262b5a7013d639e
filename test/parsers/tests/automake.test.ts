import { expect, test } from 'vitest';
import { isTwoRunsWhenRestarted } from '../../support/behaviours.js';
import { fixture, logsOf } from '../../support/fixtures.js';
import { countedRunsOf } from '../../support/outcomes.js';

test('a directory without tests leaves the next tool its lines', async () => {
  const empty = "make  check-TESTS\nmake[1]: Leaving directory '/home/ci/kiln/doc'\n";
  expect(await countedRunsOf(empty + logsOf('gtest/mixed.log'))).toEqual(
    await countedRunsOf(logsOf('gtest/mixed.log')),
  );
});

test('bare results are a run when the format is named', async () => {
  const [run] = await countedRunsOf('PASS: heat.sh\nSKIP: glaze.sh\n', { format: 'automake' });
  expect(run).toMatchObject({ verdict: 'incomplete', counts: { passed: 1, skipped: 1 } });
});

isTwoRunsWhenRestarted('automake/green.log', `${fixture('automake/killed.log').text}\n`);
