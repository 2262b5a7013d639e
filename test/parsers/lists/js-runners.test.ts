import { describe, expect, test } from 'vitest';
import { JS_RUNNERS } from '../../../parsers/lists/js-runners.js';
import { parseText } from '../../../src/index.js';
import { FIXTURES, fixture } from '../../support/fixtures.js';

const FORMATS = [...JS_RUNNERS.map(({ format }) => format), 'teamcity'];
// A Jest that a test has ended prints no totals, and the next Jest is read as its rest.
const LOGS = FIXTURES.filter(({ id, format }) => FORMATS.includes(format) && id !== 'jest/process-exit.log');
const JEST = fixture('jest/green.log').text;
const NEXT = '\n$ npm run next\n';

const runsOf = async (text) =>
  (await parseText(text)).runs.map(({ format, verdict, counts }) => ({ format, verdict, counts }));

describe.each(LOGS)('$id', ({ format, text }) => {
  test('reads the same between two runs of Jest', async () => {
    const [jest, own] = [await runsOf(JEST), await runsOf(text)];
    expect(await runsOf(JEST + text + NEXT + JEST)).toEqual([...jest, ...own, ...jest]);
  });

  // Service messages have nothing that sets one run apart from the next.
  test.skipIf(format === 'teamcity')('is two runs when it is run again', async () => {
    const own = await runsOf(text);
    expect(await runsOf(text + NEXT + text)).toEqual([...own, ...own]);
  });
});

test.each(['playwright', 'bun-test'])('%s that was killed and started again at once is no pass', async (format) => {
  const again = fixture(`${format}/killed.log`).text + fixture(`${format}/green.log`).text;
  expect((await parseText(again)).verdict).toBe('incomplete');
});
