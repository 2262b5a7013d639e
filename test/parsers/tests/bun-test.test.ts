import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { fixture } from '../../support/fixtures.js';
import { casesOf, lines, outlineOf, resultsOf } from '../../support/outcomes.js';

const log = (name) => fixture(`bun-test/${name}.log`).text;

test('a failure takes the text before its line, and a retry is one passed case', async () => {
  expect(await casesOf(log('mixed'))).toEqual(
    expect.arrayContaining([
      expect.objectContaining({
        name: 'opens',
        message: 'TypeError: no handle',
        location: expect.objectContaining({ line: 6 }),
      }),
      expect.objectContaining({ name: 'lights', status: 'passed', retries: 1 }),
    ]),
  );
});

test('the list of failures before the totals names none of them again', async () => {
  expect((await resultsOf(log('recap'))).filter((one) => !one.startsWith('passed'))).toEqual([
    'skipped glazes',
    'skipped slices',
    'failed sells',
  ]);
});

test('totals that the first test prints do not hide a later failure', async () => {
  const [banner, ...rest] = log('mixed').split('\n');
  const { counts } = await parseText(
    lines(banner, ' 9 pass', ' 0 fail', 'Ran 9 tests across 1 file. [2.00ms]', ...rest),
  );
  expect(counts).toMatchObject({ passed: 2, failed: 3 });
});

test('output without a line end does not hide a pass', async () => {
  expect(await outlineOf(log('green').replace('(pass) kneads', 'dough(pass) kneads'))).toEqual(['bun-test pass']);
});

test.each(['mixed', 'dots', 'green'])('%s.log counts the same without the banner', async (name) => {
  const [whole, headless] = [log(name), log(name).replace(/^.*\n/, '')];
  expect((await parseText(headless)).counts).toEqual((await parseText(whole)).counts);
});

test('check marks that a test prints are no results', async () => {
  const text = log('dots').replace('probing', '✓ probing\n✗ no signal');
  expect(await resultsOf(text)).toEqual(await resultsOf(log('dots')));
});
