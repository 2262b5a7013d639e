import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matchKeys } from '../../src/store/match.js';
import { SEEDED } from '../support/any-report.js';
import { folderWith, trpi } from '../support/cli.js';

function plainMatch(old, now) {
  const free = [...old];
  return now.map((key) => {
    const place = free.indexOf(key);
    if (place >= 0) free[place] = undefined;
    return place;
  });
}

test('a key is matched with the first free one like it, in parts of any size', () => {
  const keys = fc.array(fc.constantFrom('', 'a', 'b', 'ab', 'é', '😀', '\n'), { maxLength: 30, size: 'max' });
  fc.assert(
    fc.property(keys, keys, keys, fc.integer({ min: 1, max: 40 }), (common, oldRest, nowRest, partKeys) => {
      const [old, now] = [common.concat(oldRest), common.concat(nowRest)];
      expect([...matchKeys(old, now, partKeys)]).toEqual(plainMatch(old, now));
    }),
    { ...SEEDED, numRuns: 500 },
  );
});

test('logs whose cases would not fit the heap are compared, though all have changed and moved', () => {
  const length = 200_000;
  const tap = (lineAt) => `1..${length}\n${Array.from({ length }, (_, at) => lineAt(at)).join('\n')}\n`;
  const name = (id) => `- reads record ${id} back from the shard that it was written to`;
  const cwd = folderWith({ old: tap((at) => `ok ${name(at)}`), new: tap((at) => `not ok ${name(length - at)}`) });
  const env = { NODE_OPTIONS: '--max-old-space-size=48' };
  const { status, stdout, stderr } = trpi(['diff', 'old', 'new', '--check'], { cwd, env });
  expect(stdout.match(/^\w.* \(\d+\)$/gm)).toEqual([`Newly failing (${length})`, 'Removed (1)']);
  expect(stderr).toContain(`and ${length - 10} more`);
  expect(status).toBe(1);
});
