import { expect, test } from 'vitest';
import { isTwoRunsWhenRestarted } from '../../support/behaviours.js';
import { fixture } from '../../support/fixtures.js';
import { countedRunsOf } from '../../support/outcomes.js';

test('a DejaGnu log that ends between variations counts those that ended', async () => {
  const { text } = fixture('dejagnu/variations.log');
  const [run] = await countedRunsOf(text.slice(0, text.indexOf('Running target unix/-m64')));
  expect(run).toMatchObject({ verdict: 'incomplete', counts: { passed: 2 } });
});

isTwoRunsWhenRestarted('dejagnu/green.log', `${fixture('dejagnu/killed.log').text}\n`);
