import { expect, test } from 'vitest';
import { fixture } from '../../support/fixtures.js';
import { casesOf, lines, outlineOf, resultsOf } from '../../support/outcomes.js';

const log = (name) => fixture(`deno-test/${name}.log`).text;

test('steps are not counted, and a failed one explains its test', async () => {
  for (const name of ['mixed', 'parallel', 'dot']) {
    const harvest = (await casesOf(log(name))).filter((one) => one.name.startsWith('harvest'));
    expect(harvest).toMatchObject([{ name: 'harvest', status: 'failed', message: 'Error: the shed is full' }]);
  }
});

test('a name may hold the dots that stand before a result', async () => {
  expect(await resultsOf(log('green'))).toContain('passed waits ... and waters');
});

test("another tool's heading over its output starts no run", async () => {
  expect(await outlineOf(lines('1..1', 'ok 1', '------- output -------', 'built'))).toEqual(['tap pass']);
});
