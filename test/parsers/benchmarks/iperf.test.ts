import { expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { isTwoRunsWhenRestarted, readsOnOneLine } from '../../support/behaviours.js';
import { firstLines } from '../../support/fixtures.js';
import { lines, messagesOf, outlineOf } from '../../support/outcomes.js';

const row = (port, rest) => `20260302091501,192.0.2.7,${port},192.0.2.1,5001,${rest}`;

test('each test in a CSV is a run, and needs its own summary', async () => {
  const log = lines(row(40001, '3,0.0-10.0,900,720'), row(40002, '3,0.0-1.0,90,720'), row(40002, '3,1.0-2.0,90,720'));
  expect(await outlineOf(log)).toEqual(['iperf pass', 'iperf incomplete']);
});

test("a CSV's header names its further figures", async () => {
  const header = 'time,srcaddress,srcport,dstaddr,dstport,transferid,istart,iend,bytes,speed,writecnt';
  const [{ columns, rows }] = (await parseText(lines(header, row(40001, '1,0.0,10.0,900,720,8')))).runs[0].tables;
  expect([columns.at(-1).name, rows]).toEqual(['writecnt', [['1', 0, 10, 900, 720, 8]]]);
});

test('a client that fails in the same way again gives one error', async () => {
  expect(await messagesOf(lines(...Array(3).fill('iperf3: error - no route')))).toEqual(['no route']);
});

isTwoRunsWhenRestarted('iperf/parallel.log', firstLines('iperf/parallel.log', 7));
isTwoRunsWhenRestarted('iperf/json.log', firstLines('iperf/json.log', 50));
isTwoRunsWhenRestarted('iperf/written-json-stream.log', firstLines('iperf/written-json-stream.log', 2));
readsOnOneLine('iperf/json.log');
