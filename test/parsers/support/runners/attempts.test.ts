import { expect, test } from 'vitest';
import { Attempts } from '../../../../parsers/support/runners/attempts.js';
import { recorded } from '../../../support/scripted.js';

test('a pass on retry is one passed case that still says why it failed', () => {
  const { cases, counts } = recorded((parser) => {
    const attempts = new Attempts(parser);
    attempts.record('a', { name: 'counts', status: 'failed', message: 'too slow' });
    attempts.retry('a', { name: 'counts', status: 'failed' });
    attempts.retry('a', { name: 'counts', status: 'passed' });
  });
  expect(cases).toEqual([{ name: 'counts', status: 'passed', retries: 2, message: 'too slow' }]);
  expect(counts).toMatchObject({ passed: 1, failed: 0 });
});

test('two first attempts of one name are two cases', () => {
  const { counts } = recorded((parser) => {
    const attempts = new Attempts(parser);
    attempts.record('a', { name: 'counts', status: 'failed' });
    attempts.record('a', { name: 'counts', status: 'passed' });
  });
  expect(counts).toMatchObject({ passed: 1, failed: 1 });
});
