import { describe, expect, test } from 'vitest';
import { parseText } from '../../../src/index.js';
import { log, MIXED, outcomes, RUNNERS, runsOf } from '../../support/runner-logs.js';

const results = (runs) =>
  runs.map(({ format, verdict, counts, cases }) => ({ format, verdict, counts, names: cases.map(({ name }) => name) }));

describe('tools that print alike', () => {
  const logs = [
    ...Object.entries(MIXED).map(([format, name]) => log(format, name)),
    log('eslint', 'mixed'),
    log('tsc', 'pretty'),
    ...RUNNERS.map((format) => log(format, 'green')),
  ];

  test.each(logs.map((text, at) => [at, text]))(
    'log %i reads the same with any other straight after it',
    async (_, first) => {
      const alone = results(await runsOf(first));
      for (const second of logs) {
        expect(results(await runsOf(first, second))).toEqual([...alone, ...results(await runsOf(second))]);
      }
    },
  );
});

describe.each(RUNNERS)('%s', (format) => {
  test('fails beside a green run, however much of its head is lost', async () => {
    const lines = log(format, MIXED[format]).split('\n');
    const totals = lines.findLastIndex(
      (line) =>
        !line.includes(' steps passed') &&
        /[1-9] (?:failed|failing|failures)|^ℹ fail |Failures: \d|^\[ FAIL |Some tests failed/.test(line),
    );
    expect(totals).toBeGreaterThan(0);
    // Robot's totals are too plain to be known without the status above them.
    for (let start = 0; start <= totals - Number(format === 'robot'); start++) {
      const { verdict } = await parseText(`${log('eslint', 'warnings')}${lines.slice(start).join('\n')}`);
      expect({ start, verdict }).toEqual({ start, verdict: 'fail' });
    }
  });
});

test.each([
  ['an installer', '\n\nInstalling the browser\n\n  ✔ Downloaded\n  ✔ Unzipped (2s)\n    ✔ Verified\n'],
  ['a container engine', '\n\n ✔ db 2 layers Pulled\n   ✔ 4abcf2066143 Pull complete\n ✓ Built in 1.2s\n'],
  ['a list of steps', 'Next:\n  1) log in\n    1) with a token\n  - or a key\n▶ Deploy\n✔ Deployed (12ms)\n'],
  ['a banner', `${'='.repeat(78)}\n${'Deploying'.padStart(40).padEnd(78)}\n${'='.repeat(78)}\n`],
  ['a table of checks', 'check      | result |\n-----------|--------|\nthe licence header | PASS |\n'],
  ['a download', 'Fetching\n.....\nStarted\n✅ Deployed\n❌ cleanup (failed)\n'],
  ["PHPUnit's version", 'PHPUnit 9.6.7 by Sebastian Bergmann and contributors.\n\nComposer version 2.7.1\n'],
])('%s starts no run', async (_, noise) => {
  expect(await outcomes(noise, '$ rake\n', log('minitest', 'green'))).toEqual(['minitest pass']);
});
