import { expect, test } from 'vitest';
import { fixture } from '../../support/fixtures.js';
import { outlineOf } from '../../support/outcomes.js';

test('a checkpoint report does not complete a run of sysbench', async () => {
  const whole = fixture('sysbench/cpu-intervals.log').text;
  const checkpoint = whole.replace('CPU speed:', '[ 2s ] Checkpoint report:\nCPU speed:');
  expect(await outlineOf(checkpoint)).toEqual(['sysbench incomplete']);
  expect(await outlineOf(checkpoint + whole.slice(whole.indexOf('CPU speed:')))).toEqual(['sysbench pass']);
});
