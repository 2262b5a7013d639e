import { expect, test } from 'vitest';
import { Ending } from '../../../../../parsers/support/runners/js/ending.js';
import { recorded } from '../../../../support/scripted.js';

const settled = (totals) =>
  recorded((parser) => {
    const ending = new Ending(parser);
    ending.hold({ name: 'ghost', status: 'failed', logLine: 1 });
    ending.hold({ name: 'real', status: 'failed', details: 'why', logLine: 2 });
    ending.totals = totals;
    ending.settle();
  });
const names = (run) => run.cases.map(({ name }) => name);

test('the totals deny the failures that nothing explains first', () => {
  expect(names(settled({ failed: 1 }))).toEqual(['real']);
  expect(settled({ passed: 2 })).toMatchObject({ verdict: 'pass', cases: [] });
});

test('without totals that can be trusted, every failure counts and the run is incomplete', () => {
  for (const run of [settled(undefined), settled({ passed: 2, isDoubtful: true })]) {
    expect({ names: names(run), complete: run.complete }).toEqual({ names: ['ghost', 'real'], complete: false });
  }
});
