import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { fixture } from '../../support/fixtures.js';
import { lines, messagesOf, outlineOf, resultsOf } from '../../support/outcomes.js';

const log = (name) => fixture(`cypress/${name}.log`).text;

const before = (text, marker) => text.slice(0, text.indexOf(marker));

test('a log that is cut between two specs is incomplete, and counts the first', async () => {
  const { verdict, counts } = await parseText(before(log('written-green'), '  Running:  lamp'));
  expect({ verdict, ...counts }).toMatchObject({ verdict: 'incomplete', passed: 1, skipped: 1 });
});

test('the closing table rules where a spec is missing from the log', async () => {
  const text = log('written-mixed');
  const gap = before(text, '  Running:  till') + text.slice(text.indexOf('  Running:  door'));
  expect((await parseText(gap)).counts).toMatchObject({ passed: 2, failed: 3, skipped: 2 });
});

test("without its start, the specs are Mocha's runs, and the closing table counts nothing again", async () => {
  const text = log('written-green').slice(log('written-green').indexOf('  Running:'));
  expect(await outlineOf(text)).toEqual(['mocha pass', 'mocha pass']);
  expect((await parseText(before(text, '(Run Finished)'))).verdict).toBe('incomplete');
});

test('a closing table alone still says that the run failed', async () => {
  const text = log('written-mixed');
  expect(await outlineOf(text.slice(text.indexOf('  (Run Finished)')))).toEqual(['cypress fail']);
});

test('a run that finds no spec is an error', async () => {
  const line = "Can't run because no spec files were found.";
  expect(await messagesOf(lines(line))).toEqual([line]);
});

test("a suite's title may end in a colon", async () => {
  expect(await resultsOf(log('written-mixed').replaceAll('Till', 'Till:'))).toContain('failed adds up');
});
