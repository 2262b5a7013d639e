import { expect, test } from 'vitest';
import { parseText, render } from '../../../src/index.js';
import { expectIncomplete, GREEN_REPORT } from '../../support/documents.js';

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

test.each([
  ['"tests":[]', /summary has the wrong shape/],
  ['"summary":{"tests":1,"passed":1,"failed":0}', /no list of tests/],
  ['"summary":{"tests":2,"passed":1,"failed":0},"tests":[]', /1 of its 2 tests/],
  ['"summary":{"tests":1,"passed":1,"failed":0},"tests":[{"name":"a","status":"ok"}]', /a test has the wrong shape/],
])('is incomplete with only %s', (results, note) =>
  expectIncomplete(parseText(`{"reportFormat":"CTRF","results":{${results}}}`), note),
);

test('trusts the summary over what trpi added before a tool merged it', async () => {
  const merged = JSON.parse(render(GREEN_REPORT, 'ctrf'));
  Object.assign(merged.results.summary, { tests: 3, failed: 1 });
  expect(await parseText(JSON.stringify(merged))).toMatchObject({ verdict: 'fail', counts: { failed: 1 } });
});
