import { expect, test } from 'vitest';
import { fixture } from '../../support/fixtures.js';
import { casesOf, lines, outlineOf } from '../../support/outcomes.js';

const log = (name) => fixture(`ava/${name}.log`).text;

test("a failure's name is told from the message behind it", async () => {
  const failed = (await casesOf(log('mixed'))).filter((one) => one.status === 'failed');
  expect(failed.map(({ name, message }) => [name, message])).toEqual([
    ['stamps twice', 'Difference (- actual, + expected): - 1 + 2'],
    ['sorts by town', 'RangeError: no such town'],
    ['franks', 'the ink is dry'],
  ]);
});

test('early versions explain their failures after the totals', async () => {
  const text = lines(
    '',
    '  ✔ stamps',
    '  ✖ sorts no town',
    '',
    '  1 test failed [10:00:00]',
    '',
    '  sorts',
    '',
    '  post.js:4',
    '',
    '  no town',
  );
  expect(await casesOf(text)).toMatchObject([
    { name: 'stamps' },
    { name: 'sorts', message: 'no town', location: { line: 4 } },
  ]);
});

test('check marks alone are a cut run where the command or a file prefix shows AVA, and else nothing', async () => {
  const after = (...rest) => outlineOf(lines('1..1', 'ok 1', ...rest));
  expect(await after('> nyc ava', '', '  ✔ stamps')).toEqual(['tap pass', 'ava incomplete']);
  expect(await after('', '  ✔ post › stamps')).toEqual(['tap pass', 'ava incomplete']);
  expect(await after('> setup', '', '  ✔ Fetching')).toEqual(['tap pass']);
});

test('totals of more passes than were named end nothing', async () => {
  expect(await outlineOf(lines('', '  ✔ stamps', '  ─', '', '  9 tests passed', 'Killed'))).toEqual(['ava incomplete']);
});

test('results without totals after a green run are incomplete', async () => {
  expect(await outlineOf(log('green') + lines('', '  ✔ opens', '  ✔ counts'))).toEqual(['ava incomplete']);
});

test.each([
  ['a whole run', ['', '  ✔ opens', '  ─', '', '  1 test passed'], ['ava pass', 'ava pass']],
  ['Mocha', ['', '', '  ✔ opens', '', '  1 passing (2ms)', ''], ['ava pass', 'mocha pass']],
  ['another command', ['$ make docs', '', '  ✔ built'], ['ava pass']],
])('the check marks of %s leave a green run green', async (_, rest, outline) => {
  expect(await outlineOf(log('green') + lines(...rest))).toEqual(outline);
});
