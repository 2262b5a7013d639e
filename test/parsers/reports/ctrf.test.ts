import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';

const report = (summary, one = {}) =>
  parseText(JSON.stringify({ results: { tool: {}, summary, tests: [{ name: 'a', status: 'passed', ...one }] } }));

test('numbers that are written as text are read', async () => {
  const summary = { tests: '3', passed: '1', failed: '2', skipped: null, start: '10', stop: '50' };
  expect((await report(summary, { duration: '1.5', retries: '2' })).runs).toMatchObject([
    { complete: true, durationMs: 40, counts: { passed: 1, failed: 2 }, cases: [{ durationMs: 1.5, retries: 2 }] },
  ]);
});

test.each(['', 'none', '-1', '0.5'])('%j is no count', async (failed) => {
  expect((await report({ tests: '1', passed: '1', failed })).verdict).toBe('incomplete');
});
