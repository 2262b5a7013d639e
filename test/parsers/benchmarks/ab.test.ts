import { expect, test } from 'vitest';
import { cutAt } from '../../support/figures-of.js';
import { fixture } from '../../support/fixtures.js';
import { outlineOf } from '../../support/outcomes.js';

const { text } = fixture('ab/green.log');

test('its stdout alone passes, though the progress is on stderr', async () => {
  expect(await outlineOf(text.replaceAll(/^(?:Completed|Finished) .*\n/gm, ''))).toEqual(['ab pass']);
});

test('a log that is cut among the percentiles is incomplete', async () => {
  expect(await outlineOf(cutAt(text, '  99%'))).toEqual(['ab incomplete']);
});

test('asking for its version starts nothing', async () => {
  expect(await outlineOf(cutAt(text, 'Benchmarking') + text + text)).toEqual(['ab pass', 'ab pass']);
});
