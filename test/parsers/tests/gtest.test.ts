import { expect, test } from 'vitest';
import { isTwoRunsWhenRestarted } from '../../support/behaviours.js';
import { fixture, logsOf } from '../../support/fixtures.js';
import { countedRunsOf } from '../../support/outcomes.js';

test("a crashed gtest program leaves the shell's next command its lines", async () => {
  const runs = await countedRunsOf(`${logsOf('gtest/abort.log')}+ ctest\n${logsOf('ctest/green.log')}`);
  expect(runs.map(({ format, verdict }) => `${format} ${verdict}`)).toEqual(['gtest fail', 'ctest pass']);
});

isTwoRunsWhenRestarted('gtest/green.log', `${fixture('gtest/killed.log').text}\n`);
