import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseFile } from '../../../src/index.js';
import { BIN, lacks, trpi } from '../../support/cli.js';
import { FIXTURES, ROOT } from '../../support/fixtures.js';

const PATHS = FIXTURES.map(({ id }) => `fixtures/${id}`);

test('several threads give the same bytes as one', () => {
  const args = [...PATHS.slice(0, 50), 'absent.log', '-', ...PATHS.slice(50), 'docs'];
  const [one, three] = ['1', '3'].map((jobs) => trpi([...args, '--jobs', jobs], { input: '1..1\nok 1\n' }));
  expect(one.stdout.match(/<t:run /g).length).toBeGreaterThan(PATHS.length);
  expect([three.status, three.stderr]).toEqual([one.status, one.stderr]);
  expect(three.stdout === one.stdout).toBe(true);
});

test('the bundled command, with its packed lists, reports what the library does', async () => {
  const folder = join(ROOT, 'fixtures');
  const expected = JSON.stringify((await parseFile(folder)).runs);
  for (const jobs of ['1', '2']) {
    const { runs } = JSON.parse(trpi([folder, '-t', 'json', '--jobs', jobs]).stdout);
    expect(runs.length).toBeGreaterThan(PATHS.length);
    expect(JSON.stringify(runs) === expected).toBe(true);
  }
});

test.skipIf(lacks('parallel'))("GNU parallel's ndjson merges into the report of one process", () => {
  const args = ['--keep-order', '--jobs', '2', '-n', '40', '--quote', process.execPath, BIN, '--to', 'ndjson'];
  const input = execFileSync('parallel', args, {
    cwd: ROOT,
    input: PATHS.join('\n'),
    maxBuffer: 1 << 28,
    stdio: 'pipe',
  });
  const [merged, whole] = [trpi(['-t', 'json'], { input }), trpi([...PATHS, '-t', 'json'])];
  expect(JSON.parse(merged.stdout)).toEqual(JSON.parse(whole.stdout));
});
