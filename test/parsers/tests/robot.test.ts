import { expect, test } from 'vitest';
import { log, runsOf } from '../../support/runner-logs.js';

test('a message that quotes the shell does not hide the tests after it', async () => {
  const [run] = await runsOf(log('robot', 'mixed').replace('1) 2 != 3', '$ count\nKilled'));
  expect(run).toMatchObject({ complete: true, cases: { length: 3 } });
});

test('spaces at the ends of lines do not matter', async () => {
  const text = log('robot', 'mixed');
  expect(await runsOf(text.replace(/ +$/gm, ''))).toEqual(await runsOf(text));
});

test('the console may have any width', async () => {
  const text = log('robot', 'green');
  const wide = text.replace(/^([=-]{20})/gm, '$1$1').replaceAll(' | ', `${' '.repeat(20)} | `);
  expect(await runsOf(wide)).toEqual(await runsOf(text));
});
