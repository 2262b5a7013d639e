import { expect, test } from 'vitest';
import { log, outcomes, runsOf } from '../../support/runner-logs.js';

test('a log that ends before the lists names the scenarios that had failed', async () => {
  const text = log('behave', 'mixed');
  const [run] = await runsOf(text.slice(0, text.indexOf('Failing scenarios:')));
  expect(run.cases.map(({ name }) => name)).toEqual(['Counts crates (#2)', 'Stands straight']);
});

test('keywords may be in another language', async () => {
  const [run] = await runsOf(
    log('behave', 'mixed').replace('Feature:', 'Funktionalität:').replaceAll('  Scenario:', '  Szenario:'),
  );
  expect(run.cases[0].message).toBe('Assertion Failed: found 2 crates');
});

test('a later line that reads like a title does not reopen the run', async () => {
  expect(await outcomes(log('behave', 'green'), 'Usage: deploy\n  Example: deploy --all\n')).toEqual(['behave pass']);
});
