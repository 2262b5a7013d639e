import { expect, test } from 'vitest';
import { cutAt } from '../../support/figures-of.js';
import { fixture } from '../../support/fixtures.js';
import { lines, outlineOf } from '../../support/outcomes.js';

const { text } = fixture('redis-benchmark/green.log');

test('a test that has begun needs its result', async () => {
  const begun = `${cutAt(text, '====== GET')}====== GET ======\n`;
  expect(await outlineOf(begun)).toEqual(['redis-benchmark incomplete']);
});

test('a lost connection fails the run', async () => {
  const log = lines('SET: 10.00 requests per second, p50=0.047 msec', 'Error: Server closed the connection');
  expect(await outlineOf(log)).toEqual(['redis-benchmark fail']);
});

test("other tools' errors are not its own", async () => {
  const log = text + lines('$ kubectl get pods', 'Error from server: etcdserver: request timed out');
  expect(await outlineOf(log)).toEqual(['redis-benchmark pass']);
});
