import { expect, test } from 'vitest';
import { cutAt } from '../../support/figures-of.js';
import { fixture } from '../../support/fixtures.js';
import { outlineOf } from '../../support/outcomes.js';

const { text } = fixture('stress-ng/timestamps.log');

test('an unsuccessful run fails, though it holds the words of a successful one', async () => {
  expect(await outlineOf(text.replace('successful', 'unsuccessful'))).toEqual(['stress-ng fail']);
});

test('runs with the same process id are told apart', async () => {
  const killed = cutAt(text, 'stress-ng: 19:05:55');
  expect(await outlineOf(killed + text + text)).toEqual(['stress-ng incomplete', 'stress-ng pass', 'stress-ng pass']);
});
