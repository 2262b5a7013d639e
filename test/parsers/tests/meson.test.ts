import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { isTwoRunsWhenRestarted } from '../../support/behaviours.js';
import { fixture, logsOf } from '../../support/fixtures.js';
import { countedRunsOf } from '../../support/outcomes.js';

test("meson's testlog.txt, shown after the failed run, counts once", async () => {
  const shown = `Log of Meson test suite run on 2026-12-21\n${logsOf('gtest/mixed.log', 'meson/mixed.log')}`;
  expect(await countedRunsOf(logsOf('meson/mixed.log') + shown)).toEqual(
    await countedRunsOf(logsOf('meson/mixed.log')),
  );
});

test("totals that a meson test printed hide no failure, though the log's head is missing", async () => {
  const { text } = fixture('meson/look-alikes.log');
  expect((await parseText(text.slice(text.indexOf('>>>')))).verdict).toBe('fail');
});

isTwoRunsWhenRestarted('meson/green.log', `${fixture('meson/killed.log').text}\n`);
