import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { fixture } from '../../support/fixtures.js';
import { lines, outlineOf } from '../../support/outcomes.js';

const log = (name) => fixture(`jasmine/${name}.log`).text;

test('an error in a suite fails the run, and is no failed spec', async () => {
  for (const name of ['after-all', 'spec-after-all', 'v2-after-all']) {
    expect((await parseText(log(name))).counts).toMatchObject({ passed: 1, failed: 0, errors: 2 });
  }
});

test('two reporters at once make one run', async () => {
  const text = lines('Jasmine started', 'Started', '', '  Kettle', '    ✓ boils', '.', '');
  const ends = ['Executed 1 of 1 spec SUCCESS in 0.01 sec.\n', '1 spec, 0 failures\nFinished in 0.01 seconds\n'];
  for (const both of [ends, ends.toReversed()]) {
    expect((await parseText(text + both.join('\n'))).runs).toMatchObject([{ verdict: 'pass', counts: { passed: 1 } }]);
  }
});

test('a run that is killed after a spec has printed totals is incomplete', async () => {
  const text = lines('Started', '', '9 specs, 0 failures', 'Finished in 0.1 seconds', '.', 'Killed');
  expect(await outlineOf(text)).toEqual(['jasmine incomplete']);
});

test('the seed before the word Started begins the run', async () => {
  expect(await outlineOf(lines('Randomized with seed 123', 'Started', 'booting'))).toEqual(['jasmine incomplete']);
});

test("the word Started is not Jasmine's by itself", async () => {
  expect(await outlineOf(lines('1..1', 'ok 1', 'Started', 'listening on 80'))).toEqual(['tap pass']);
});
