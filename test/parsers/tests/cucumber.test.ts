import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { fixture } from '../../support/fixtures.js';
import { casesOf, lines, outlineOf, resultsOf } from '../../support/outcomes.js';

const log = (name) => fixture(`cucumber/${name}.log`).text;

test('a scenario that passes on retry is one passed case, and one that never does is one failure', async () => {
  expect((await casesOf(log('mixed'))).map(({ name, status, retries }) => `${status} ${name} ${retries}`)).toEqual([
    'failed Return late 1',
    'failed Return 4 1',
    'passed Slow scanner 1',
  ]);
});

test("undefined and pending steps fail the run, but not Ruby's, which exits with 0", async () => {
  expect(await outlineOf(log('undefined'))).toEqual(['cucumber fail']);
  expect(await outlineOf(log('ruby-undefined'))).toEqual(['cucumber pass']);
});

test("each of Ruby's exceptions goes to its own scenario", async () => {
  for (const name of ['ruby-mixed', 'ruby-progress']) {
    expect((await casesOf(log(name))).map(({ message }) => message)).toEqual([
      '2 are left, not 3 (RuntimeError)',
      '1 are left, not 4 (RuntimeError)',
      'no beep (RuntimeError)',
    ]);
  }
});

test('marks alone are a cut run after the command', async () => {
  expect(await outlineOf(lines('> cucumber-js', '', '...'))).toEqual(['cucumber incomplete']);
});

test('a run that is killed after a step has printed totals is incomplete', async () => {
  const text = lines('9 scenarios (9 passed)', '9 steps (9 passed)', '0m00.100s', '..', 'Killed');
  expect(await outlineOf(text)).toEqual(['cucumber incomplete']);
});

test('a green run straight after a failed one adds to it', async () => {
  const { verdict, counts } = await parseText(log('hook') + log('green') + log('v7'));
  expect({ verdict, ...counts }).toMatchObject({ verdict: 'fail', passed: 3, failed: 4, skipped: 1 });
  expect(await resultsOf(log('hook') + log('green') + log('v7'))).toHaveLength(4);
});

test.each([
  ['..Killed\n'],
  ['\n..'],
  ['┌──┐\n│ Share your report │\n└──┘\n..'],
  ['$ cucumber-js\n..Killed\n'],
  ['$ cucumber-js\n..$ make docs\n'],
  [`..Killed\n${lines('..', '', '1 scenario (1 passed)', '2 steps (2 passed)', '0m00.007s')}`],
  [`..\n$ npm run next\n${log('green')}`],
  [`$ cucumber-js\n..$ cucumber-js\n${log('green')}`],
])('marks that are cut off after a green run are incomplete, %#', async (rest) => {
  expect(await outlineOf(log('green') + rest)).toContain('cucumber incomplete');
});

test("a run goes on after a signal to a step's child", async () => {
  const unechoed = log('child-killed').replace(/^.*\n/, '');
  for (const next of [log('child-killed'), unechoed]) {
    expect(await outlineOf(log('green') + next)).toEqual(['cucumber pass', 'cucumber pass']);
  }
});
